import { wordSet } from "../words.js";
import type { Span } from "./spans.js";

interface Tag {
  name: string;
  closes: boolean;
  start: number;
  end: number;
  /** The tag that closes this one. */
  partner?: Tag;
}

/** `<name …>`, `<<NAME>>` and `[name]`, which counts only with its `[/name]`. */
const TAG = /<<?(\/?)([a-z][\w:.-]{0,60})(?:\s[^<>]{0,300})?\/?>>?|\[(\/|end (?:of )?)?([a-z][\w -]{0,40})\]/gi;
/** Apps wrap what the user typed in these. */
const WRAPPER =
  /^(?:(?:current|latest|new)[-_ ]?)?(?:(?:user|human)s?[-_ ]?)?(?:query|question|message|input|prompt|request|text|turn|task|)$/;
const STYLES = wordSet("a b i u s p br em strong mark small sub sup span li ul ol");
const MATERIAL =
  /^(?:doc|file|attach|paste|e?mail|letter|article|quote|blockquote|code|pre$|log|transcript|html|div|script|text$)/;
/** Without its partner, a tag must look like an app's, since people write `<name>` for a blank to fill in. */
const MACHINE_NAME = /[-_:]|^(?:system|context|memor|instruction|assistant|tool|think|history|profile)/;

/** What stands between tags. A wrapper's tags go, and its words stay. */
export function taggedBlocks(text: string): Span[] {
  const tags = pairUp(text);
  const spans: Span[] = [];
  let at = 0;
  let unclosed: Span | undefined;
  for (const { name, closes, start, end, partner } of tags) {
    if (start < at || STYLES.has(name)) continue;
    const isAngled = text[start] === "<";
    const standsOut = isAngled && /(?:^|[\n>])\s*$/.test(text.slice(Math.max(start - 20, 0), start));
    if (WRAPPER.test(name) && name !== "text") {
      if (!partner && !closes && !standsOut) continue;
      if (unclosed) unclosed.end = start;
      unclosed = undefined;
      spans.push({ kind: "injected", start, end });
    } else if (unclosed) {
      continue;
    } else if (partner) {
      spans.push({ kind: MATERIAL.test(name) ? "pasted" : "injected", start, end: partner.end });
    } else if (isAngled && MACHINE_NAME.test(name) && (closes || standsOut)) {
      const span: Span = { kind: "injected", start: closes ? at : start, end };
      if (!closes && text[end - 2] !== "/") unclosed = Object.assign(span, { end: text.length });
      spans.push(span);
    } else {
      continue;
    }
    at = partner && spans.at(-1)?.end === partner.end ? partner.end : end;
  }
  return spans;
}

function pairUp(text: string): Tag[] {
  const open = new Map<string, Tag[]>();
  return Array.from(text.matchAll(TAG), (match) => {
    const name = (match[2] ?? match[4] ?? "").toLowerCase();
    const tag: Tag = { name, closes: !!(match[1] ?? match[3]), start: match.index, end: match.index + match[0].length };
    const waiting = open.get(name) ?? [];
    open.set(name, waiting);
    const opener = tag.closes ? waiting.pop() : undefined;
    if (opener) opener.partner = tag;
    if (!tag.closes && !match[0].endsWith("/>")) waiting.push(tag);
    return tag;
  });
}
