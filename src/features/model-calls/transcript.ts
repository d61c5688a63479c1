import { memoize } from "../../core/memo.js";
import { countTokens } from "../../core/tokens.js";
import { ModelError } from "../../models/model.js";
import type { Size } from "../../models/size.js";
import type { Speech } from "../speech/read.js";

/** A message, or a part of one, on its way into a prompt. */
interface Line extends Speech {
  speaker: string;
  /** By the sender's clock, written as if it were UTC. */
  time: string;
}

export interface Said extends Line {
  id: string;
  position: number;
}

/** Below this, cutting a text in two leaves nothing to understand. */
const MIN_SPLIT_LENGTH = 200;
/** Line breaks that JSON leaves as they are. */
const RAW_BREAKS = /[\u0085\u2028\u2029]/g;
const WEEKDAY = new Intl.DateTimeFormat("en", { weekday: "long", timeZone: "UTC" });
const weekdayAt = memoize(1000, (time) => WEEKDAY.format(new Date(time)));

/** One line of JSON, so that no text can pass itself off as another speaker or as the prompt. */
export function jsonLine(value: object): string {
  return JSON.stringify(value).replace(RAW_BREAKS, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function renderLine({ speaker, time, text, pasted }: Line, label: object = {}): string {
  const when = `${time.slice(0, 10)} ${time.slice(11, 16)} ${weekdayAt(time)}`;
  return jsonLine({ ...label, speaker, time: when, text, pasted });
}

/** With room for a label and the line break. Counting stops soon after `enough`. */
export async function lineTokens(line: Line, enough?: number): Promise<number> {
  return (await countTokens(renderLine(line), enough)) + 8;
}

/** Two parts that together are the whole text, cut at the break nearest to the middle; undefined if it is too short. */
export function halveText(text: string): [string, string] | undefined {
  if (text.length < MIN_SPLIT_LENGTH) return undefined;
  const middle = text.length >> 1;
  const from = middle >> 1;
  const near = text.slice(from, middle + from);
  for (const pattern of [/\n+|[.!?]\s+|[。！？]/g, /\s+/g]) {
    const ends = [...near.matchAll(pattern)].map((match) => from + match.index + match[0].length);
    const [at] = ends.sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle));
    if (at !== undefined) return [text.slice(0, at), text.slice(at)];
  }
  const at = middle + ((text.codePointAt(middle - 1) ?? 0) > 0xffff ? 1 : 0);
  return [text.slice(0, at), text.slice(at)];
}

/** Smaller lines in the place of one. Its own words are all kept, and pasted text is given up from its end. */
function halveLine<L extends Line>(line: L): L[] | undefined {
  const { text, pasted = "" } = line;
  const halves = pasted.length > text.length ? undefined : halveText(text);
  if (halves) {
    return [
      { ...line, text: halves[0], pasted: undefined },
      { ...line, text: halves[1] },
    ];
  }
  return pasted ? [{ ...line, pasted: halveText(pasted)?.[0] }] : undefined;
}

/** Packs lines, in order, into groups of at most `room` tokens. A line that is too big for any is cut into parts. */
export async function packLines<L extends Line>(lines: L[], room: number): Promise<L[][]> {
  const groups: L[][] = [];
  let left = 0;
  const add = async (line: L): Promise<void> => {
    const tokens = await lineTokens(line, room);
    if (tokens > room) {
      const halves = halveLine(line);
      if (!halves)
        throw new ModelError("too_long", "DERIVER_MAX_INPUT_TOKENS leaves no room for the messages: raise it");
      for (const half of halves) await add(half);
      return;
    }
    if (tokens > left) {
      groups.push([]);
      left = room;
    }
    groups.at(-1)?.push(line);
    left -= tokens;
  };
  for (const line of lines) await add(line);
  return groups;
}

/** The lines in parts of the size that the model has managed. Each part is cut when its turn comes. */
export async function* inParts<L extends Line>(lines: L[], size: Size): AsyncGenerator<{ part: L[]; tokens: number }> {
  let next = { part: [] as L[], tokens: 0 };
  for (const line of lines) {
    const tokens = await lineTokens(line);
    if (next.part.length > 0 && next.tokens + tokens > size.room) {
      size.taken(next.tokens);
      yield next;
      next = { part: [], tokens: 0 };
    }
    next.part.push(line);
    next.tokens += tokens;
  }
  size.taken(next.tokens);
  if (next.part.length > 0) yield next;
}

/** What to send instead of lines that proved too much for the model; undefined if they cannot be made smaller. */
export function halveLines<L extends Line>(lines: L[]): L[][] | undefined {
  const [first, second] = lines;
  if (second) return [lines.slice(0, lines.length >> 1), lines.slice(lines.length >> 1)];
  return first && halveLine(first)?.map((half) => [half]);
}

/** The columns of a `Said` that come straight from a row of weir.messages. */
export const SAID_COLUMNS = `id, position, peer_id as speaker,
  created_at + make_interval(mins => coalesce(utc_offset, 0)) as time`;
