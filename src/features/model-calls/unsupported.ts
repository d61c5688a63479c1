import type { Answered } from "./ask.js";
import type { Flaw } from "./support/check.js";
import { enterUnsupported } from "./usage.js";

/** Counts the statements that were dropped from a reply. The log gets the reasons, and never the text. */
export async function countUnsupported({ deriver, model, batch }: Answered, flaws: Flaw[]): Promise<void> {
  if (flaws.length === 0) return;
  const account = { workspaceId: batch.unit.workspaceId, purpose: batch.unit.taskType, model };
  const reasons = [...new Set(flaws)];
  deriver.log.debug({ ...account, count: flaws.length, reasons }, "dropped what its sources do not support");
  deriver.onUnsupported?.(account, flaws.length);
  try {
    await enterUnsupported(deriver.db, account, flaws.length);
  } catch (err) {
    // The rest of the reply is paid for, and worth more than an exact count.
    deriver.log.warn({ err }, "dropped statements went uncounted");
  }
}
