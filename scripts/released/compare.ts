import { flowOf, isAlways, type Thing } from "./thing.ts";

/** What a program written against `released` could no longer rely on, one sentence each. */
export function breaks(released: Thing, current: Thing, path: string[] = []): string[] {
  const at = (...more: string[]): string => [...path, ...more].join(" > ");
  const found = changes(released, current).map((change) => `${at()} ${change}`);
  for (const [name, part] of released.parts) {
    const now = current.parts.get(name);
    found.push(...(now ? breaks(part, now, [...path, name]) : [`${at(name)} is gone`]));
  }
  // An object that is newly taken beside the old kinds may require what it likes.
  if (current.values.includes("object") && !released.values.includes("object")) return found;
  for (const [name, { role }] of current.parts) {
    if (role === "needs" && !released.parts.has(name)) found.push(`${at(name)} is new and required`);
  }
  return found;
}

function changes(released: Thing, current: Thing): string[] {
  const flow = flowOf(released);
  if (!flow) return [];
  const lost = released.values.filter((value) => !covers(current.values, value));
  if (flow === "in") {
    const required = isAlways(current) && !isAlways(released) ? ["has become required"] : [];
    return [...required, ...lost.map((value) => `no longer takes ${value}`)];
  }
  // One more literal of a known kind, such as an event type, is an addition.
  const strange = current.values.filter((value) => !covers(released.values.map(kindOf), value));
  return [
    ...(isAlways(released) && !isAlways(current) ? ["may now be missing"] : []),
    ...lost.filter((value) => value !== kindOf(value)).map((value) => `no longer gives ${value}`),
    ...strange.map((value) => `may now be ${value}`),
  ];
}

function covers(values: string[], value: string): boolean {
  const kind = kindOf(value);
  return [value, kind, kind === "integer" ? "number" : kind, "any"].some((wide) => values.includes(wide));
}

function kindOf(value: string): string {
  if (value.startsWith('"')) return "string";
  if (/^-?\d/.test(value)) return Number.isInteger(Number(value)) ? "integer" : "number";
  return value === "true" || value === "false" ? "boolean" : value;
}
