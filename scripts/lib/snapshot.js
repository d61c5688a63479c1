// The files in sql/snapshot. Callers pass Weir's code in: `npm run generate` runs the sources, and tests the build.
import { schemaText } from "./schema-text.js";

/** @typedef {import("../../src/db/database.js").Sql} Sql */

const NOTICE = "-- Made by `npm run generate`. Do not edit. docs/query-plans.md explains the planner tricks.";
const CLAUSE =
  /^(with(?! ordinality)|select|from|(cross |left )?join|where|group|order|limit|offset|union|window|update|set|insert|returning|for)\b/;
const WIDTH = 120;

/**
 * @param {import("../../src/db/database.js").Database} db a migrated database
 * @param {Pick<typeof import("../../src/queue/claim.js"), "claim">
 *   & Pick<typeof import("../../src/queue/settle.js"), "settleMany">
 *   & Pick<typeof import("../../src/queue/keep.js"), "keepMany">} queue
 * @returns {Promise<Record<string, string>>} each file's text, by its path in the project
 */
export async function snapshotFiles(db, { claim, settleMany, keepMany }) {
  /** @type {(title: string, text: string) => string} */
  const file = (title, text) => `-- ${title}\n${NOTICE}\n\n${text}\n`;
  return {
    "sql/snapshot/schema.sql": file(
      "The schema after all migrations. The migrations' comments say what the columns mean.",
      await db.transaction(schemaText),
    ),
    "sql/snapshot/claim.sql": file(
      "The statement that claim() in src/queue/claim.ts sends.",
      await statementOf((sql) => claim(sql, [], 0, 0), []),
    ),
    "sql/snapshot/settle.sql": file(
      "The statement that settleMany() in src/queue/settle.ts sends.",
      await statementOf((sql) => settleMany(sql, []), [{ places: [] }]),
    ),
    "sql/snapshot/keep.sql": file(
      "The statement that keepMany() in src/queue/keep.ts sends.",
      await statementOf((sql) => keepMany(sql, [], []), [{ kept: null }]),
    ),
  };
}

/**
 * @param {(sql: Sql) => Promise<unknown>} send
 * @param {any[]} reply the rows that `send` gets back
 * @returns {Promise<string>}
 */
async function statementOf(send, reply) {
  /** @type {string[]} */
  const sent = [];
  await send({
    query(statement) {
      sent.push(typeof statement === "string" ? statement : statement.text);
      return Promise.resolve(reply);
    },
    hint() {},
  });
  return sent.map((text) => `${indent(text)};`).join("\n\n");
}

/**
 * Indents by brackets and wraps long lines, since a fragment keeps the indentation of the file that it came from.
 * @param {string} statement
 * @returns {string}
 */
function indent(statement) {
  const pending = statement.split("\n").map((line) => line.trim());
  /** @type {number[]} For each open bracket, the margin of the line that opened it. */
  const open = [];
  const lines = [];
  for (let line = pending.shift(); line !== undefined; line = pending.shift()) {
    if (line === "") continue;
    const outer = open.at(-1) ?? -2;
    const margin = outer + stepOf(line.startsWith("--") ? (pending[0] ?? "") : line);
    const cut = margin + line.length > WIDTH ? bestBreak(codeOf(line).slice(0, WIDTH - margin + 1)) : undefined;
    if (cut) pending.unshift(line.slice(cut + 1));
    line = line.slice(0, cut);
    for (const [bracket] of codeOf(line).matchAll(/[()]/g)) {
      if (bracket === "(") open.push(margin);
      else open.pop();
    }
    lines.push(" ".repeat(margin) + line);
  }
  return lines.join("\n");
}

/**
 * How much further in a line goes than the line that opened its bracket.
 * @param {string} line
 * @returns {number}
 */
function stepOf(line) {
  if (line.startsWith(")")) return 0;
  if (CLAUSE.test(line)) return 2;
  return /^(when|then|else) /.test(line) ? 6 : 4;
}

/**
 * The line with its comment removed and its quoted text masked.
 * @param {string} line
 * @returns {string}
 */
function codeOf(line) {
  return line.replace(/'[^']*'|"[^"]*"|--.*/g, (text) => (text.startsWith("--") ? "" : "_".repeat(text.length)));
}

/**
 * The last space that follows a comma or comes before a keyword, among those in the fewest brackets.
 * @param {string} code
 * @returns {number | undefined}
 */
function bestBreak(code) {
  let [depth, least] = [0, Infinity];
  let best;
  for (const { 0: mark, index } of code.matchAll(/[()]|(?<=,) | (?=(?:and|then|else|from|where) )/g)) {
    if (mark !== " ") depth += mark === "(" ? 1 : -1;
    else if (depth <= least) [best, least] = [index, depth];
  }
  return best;
}
