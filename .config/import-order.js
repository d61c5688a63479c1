// An ESLint rule: imports under src run one way. Type imports and import() count like any other.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const SRC = fileURLToPath(new URL("../src", import.meta.url));

const ENGINE = ["core", "db", "events", "queue"];
const BASE = [...ENGINE, "models", "chat", "memory"];
/** Each may import the base, and the features before it. */
const FEATURES = ["documents", "transfers", "erasure", "webhooks", "lifecycle", "tasks", "telemetry"];

/** The table in docs/architecture.md. */
const MAY_IMPORT = new Map([
  ...ENGINE.map((folder, place) => [folder, ENGINE.slice(0, place)]),
  ["models", ["core", "db"]],
  ["chat", ENGINE],
  ["memory", [...ENGINE, "models", "chat"]],
  ...FEATURES.map((folder, place) => [folder, [...BASE, ...FEATURES.slice(0, place)]]),
  ["http", [...BASE, ...FEATURES]],
  ["library", ENGINE],
  ["client", []],
  ["dashboard", ["client"]],
  ["cli", [...BASE, ...FEATURES, "http", "library", "client"]],
]);

const folderOf = (file) => relative(SRC, file).split(sep)[0];

function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName: name, pos }) => ({
    name,
    pos,
    target: name.startsWith(".") ? resolve(dirname(file), name.replace(/\.js$/, ".ts")) : undefined,
  }));
}

/** By text, so that an editor's long-lived ESLint sees changes. */
const scanned = new Map();

function targetsOf(file) {
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  if (scanned.get(file)?.text !== text) {
    scanned.set(file, { text, targets: importsIn(file, text).flatMap(({ target }) => target ?? []) });
  }
  return scanned.get(file).targets;
}

/** A chain of imports from one file to another. Folders have an order, so a cycle can only lie within one. */
function chain(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from) || folderOf(from) !== folderOf(to)) return undefined;
  seen.add(from);
  for (const next of targetsOf(from)) {
    const rest = chain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

function problemWith(file, { name, target }) {
  if (name.startsWith("#weir/")) return "#weir is the built code: inside src, use a relative path.";
  if (!target) return undefined;
  const folder = folderOf(file);
  const allowed = MAY_IMPORT.get(folder);
  if (![folder, ...allowed].includes(folderOf(target))) {
    return `src/${folder} may import ${allowed.join(", ") || "no other folder"}.`;
  }
  const cycle = chain(target, file);
  return cycle && `An import cycle: ${[file, ...cycle].map((step) => relative(SRC, step)).join(" → ")}.`;
}

export const importOrder = {
  meta: { type: "problem", schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const reportAt = (pos, message) => report({ loc: sourceCode.getLocFromIndex(pos), message });
      if (!MAY_IMPORT.has(folderOf(filename))) {
        reportAt(0, `src/${folderOf(filename)} has no place in .config/import-order.js and docs/architecture.md.`);
        return;
      }
      for (const found of importsIn(filename, sourceCode.text)) {
        const problem = problemWith(filename, found);
        if (problem) reportAt(found.pos, problem);
      }
    },
  }),
};
