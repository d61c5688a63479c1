import type { JsonObject } from "../core/json.js";

export const OPERATORS = ["eq", "ne", "gt", "gte", "lt", "lte", "in", "nin", "contains", "icontains"];

/** Operators of other filter languages, in lower case and without underscores. */
const FOREIGN = new Set(
  `neq ge le equals notequals not notin notcontains like ilike notlike regex regexp matches startswith endswith
   between exists isnull`.split(/\s+/),
);

/** The operator that a word names, with or without a `$`. */
export function operatorOf(word: string): string | undefined {
  return OPERATORS.find((operator) => word === operator || word === `$${operator}`);
}

export function logicOf(word: string): string | undefined {
  return ["AND", "OR", "NOT"].find((logic) => word === logic || word === `$${logic.toLowerCase()}`);
}

/** Whether an object under a metadata key is meant as comparisons. Taken for data, it would silently match nothing. */
export function looksLikeOperators(object: JsonObject): boolean {
  const entries = Object.entries(object);
  if (entries.some(([word]) => word.startsWith("$") || OPERATORS.includes(word))) return true;
  return (
    entries.length > 0 &&
    entries.every(([given, operand]) => {
      const word = given.toLowerCase().replaceAll("_", "");
      // Without a pattern, "like" is a reaction.
      return word === "like" ? typeof operand === "string" : FOREIGN.has(word) || OPERATORS.includes(word);
    })
  );
}
