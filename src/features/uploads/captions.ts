import anyAscii from "any-ascii";
import { WeirError } from "../../core/errors.js";
import { cuesOf, type Line } from "./cues.js";
import { cutText } from "./cut.js";

interface Turn {
  /** Empty where the file gives none. */
  speaker: string;
  words: string[];
}

/** "Name: ", as Zoom writes it, or "[Name]: ". */
const LABEL = /^(?:(?:>>|-) ?)?(?:\[([^\]]{1,60})\]:|([\p{L}\d+][^:!?]{0,70}):)(?: |$)/u;
const CAPITALISED = /^(?:(?:[^\p{Ll}\s]\S*|van|von|de|da|der|bin|al)(?: |$)){1,4}$/u;
/** Captions mark a new speaker with these where they give no name. */
const CHANGE = /^(?:>>+ ?|- ?(?=\D))/;
const SENTENCE_END = /[.!?…。！？]["”')\]]?$/;
/** Well under a message's length, so that a cut never parts words from their speaker. */
const MAX_LINE_LENGTH = 900;

/**
 * A line for each turn, with sentences joined across cues. Where there are speakers, all but the one whom the
 * peer's id names are quoted, so that their words do not become facts about the peer.
 */
export function captionsText(file: string, peerId = ""): string {
  const turns = turnsOf(cuesOf(file));
  if (turns.length === 0) throw new WeirError("invalid", "The captions have no cue with text");
  const isMonologue = turns.length === 1 && turns[0]?.speaker === "";
  const own = speakerNamed(peerId, [...new Set(turns.map(({ speaker }) => speaker))]);
  return turns
    .flatMap(({ speaker, words }) => {
      const isOwn = isMonologue || own.includes(speaker);
      const start = (isOwn ? "" : "> ") + (speaker && `${speaker}: `);
      return Array.from(cutText(words.join(" "), MAX_LINE_LENGTH), (piece) => start + piece.trim());
    })
    .join("\n");
}

function turnsOf(cues: Line[][]): Turn[] {
  const labels = cues.map(([line]) => labelOf(line));
  // Otherwise a colon is more likely part of a sentence.
  const everyCue = labels.filter(Boolean).length > Math.max(cues.length / 2, 1);
  const names = new Set(
    cues
      .flat()
      .map(labelOf)
      .filter((label) => label && CAPITALISED.test(label)),
  );
  const hasNames = everyCue || names.size > 1 || names.has(labels[0]);
  const turns: Turn[] = [];
  for (const cue of cues) {
    for (const [at, line] of cue.entries()) {
      const label = labelOf(line);
      const isName = hasNames && label !== undefined && (names.has(label) || (everyCue && at === 0));
      const named = line.voice ?? (isName ? label : undefined);
      const changes = named === undefined && CHANGE.test(line.text);
      const text = line.voice ? line.text : line.text.replace(isName ? LABEL : CHANGE, "");
      const [other, last] = [turns.at(-2), turns.at(-1)];
      const isOpen = (turn?: Turn): boolean => !SENTENCE_END.test(turn?.words.at(-1) ?? "");
      // Where every cue has a name, one without is by someone unknown.
      const speaker = named ?? (changes || (everyCue && at === 0 && !isOpen(last)) ? "" : (last?.speaker ?? ""));
      if (last?.speaker === speaker && !changes) last.words.push(text);
      // Someone else spoke in the middle of this sentence.
      else if (named && other?.speaker === named && isOpen(other) && /^\p{Ll}/u.test(text)) other.words.push(text);
      else turns.push({ speaker, words: [text] });
    }
  }
  return turns;
}

function labelOf(line: Line | undefined): string | undefined {
  const [, bracketed, bare] = (line && !line.voice ? LABEL.exec(line.text) : undefined) ?? [];
  return (bracketed ?? bare)?.trim();
}

/** By the whole name, also with an import's suffix, or else by a first name that only one speaker has. */
function speakerNamed(peerId: string, speakers: string[]): string[] {
  const ids = [peerId, peerId.replace(/-[\da-f]{6}$/, "")].map(letters).filter(Boolean);
  // As in "Test, Mira (Sales)".
  const plain = (name: string): string => name.replace(/ ?\(.*/, "").replace(/^([^,]*), (.*)/, "$2 $1");
  const whole = speakers.filter((name) => ids.includes(letters(name)));
  const near = speakers.filter((name) =>
    [plain(name), plain(name).split(" ")[0] ?? ""].some((part) => ids.includes(letters(part))),
  );
  return whole.length > 0 ? whole : near.length === 1 ? near : [];
}

function letters(name: string): string {
  return anyAscii(name)
    .toLowerCase()
    .replace(/[^a-z\d]/g, "");
}
