import { echoes, markedBlocks } from "./parts/injected.js";
import { handedOver, pointedBackAt } from "./parts/lead-ins.js";
import { fences, machineText } from "./parts/machine.js";
import { mail, quotedLines, transcripts } from "./parts/passed-on.js";
import { linesOf, withoutListMarker, type Finder, type Kind } from "./parts/spans.js";
import { taggedBlocks } from "./parts/tags.js";

export interface Part {
  /** `injected`: put there by an app, or Weir's own memory echoed back. `pasted`: anyone else's words, code or logs. */
  kind: Kind;
  text: string;
}

const MAX_ECHO_LENGTH = 2000;

/** Divides a message, in order. `remembered` has those of its lines that are already conclusions about its speaker. */
export function partsOf(text: string, remembered: ReadonlySet<string> = new Set()): Part[] {
  // The surest signs come first, and each finder sees only what those before it left to the speaker.
  const finders = [
    fences,
    taggedBlocks,
    markedBlocks,
    echoes(remembered),
    quotedLines,
    mail,
    transcripts,
    handedOver,
    machineText,
  ];
  let parts: Part[] = [{ kind: "own", text }];
  for (const find of finders) parts = parts.flatMap((part) => (part.kind === "own" ? divide(part.text, find) : part));
  // Where nothing else was passed on, "this" can only mean the words before it.
  if (parts.some(({ kind }) => kind === "pasted")) return parts;
  return parts.flatMap((part) => (part.kind === "own" ? divide(part.text, pointedBackAt) : part));
}

function divide(text: string, find: Finder): Part[] {
  const spans = find(text);
  if (spans.length === 0) return [{ kind: "own", text }];
  const parts: Part[] = [];
  let at = 0;
  for (const { kind, start, end } of spans) {
    parts.push({ kind: "own", text: text.slice(at, start) }, { kind, text: text.slice(Math.max(at, start), end) });
    at = Math.max(at, end);
  }
  parts.push({ kind: "own", text: text.slice(at) });
  return parts.map((part) => ({ ...part, text: part.text.trim() })).filter((part) => part.text !== "");
}

/** The lines of a message that could be a card echoed back, and so are worth looking up for `partsOf`. */
export function possibleEchoes(text: string): string[] {
  const lines = linesOf(text).map((line) => withoutListMarker(line.text));
  const distinct = new Set(lines.filter((line) => line !== "" && line.length <= MAX_ECHO_LENGTH));
  return distinct.size < 2 ? [] : [...distinct];
}
