/** A statement may count its sources, as "two pets" does a dog and a cat. A figure in digits was copied, not counted. */
export function countFor(statement: string, sources: number): string[] {
  const count = String(sources);
  return statement.match(/\d+/g)?.includes(count) ? [] : [count];
}
