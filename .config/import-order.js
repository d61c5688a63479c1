// An ESLint rule: imports under src run one way. Type imports and import() count like any other.
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";
import { featureParts, fromFile, partOf, SRC } from "./layout.js";

const ENGINE = ["core", "db", "events", "queue"];
const FRAME = [...ENGINE, "models", "http"];

/** The table in docs/architecture.md. */
function mayImport(part) {
  const features = featureParts();
  const all = [...FRAME, "features", ...features];
  return new Map([
    ...ENGINE.map((folder, place) => [folder, ENGINE.slice(0, place)]),
    ["models", ["core", "db"]],
    ["http", ENGINE],
    ...features.map((feature, place) => [feature, [...FRAME, "features", ...features.slice(0, place)]]),
    ["features", all],
    ["library", [...ENGINE, "features/chat", "features/own-tasks"]],
    ["client", []],
    ["dashboard", ["client"]],
    ["cli", [...all, "library", "client"]],
  ]).get(part);
}

function importsIn(text, file) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName: name, pos }) => {
    // An addition to an interface of another file is listed too, but imports nothing.
    if (text.slice(0, pos).trimEnd().endsWith("declare module")) return [];
    return {
      name,
      pos,
      target: name.startsWith(".") ? resolve(dirname(file), name.replace(/\.js$/, ".ts")) : undefined,
    };
  });
}

/** A chain of imports from one file to another. Top folders have an order, so a cycle can only lie within one. */
function chain(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from) || partOf(from).split("/")[0] !== partOf(to).split("/")[0]) return undefined;
  seen.add(from);
  for (const { target } of fromFile(from, importsIn)) {
    const rest = target && chain(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

function problemWith(file, allowed, { name, target }) {
  if (name.startsWith("#weir/")) return "#weir is the built code: inside src, use a relative path.";
  if (!target) return undefined;
  const part = partOf(file);
  if (![part, ...allowed].includes(partOf(target))) {
    return `src/${part} may import ${allowed.join(", ") || "no other folder"}.`;
  }
  const cycle = chain(target, file);
  return cycle && `An import cycle: ${[file, ...cycle].map((step) => relative(SRC, step)).join(" → ")}.`;
}

export const importOrder = {
  meta: { type: "problem", schema: [] },
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const reportAt = (pos, message) => report({ loc: sourceCode.getLocFromIndex(pos), message });
      const part = partOf(filename);
      const allowed = mayImport(part);
      if (!allowed) {
        const list = part.startsWith("features/") ? "src/features/index.ts" : ".config/import-order.js";
        reportAt(0, `src/${part} has no place in ${list}.`);
        return;
      }
      for (const found of importsIn(sourceCode.text, filename)) {
        const problem = problemWith(filename, allowed, found);
        if (problem) reportAt(found.pos, problem);
      }
    },
  }),
};
