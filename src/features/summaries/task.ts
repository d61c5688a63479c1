import { cleanText } from "../../core/text.js";
import { countTokens } from "../../core/tokens.js";
import { only } from "../../db/database.js";
import { reusingPlans } from "../../db/reuse.js";
import type { NewEvent } from "../../events/log.js";
import { emptyEvents } from "../../queue/events.js";
import type { Batch, Outcome, TaskType } from "../../queue/task.js";
import { resolveConfiguration, type Configuration } from "../chat/configuration.js";
import type { SessionRef } from "../chat/resource.js";
import type { Deriver } from "../feature.js";
import { BUILTIN } from "../model-calls/ask.js";
import type { Said } from "../model-calls/transcript.js";
import { foldByModel, type Folded } from "./by-model.js";
import { foldByRules } from "./by-rules.js";
import { readMessages } from "./messages.js";
import { readSummaries, writeSummary, type StoredSummary } from "./store.js";
import { SUMMARY, SUMMARY_KINDS, summaryPayload, type SummaryKind } from "./work.js";

/** Makes one summary of an earlier one and the messages after it. */
type Fold = (
  previous: string,
  messages: Said[],
  maxTokens: number,
  readNewest: () => Promise<Said[]>,
) => Promise<Folded>;

const STEP_MESSAGES = 200;
const NEWEST_MESSAGES = 3;

export function summaryTask(deriver: Deriver): TaskType {
  return { name: SUMMARY, tracked: true, emptyEvents, run: (batch, signal) => summarise(deriver, batch, signal) };
}

async function summarise(deriver: Deriver, batch: Batch, signal: AbortSignal): Promise<Outcome> {
  const { unit, items } = batch;
  const session = { workspaceId: unit.workspaceId, sessionId: unit.sessionId ?? "" };
  const { through, rederivation } = summaryPayload.parse(only(items).payload);
  const model = deriver.models.summary;
  const asker = model && { deriver, model, batch, signal };
  const instructions = asker && (await readInstructions(deriver, session));
  const fold: Fold = asker
    ? (...args) => foldByModel({ asker, session, rederivation, instructions }, ...args)
    : async (previous, messages, maxTokens) => ({
        content: await foldByRules(previous, messages, maxTokens),
        derivedBy: BUILTIN,
      });

  const stored = await readSummaries(reusingPlans(deriver.db), session);
  const made: StoredSummary[] = [];
  for (const kind of SUMMARY_KINDS) {
    const previous = stored.find((summary) => summary.kind === kind);
    // A stored summary is redone even if today's interval would not have called for it yet.
    const due = through[kind] ?? (rederivation === undefined ? undefined : previous?.position);
    if (due === undefined) continue;
    // Starting from what is stored, rather than one interval back, also covers an interval whose summary failed.
    const from = rederivation === undefined ? previous : undefined;
    const summary = await extend(deriver, session, { kind, from, to: Math.max(due, previous?.position ?? 0), fold });
    if (summary) made.push(summary);
  }

  return {
    kind: "done",
    write: async (tx) => {
      for (const summary of made) await writeSummary(reusingPlans(tx), session, summary);
      const events = made.map(({ kind, message_id, token_count }): NewEvent => {
        return { type: "compressed", ...session, data: { summary_type: kind, message_id, token_count } };
      });
      return { events };
    },
  };
}

async function readInstructions({ db, settings }: Deriver, session: SessionRef): Promise<string | undefined> {
  const [levels] = await reusingPlans(db).query<{ session: Configuration; workspace: Configuration }>(
    `select s.configuration as session, w.configuration as workspace
     from weir.workspaces w join weir.sessions s on s.workspace_id = $1 and s.id = $2 where w.id = $1`,
    [session.workspaceId, session.sessionId],
  );
  return resolveConfiguration(settings, [levels?.session, levels?.workspace]).instructionsFor.summary;
}

/** Undefined if there is no message left to cover. */
async function extend(
  { db, settings }: Deriver,
  session: SessionRef,
  { kind, from, to, fold }: { kind: SummaryKind; from: StoredSummary | undefined; to: number; fold: Fold },
): Promise<StoredSummary | undefined> {
  const maxTokens = kind === "short" ? settings.SUMMARY_MAX_TOKENS_SHORT : settings.SUMMARY_MAX_TOKENS_LONG;
  let content = from?.content ?? "";
  let derived_by = from?.derived_by ?? BUILTIN;
  let last: Said | undefined;
  for (;;) {
    const span = { after: last?.position ?? from?.position ?? 0, through: to };
    const messages = await readMessages(reusingPlans(db), session, span, "asc", STEP_MESSAGES);
    if (messages.length === 0) break;
    const readNewest = (): Promise<Said[]> => readMessages(db, session, span, "desc", NEWEST_MESSAGES);
    const folded = await fold(content, messages, maxTokens, readNewest);
    content = cleanText(folded.content);
    derived_by = folded.derivedBy ?? derived_by;
    last = messages.at(-1);
    if (messages.length < STEP_MESSAGES) break;
  }
  if (!last) return undefined;
  const token_count = await countTokens(content);
  return { kind, content, token_count, message_id: last.id, position: last.position, derived_by };
}
