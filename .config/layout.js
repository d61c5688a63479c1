// What the lint rules and the tests know of src: its parts, the order of the features, and who owns which table.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

export const SRC = fileURLToPath(new URL("../src", import.meta.url));
const FEATURES = join(SRC, "features");

/** The part of src that a file is in: a folder such as "queue" or "features/chat", or "features" for what they share. */
export function partOf(file) {
  const [folder, feature, rest] = relative(SRC, file).split(sep);
  return folder === "features" && rest !== undefined ? `features/${feature}` : folder;
}

const derived = new Map();

/** What `derive` makes of a file. It is kept by the file's text, so that an editor's long-lived ESLint sees changes. */
export function fromFile(file, derive) {
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  const key = `${derive.name} ${file}`;
  if (derived.get(key)?.text !== text) derived.set(key, { text, value: derive(text, file) });
  return derived.get(key).value;
}

/** The initialisers of the variables and properties with this name. */
function valuesNamed(name, text) {
  const found = [];
  const visit = (node) => {
    if (node.name?.text === name && node.initializer) found.push(node.initializer);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("file.ts", text, ts.ScriptTarget.Latest));
  return found;
}

function listedParts(text) {
  const folderOf = ({ text: name }) => new RegExp(`\\{ ${name} \\} from "\\./([\\w-]+)/`).exec(text)?.[1];
  return valuesNamed("features", text).flatMap(({ elements = [] }) => elements.map((e) => `features/${folderOf(e)}`));
}

/** In the order of the list in src/features/index.ts. */
export const featureParts = () => fromFile(join(FEATURES, "index.ts"), listedParts);

function declaredTables(text) {
  return valuesNamed("tables", text).flatMap(({ properties = [] }) => properties.flatMap((p) => p.name?.text ?? []));
}

const ENGINE_TABLES = [
  [/^queue_/, "queue"],
  [/^event(s$|_)/, "events"],
  [/^model_window$/, "models"],
  [/^migrations$/, "db"],
];

/** The parts that own a table: a part of the engine, or a feature whose index.ts or tables.ts has it in `tables`. */
export function ownersOf(table) {
  const features = readdirSync(FEATURES, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .filter(({ name }) =>
      ["index.ts", "tables.ts"].some((file) => fromFile(join(FEATURES, name, file), declaredTables).includes(table)),
    );
  const engine = ENGINE_TABLES.filter(([pattern]) => pattern.test(table));
  return [...engine.map(([, part]) => part), ...features.map(({ name }) => `features/${name}`)];
}
