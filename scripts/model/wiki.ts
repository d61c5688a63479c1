import { toError } from "#weir/core/errors.js";
import type { WikiPage } from "#weir/features/wiki/schemas.js";
import { WIKI } from "#weir/features/wiki/work.js";
import { createWorkspace, drain } from "../eval/workspace.js";
import { ScriptError } from "../lib/script.js";

/** So small a model often says nothing that its facts support, so it gets several peers to write about. */
const PEERS = {
  noor: ["grows tomatoes on the balcony", "repairs old bicycles", "sings in a choir"],
  emil: ["bakes rye bread", "collects old maps", "swims in the lake"],
  vera: ["teaches chemistry at a school", "keeps two goats", "paints landscapes"],
  otto: ["plays the accordion", "builds wooden boats", "walks to work"],
};

/** Fails unless the model writes a page whose statements cite conclusions. */
export async function writePage(url: string, model: string): Promise<void> {
  for (const [id, facts] of Object.entries(PEERS)) {
    const began = performance.now();
    const { ask } = await createWorkspace(url, undefined, {});
    await ask("peers", { id });
    await ask("conclusions", {
      conclusions: facts.map((fact) => ({ content: `${id} ${fact}.`, observer_id: id, observed_id: id })),
    });
    await ask("wiki/compile", { refresh: "manual" });
    const failure = await drain(ask, WIKI).catch((error: unknown) => toError(error).message);
    const [page] = (await ask<{ items: WikiPage[] }>("wiki/list", {})).items;
    console.log(
      `Wiki page    ${page?.statements.length ?? 0} statements in ${Math.round((performance.now() - began) / 1000)} s`,
    );
    console.log(`  ${JSON.stringify(page?.error ?? failure ?? page?.content?.slice(0, 300))}`);
    if (page?.derived_by === model && page.conclusion_ids.length > 0) return;
  }
  throw new ScriptError("The model wrote no page.");
}
