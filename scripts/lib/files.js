import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

/**
 * The files below a folder, relative to it and sorted. Names that start with a dot are left out.
 * @param {string} folder
 * @returns {string[]}
 */
export function listFiles(folder) {
  /** @type {(current: string) => string[]} */
  const walk = (current) =>
    readdirSync(current, { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith("."))
      .flatMap((entry) => (entry.isDirectory() ? walk(join(current, entry.name)) : [join(current, entry.name)]));
  return walk(folder)
    .map((path) => relative(folder, path))
    .sort();
}

/**
 * @param {string} path
 * @returns {unknown} undefined if the file is missing or damaged
 */
export function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch {
    return undefined;
  }
}
