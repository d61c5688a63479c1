/** A value of an attribute of which its subject has one, such as a home. */
export interface Value {
  /** The subject and the attribute. */
  slot: string;
  /** Two values are the same if one has all the terms of the other. */
  terms: string[];
  /** Only sure values outdate each other. One that is merely implied gives way to a newer one, but replaces none. */
  force: "sure" | "likely" | "implied";
  /** A country neither proves nor disproves a town, unless the speaker has moved. */
  broad?: boolean;
}

/** What one clause says. Assertions meet through equal keys, so none is compared with all the others. */
export interface Assertion {
  /** Verbatim. */
  text: string;
  /** Whether it reads as a statement without the clauses before it. */
  alone: boolean;
  /** How much it belongs on a card: 0 if nothing speaks for it, and undefined if it is passing or unreal. */
  weight: number | undefined;
  /** It tells of a change, so a date does not make it a one-off event. */
  changed: boolean;
  values: Value[];
  /** It leaves the card once a newer assertion `ends` one of these keys. */
  restsOn: string[];
  ends: string[];
  /** It is surely outdated once a newer assertion `denies` one of these keys. */
  affirms: string[];
  denies: string[];
  /** What it is about. A line that adds no term to another is not shown. */
  terms: string[];
  /** In a language whose cues are not known. */
  opaque?: boolean;
}

export type Keys = Pick<Assertion, "restsOn" | "ends" | "affirms" | "denies">;

export const SPEAKER = "i";

export const keyOf = (subject: string, ...parts: string[]): string => `${subject}|${parts.join(" ")}`;
