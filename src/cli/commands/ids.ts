import { CommandError } from "./exit.js";

/** One in 64 of the ids that Weir makes begins with a dash. */
const DASHED_ID = /^-[\w-]{20}$/;
/** How many such ids a command takes. */
const IDS: Partial<Record<string, number>> = {
  "memory correct": 1,
  "memory delete": 1,
  "entities show": 1,
  "entities merge": 2,
};

/** Puts a space before an id that would be taken for a flag. */
export function shieldIds(argv: string[]): string[] {
  let left = IDS[argv.slice(2, 4).join(" ")] ?? 0;
  return argv.map((word) => (DASHED_ID.test(word) && left-- > 0 ? ` ${word}` : word));
}

/** The parser of an argument that is the id of `what`. */
export function idOf(what: string, listing: string): (value: string) => string {
  return (value) => {
    if (/^ ?[\w-]+$/.test(value)) return value.trim();
    throw new CommandError(
      "usage",
      `"${value}" is not ${what}'s id, which has only letters, digits, _ and -; ${listing} lists them`,
    );
  };
}
