/** "in" is what a program hands to Weir, and "out" what it gets. */
export type Flow = "in" | "out";
export type Role = "needs" | "takes" | "gives" | "may give";
export type Parts = Map<string, Thing>;

/** Something that a program can rely on: a route, a field, a function, a flag. Without a role it only has to exist. */
export interface Thing {
  role?: Role;
  /** Kinds such as `string`, `null` or `any`, and literals as JSON. */
  values: string[];
  parts: Parts;
}

export type Entry = [name: string, thing: Thing];

export function thing(parts: Iterable<Entry> = [], values: string[] = []): Thing {
  return { values, parts: new Map(parts) };
}

export function names(list: Iterable<string>): Entry[] {
  return [...list].map((name) => [name, thing()]);
}

export function flowing(flow: Flow | undefined, always: boolean, { values, parts }: Thing = thing()): Thing {
  if (!flow) return thing(parts);
  const [ifAlways, ifNot] = flow === "in" ? (["needs", "takes"] as const) : (["gives", "may give"] as const);
  return { role: always ? ifAlways : ifNot, values, parts };
}

export function flowOf({ role }: Thing): Flow | undefined {
  return role && (role === "needs" || role === "takes" ? "in" : "out");
}

export function isAlways({ role }: Thing): boolean {
  return role === "needs" || role === "gives";
}

/** A union as one thing. A part is always there only if it is in every variant of its kind. */
export function either(variants: Thing[]): Thing {
  const partNames = new Set(variants.flatMap(({ parts }) => [...parts.keys()]));
  const parts = [...partNames].map((name): Entry => {
    const found = variants.flatMap((variant) => variant.parts.get(name) ?? []);
    const kinds = variants.filter((variant) => variant.parts.has(name)).flatMap(({ values }) => values);
    const alike = variants.filter(({ values }) => values.some((value) => kinds.includes(value)));
    const always = found.length >= alike.length && found.every(isAlways);
    return [name, flowing(found.map(flowOf).find(Boolean), always, either(found))];
  });
  return thing(parts, [...new Set(variants.flatMap(({ values }) => values))]);
}
