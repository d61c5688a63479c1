import { pace } from "../../core/pace.js";
import { abbreviate } from "../../core/text.js";
import type { Answered } from "../model-calls/ask.js";
import { flawOf, type Flaw } from "../model-calls/support/check.js";
import { wholesaleGrounds, type Setting, type Source } from "../model-calls/support/grounds.js";
import { countUnsupported } from "../model-calls/unsupported.js";
import type { CardParts } from "./card.js";
import type { CurrentConclusion } from "./current.js";
import { MAX_CARD_LINE_LENGTH, MAX_CARD_LINES } from "./prompt.js";
import type { Sheet } from "./sheet.js";

const tidy = (line: string): string => abbreviate(line.replace(/\s+/g, " ").trim(), MAX_CARD_LINE_LENGTH);

/**
 * The card that a model's lines come to, without those that the sheet does not support. Lines that did not fit the call
 * are carried over, and a reply that is empty or all unsupported does not wipe the card.
 */
export async function toCard(
  asker: Answered,
  lines: string[],
  sheet: Sheet,
  old: CardParts,
  setting: Setting,
): Promise<CardParts> {
  const shown = sheet.cardLines.map(tidy);
  const ofClient = shown.slice(0, old.given.length);
  const grounds = wholesaleGrounds(sourcesIn(sheet), setting);
  const written: string[] = [];
  const flaws: Flaw[] = [];
  for (const line of new Set(lines.map(tidy).filter(Boolean))) {
    await pace();
    const flaw = ofClient.includes(line) ? undefined : flawOf(line, grounds);
    if (flaw) flaws.push(flaw);
    else written.push(line);
  }
  await countUnsupported(asker, flaws);
  if (written.length === 0) return old;

  // A client's line is recognised as it was shown, and stays as it was set. It stays even if it is missing, where the
  // reply is mostly unsupported or the line was masked: the model is told not to write the mask.
  const stays = (line: string, at: number): boolean =>
    flaws.length > written.length || sheet.cardLines[at] !== line || written.includes(shown[at] ?? "");
  const given = old.given.filter(stays);
  const unseen = old.derived.slice(Math.max(shown.length - old.given.length, 0));
  const derived = [...new Set([...written, ...unseen])].filter(
    (line) => !given.includes(line) && !ofClient.includes(line),
  );
  return { given, derived: derived.slice(0, MAX_CARD_LINES) };
}

function sourcesIn({ cardLines, texts }: Sheet): Source[] {
  return [
    ...cardLines.map((text) => ({ text })),
    ...[...texts].map(([conclusion, text]) => sourceOf(conclusion, text)),
  ];
}

/** A conclusion as a model is shown it, as `text`. */
export function sourceOf({ statedAt, period }: CurrentConclusion, text: string): Source {
  return { text: period ? `${text}\n${period.slice(0, 10)}` : text, time: new Date(statedAt / 1000).toISOString() };
}
