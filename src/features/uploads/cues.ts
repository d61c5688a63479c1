// The cues of a VTT or SRT file.
import { Parser } from "htmlparser2";

export interface Line {
  text: string;
  /** The name in a voice tag. */
  voice?: string;
}

const TIMING = /^\s*\d+:[\d:.,]+\s*--?>/;
const NO_CUE = /\n[ \t]*\n(?:NOTE|STYLE|REGION)(?=\s|$)[^]*/;
const STYLING = /<\/?(?:[cibuv]|ruby|lang|font|span)(?:[.\s][^<>]*)?>|<rt>[^<]*(?:<\/rt>)?|<\d[\d:.]+>|\{\\[^{}]*\}/gi;

/** Each cue's lines, without markup and without what it repeats of the cue before it. */
export function cuesOf(file: string): Line[][] {
  const bodies: string[][] = [];
  for (const line of file.split(/\r\r\n|\r\n?|\n/)) {
    const body = bodies.at(-1);
    if (!TIMING.test(line)) body?.push(line);
    else {
      // The line above a timing is the cue's id.
      if (body && (/^\s*\d+\s*$/.test(body.at(-1) ?? "") || body.at(-2)?.trim() === "")) body.pop();
      bodies.push([]);
    }
  }
  const cues = bodies.map((body) => linesOf(`\n${body.join("\n")}`.replace(NO_CUE, "")));
  return withoutRolling(cues.filter((cue) => cue.length > 0));
}

function linesOf(body: string): Line[] {
  return body.split(/(?=<v[.\s])/i).flatMap((span) => {
    const name = /^<v(?:\.[^\s>]*)?\s([^>]*)>/i.exec(span)?.[1];
    const texts = span
      .replace(STYLING, "")
      .split(/\n|<br ?\/?>/i)
      .map(plain);
    return texts.filter(Boolean).map((text) => ({ text, voice: name && plain(name) }));
  });
}

function plain(text: string): string {
  let decoded = "";
  if (text.includes("&")) new Parser({ ontext: (piece) => (decoded += piece) }).end(text.replaceAll("<", "&lt;"));
  return (decoded || text).replace(/\s+/g, " ").trim();
}

/** Rolling captions show each line again in the next cue. Elsewhere a repeated line was said twice. */
function withoutRolling(cues: Line[][]): Line[][] {
  const fresh = cues.map((cue, at) => unseen(cue, cues[at - 1] ?? []));
  const rolling = fresh.filter((cue, at) => cue !== cues[at] && cue.length > 0).length;
  return rolling >= cues.length / 4 ? fresh.filter((cue) => cue.length > 0) : cues;
}

function unseen(cue: Line[], before: Line[]): Line[] {
  const joined = (lines: Line[]): string => lines.map(({ text }) => `${text} `).join("");
  if (cue[0]?.voice !== before.at(-1)?.voice) return cue;
  const whole = joined(cue);
  const tails = [4, 3, 2, 1].map((count) => joined(before.slice(-count)));
  let repeated = tails.find((tail) => whole.startsWith(tail))?.length ?? 0;
  if (repeated === 0) return cue;
  return cue.flatMap((line) => {
    const text = line.text.slice(Math.max(repeated, 0));
    repeated -= line.text.length + 1;
    return text === "" ? [] : { ...line, text };
  });
}
