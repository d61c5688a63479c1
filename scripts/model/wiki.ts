import type { WikiPage } from "#weir/features/wiki/schemas.js";
import { WIKI } from "#weir/features/wiki/work.js";
import { drain, type Ask } from "../eval/workspace.js";
import { ScriptError } from "../lib/script.js";

/** Compiles the wiki, and fails unless the model has written a page whose statements cite conclusions. */
export async function writePages(ask: Ask, model: string): Promise<void> {
  const began = performance.now();
  await ask("wiki/compile", { refresh: "manual" });
  await drain(ask, WIKI);
  const { items } = await ask<{ items: WikiPage[] }>("wiki/list", {});
  const written = items.filter(({ derived_by, conclusion_ids }) => derived_by === model && conclusion_ids.length > 0);
  console.log(
    `Wiki pages   ${written.length} of ${items.length} in ${Math.round((performance.now() - began) / 1000)} s`,
  );
  for (const { content } of written) console.log(`  ${JSON.stringify(content?.slice(0, 200))}`);
  if (written.length === 0) throw new ScriptError("The model wrote no page.");
}
