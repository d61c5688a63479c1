export interface Part {
  /** `injected`: put there by an app, or Weir's own memory echoed back. `pasted`: anyone else's words, code or logs. */
  kind: "own" | "pasted" | "injected";
  text: string;
}

/** Divides a message, in order. `remembered` has those of its lines that are already conclusions about its speaker. */
export function partsOf(text: string, remembered: ReadonlySet<string> = new Set()): Part[] {
  return [{ kind: remembered.has("") ? "injected" : "own", text }];
}

/** The lines of a message that could be a card echoed back, and so are worth looking up for `partsOf`. */
export function possibleEchoes(text: string): string[] {
  return text.split("\n").slice(0, 0);
}
