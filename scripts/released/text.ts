// The surface as a sorted, indented list. Parts that were listed before are given as "= their first place".
import { ScriptError } from "../lib/script.js";
import { thing, type Parts, type Role, type Thing } from "./thing.ts";

const HEAD = "# What programs may rely on. Written by `npm run record:released`, at a release. Do not edit.";
const LINE = /^( *)(.+?)(?:: (needs|takes|gives|may give)(?: (.+))?)?$/;
const SHARED_FROM_LINES = 3;

export function toText(surface: Thing): string {
  const firstPlaces = new Map<string, string>();
  const shared = (parts: Parts, path: string[]): string[] => {
    const whole = inFull(parts);
    const key = whole.join("\n");
    const first = firstPlaces.get(key);
    if (first) return [`= ${first}`];
    if (whole.length >= SHARED_FROM_LINES) firstPlaces.set(key, path.join(" > "));
    return list(parts, (inner, name) => shared(inner, [...path, name]));
  };
  return [HEAD, ...shared(surface.parts, []), ""].join("\n");
}

function inFull(parts: Parts): string[] {
  return list(parts, inFull);
}

function list(parts: Parts, below: (parts: Parts, name: string) => string[]): string[] {
  return [...parts]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, { role, values, parts: inner }]) => [
      role ? `${name}: ${role} ${values.toSorted().join(" | ")}`.trimEnd() : name,
      ...below(inner, name).map((line) => `  ${line}`),
    ]);
}

export function fromText(text: string): Thing {
  const surface = thing();
  const open = [surface];
  for (const line of text.split(/\r?\n/).filter((given) => given && !given.startsWith("#"))) {
    const [, indent = "", name = "", role, values] = LINE.exec(line) ?? [];
    const parent = open[indent.length / 2] ?? damaged(line);
    if (name.startsWith("= ")) {
      const path = name.slice(2).split(" > ");
      parent.parts = path.reduce((at, step) => at.parts.get(step) ?? damaged(line), surface).parts;
    } else {
      const part = { ...thing([], values?.split(" | ")), role: role as Role | undefined };
      parent.parts.set(name, part);
      open.splice(indent.length / 2 + 1, Infinity, part);
    }
  }
  return surface;
}

function damaged(line: string): never {
  throw new ScriptError(`The record of the release is damaged at: ${line.trim()}`);
}
