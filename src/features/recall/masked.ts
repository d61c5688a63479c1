import { pace } from "../../core/pace.js";
import { countTokens } from "../../core/tokens.js";
import type { Sql } from "../../db/database.js";
import type { SessionRef } from "../chat/resource.js";
import { masksSecrets } from "../chat/workspace-row.js";
import type { Pair } from "../conclusions/pair.js";
import { linesOf, readCardParts } from "../dreams/card.js";
import { maskSecrets } from "../speech/secrets.js";
import { readSummaries } from "../summaries/store.js";

/** A client or an earlier release may have stored a secret, so memory is masked once more on its way to a prompt. */

/** Rows that hold no secret are returned as they are. */
export async function masked<Row extends { content: string }>(
  sql: Sql,
  workspaceId: string,
  rows: Row[],
): Promise<Row[]> {
  if (rows.length === 0 || !(await masksSecrets(sql, workspaceId))) return rows;
  const clean: Row[] = [];
  for (const row of rows) {
    await pace();
    const content = maskSecrets(row.content);
    clean.push(content === row.content ? row : { ...row, content });
  }
  return clean;
}

/** The lines that a client set stay as they are. */
export async function maskedCard(sql: Sql, pair: Pair): Promise<string[] | null> {
  const { version, given, derived } = await readCardParts(sql, pair);
  if (version === null) return null;
  const rows = derived.map((content) => ({ content }));
  return linesOf({ given, derived: (await masked(sql, pair.workspaceId, rows)).map(({ content }) => content) });
}

export async function maskedSummaries(sql: Sql, ref: SessionRef): ReturnType<typeof readSummaries> {
  const stored = await readSummaries(sql, ref);
  return Promise.all(
    (await masked(sql, ref.workspaceId, stored)).map(async (summary) =>
      stored.includes(summary) ? summary : { ...summary, token_count: await countTokens(summary.content) },
    ),
  );
}
