import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { cleanUp } from "./clean-up.js";

const SQL = new URL("../../sql/", import.meta.url);

/** The text of each of Weir's migrations by its file name, in order. */
export const MIGRATIONS = Object.fromEntries(
  readdirSync(SQL)
    .filter((name) => /^\d+_.+\.sql$/.test(name))
    .sort()
    .map((name) => [name, readFileSync(new URL(name, SQL), "utf8")]),
);

/** A folder with these migrations, to give to `migrate`. */
export function migrationFolder(t, files) {
  const folder = mkdtempSync(join(tmpdir(), "weir-migrations-"));
  cleanUp(t, () => rmSync(folder, { recursive: true }));
  for (const [name, sql] of Object.entries(files)) writeFileSync(join(folder, name), sql);
  return pathToFileURL(`${folder}/`);
}
