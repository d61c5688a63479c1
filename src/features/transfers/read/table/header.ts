import type { ImportOptions } from "../options.js";
import { fieldName, FIELDS } from "../source.js";
import { headerFit } from "./names.js";

export interface Header {
  /** The header's line number. Lines above it are taken for a title and skipped. */
  line: number;
  delimiter: string;
  /** Written as `a, b, c`. */
  spaced: boolean;
  /** A rule such as `|---|---|` follows it. */
  ruled: boolean;
  /** It names the text and another field, so it is unlikely to be a title or data. */
  sure: boolean;
  /** It does so with Weir's own names. */
  own: boolean;
}

export const HEADER_LINES = 20;
const MAX_HEADER_LENGTH = 64 * 1024;
const DELIMITERS = [",", ";", "\t", "|"];

/** The line that names the columns, one of which holds the text. */
export function findHeader(sample: string, options: ImportOptions): Header | undefined {
  const found = candidates(sample, options).filter(({ content }) => content);
  return (
    found.find(({ sure }) => sure) ??
    widest(found.filter(({ names }) => names.includes("content"))) ??
    widest(found.filter(({ names, line }) => line === 1 || names.length > 1))
  );
}

/** For a file that is said to be a table: the likeliest line, so that an error can list its names. */
export function guessHeader(sample: string, options: ImportOptions): Header | undefined {
  const found = candidates(sample, options).filter(({ names }) => names.filter(Boolean).length > 1);
  return widest(found.filter(({ others }) => others)) ?? widest(found);
}

export function isRule(text: string): boolean {
  return /^[-\s:|+]+$/.test(text) && text.includes("-") && /[|+]/.test(text);
}

type Candidate = Header & ReturnType<typeof headerFit> & { names: string[] };

function candidates(sample: string, options: ImportOptions): Candidate[] {
  const lines = sample.split("\n", HEADER_LINES + 1);
  return lines.slice(0, HEADER_LINES).flatMap((text, index) =>
    (/^\s*[{[]/.test(text) ? [] : DELIMITERS).map((delimiter) => {
      const names = text
        .slice(0, MAX_HEADER_LENGTH)
        .split(delimiter, 2000)
        .map((cell) => fieldName(cell.replaceAll('"', "")));
      const fit = headerFit(names, options);
      return {
        ...fit,
        names,
        line: index + 1,
        delimiter,
        spaced: delimiter !== "\t" && text.includes(`${delimiter} `),
        ruled: delimiter === "|" && isRule(lines[index + 1] ?? ""),
        sure: fit.content && fit.others,
        own: names.includes("content") && names.filter((name) => FIELDS.has(name)).length > 1,
      };
    }),
  );
}

/** The first line, under the delimiter that gives it the most cells. */
function widest(found: Candidate[]): Header | undefined {
  return found.toSorted((a, b) => a.line - b.line || b.names.length - a.names.length)[0];
}
