import { Parser } from "htmlparser2";
import { WeirError } from "../../core/errors.js";
import { declaredCharset, decodeText } from "./encoding.js";
import { raised } from "./superscript.js";

const names = (list: string): Set<string> => new Set(list.split(" "));
const UNSEEN = names(
  "script style template noscript noembed noframes iframe object svg canvas datalist select rt rp xml",
);
const PARAGRAPHS = names("p h1 h2 h3 h4 h5 h6 title blockquote pre table ul ol dl hr figure section article");
const LINES = names(
  "div li dt dd tr caption figcaption header footer nav main aside address form fieldset legend details summary center textarea button",
);
const HIDING_STYLE =
  /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden|(?:opacity|max-height)\s*:\s*0(?:px)?\s*(?:[;!]|$))/i;
/** How mail programs mark a quoted message that is no `blockquote`. */
const QUOTE_CLASS = /\b(?:yahoo_quoted|protonmail_quote)\b/;
const DECLARED = /<meta\s[^<>]*charset\s*=\s*["']?\s*([\w.:-]+)|^<\?xml[^>]*encoding=["']([\w.:-]+)/i;
const MAX_DEPTH = 5000;

/** A saved page's text, in the charset that it declares unless one is given. */
export function pageText(bytes: Buffer, charset: string | undefined): string {
  const [, meta, xml] = DECLARED.exec(bytes.toString("latin1", 0, 64 * 1024)) ?? [];
  const text = htmlText(decodeText(bytes, charset ?? declaredCharset(bytes, meta ?? xml)));
  if (text === "") throw new WeirError("invalid", "The HTML file has no text, only markup, scripts or images");
  // The title is often the first heading too.
  return text.replace(/^(.+\n\n)\1/, "$1");
}

/** What a reader sees: blocks on lines of their own, cells between tabs, and quotations after `>`. */
export function htmlText(html: string): string {
  const out = new Writer();
  const closers: (() => void)[] = [];
  const within = { unseen: 0, pre: 0, sup: 0 };
  const rows: { cells: number }[] = [];

  /** Returns what to do when the element closes. */
  function open(
    name: string,
    { hidden, style = "", class: classes = "" }: Record<string, string | undefined>,
  ): () => void {
    if (within.unseen > 0 || UNSEEN.has(name) || hidden !== undefined || HIDING_STYLE.test(style)) {
      within.unseen++;
      return () => within.unseen--;
    }
    const quotes = name === "blockquote" || QUOTE_CLASS.test(classes) ? 1 : 0;
    const breaks = PARAGRAPHS.has(name) || quotes > 0 ? 2 : LINES.has(name) ? 1 : 0;
    const isCell = name === "td" || name === "th";
    out.breakLines(breaks);
    out.quotes += quotes;
    if (name === "br") out.addLine();
    else if (name === "li") out.marker = "- ";
    else if (name === "pre" || name === "sup") within[name]++;
    else if (name === "tr") rows.push({ cells: 0 });
    else if (isCell) out.startCell((rows.at(-1) ?? { cells: 1 }).cells++ > 0);
    return () => {
      out.quotes -= quotes;
      if (name === "pre" || name === "sup") within[name]--;
      else if (name === "li") out.marker = "";
      else if (name === "tr") out.endRow((rows.pop()?.cells ?? 0) > 1);
      out.breakLines(breaks);
    };
  }

  new Parser(
    {
      onopentag(name, attributes) {
        if (closers.push(open(name, attributes)) > MAX_DEPTH) {
          throw new WeirError("too_large", `The HTML nests more than ${MAX_DEPTH} elements`);
        }
      },
      onclosetag: () => closers.pop()?.(),
      ontext(text) {
        if (within.unseen === 0) out.write(within.sup > 0 ? raised(text) : text, within.pre > 0);
      },
    },
    { recognizeSelfClosing: true },
  ).end(html.replace(/\r\n?/g, "\n"));
  return out.pieces.join("").trim();
}

/** Holds white space back until a word follows, so that empty elements leave none. */
class Writer {
  readonly pieces: string[] = [];
  quotes = 0;
  marker = "";
  private lines = 1;
  private gap = "";
  private atCellStart = false;
  private rowHasText = false;

  breakLines(count: number): void {
    if (!this.atCellStart && this.marker === "") this.lines = Math.max(this.lines, count);
  }

  addLine(): void {
    this.breakLines(Math.min(this.lines + 1, 2));
  }

  /** A paragraph that fills a cell does not break its row. */
  startCell(follows: boolean): void {
    if (follows) this.gap = `${this.gap.replace(" ", "")}\t`;
    if (follows && this.rowHasText) this.lines = 0;
    if (!follows) this.rowHasText = false;
    this.atCellStart = true;
  }

  endRow(isData: boolean): void {
    if (isData && this.rowHasText) this.lines = 1;
    [this.gap, this.atCellStart] = ["", false];
  }

  write(text: string, asItIs: boolean): void {
    const visible = text.replace(/[\u00ad\u200b\ufeff]/g, "");
    for (const [piece] of visible.matchAll(asItIs ? /\n|[^\n]+/g : /[ \t\n\f\u00a0]+|[^ \t\n\f\u00a0]+/g)) {
      if (asItIs && piece === "\n") this.addLine();
      else if (!asItIs && /^[ \t\n\f\u00a0]/.test(piece)) this.gap ||= " ";
      else this.put(piece);
    }
  }

  private put(words: string): void {
    const start = "\n".repeat(this.lines) + "> ".repeat(Math.min(this.quotes, 5)) + this.gap.replace(" ", "");
    this.pieces.push((this.lines > 0 ? start : this.gap) + this.marker + words);
    [this.lines, this.gap, this.marker, this.atCellStart, this.rowHasText] = [0, "", "", false, true];
  }
}
