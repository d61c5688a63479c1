import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import ts from "typescript";
import { thing, type Entry } from "./thing.ts";
import { TypeReader } from "./types.ts";

export type Exports = Record<string, string | { types: string; default: string }>;

/** The entries of the package's `exports`, with what each one exports. */
export async function readExports(root: string, exports: Exports): Promise<Entry[]> {
  const program = ts.createProgram(
    Object.values(exports).flatMap((target) => (typeof target === "string" ? [] : join(root, target.types))),
    { strict: true, target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.NodeNext, types: [] },
  );
  const entries: Entry[] = [];
  for (const [name, target] of Object.entries(exports)) {
    const file = join(root, typeof target === "string" ? target : target.default);
    if (!existsSync(file)) continue;
    if (typeof target === "string") entries.push([name, thing()]);
    else {
      const loaded = (await import(pathToFileURL(file).href)) as object;
      entries.push([name, thing(exportedBy(program, join(root, target.types), loaded))]);
    }
  }
  return entries;
}

/** A value counts only if it is both declared and there at run time. */
function exportedBy(program: ts.Program, declarations: string, loaded: object): Entry[] {
  const checker = program.getTypeChecker();
  const reader = new TypeReader(program);
  const source = program.getSourceFile(declarations);
  const module = source && checker.getSymbolAtLocation(source);
  const entries: Entry[] = [];
  for (const exported of module ? checker.getExportsOfModule(module) : []) {
    const { name, flags } = exported;
    const symbol = flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (name in loaded) entries.push([`value ${name}`, reader.value(symbol)]);
    if (symbol.flags & ts.SymbolFlags.Type) entries.push([`type ${name}`, reader.type(symbol)]);
  }
  return entries;
}
