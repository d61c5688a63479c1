import { Parser } from "htmlparser2";
import { decodeText } from "./encoding.js";
import { raised } from "./superscript.js";

/** Tracked deletions, copies for older readers, ruby text, slide numbers, and formatting (its `tab` is not text). */
const SKIPPED = new Set(["del", "moveFrom", "Fallback", "pPr", "rt", "fld", "rPrChange"]);
const CHARACTERS = new Map(Object.entries({ tab: "\t", ptab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" }));

/** A part of a DOCX or PPTX file: paragraphs with a blank line between them, and tables as lines with tabs. */
export function partText(part: Buffer): string {
  const xml = decodeText(part);
  const pieces: string[] = [];
  let gap = "";
  let skipped = 0;
  let cells = 0;
  let inText = false;
  let isRaised = false;
  const write = (text: string): void => {
    pieces.push(gap + text);
    gap = "";
  };
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);

  const parser = new Parser(
    {
      onopentag(tag, { "w:val": value, baseline }) {
        const name = local(tag);
        if (skipped > 0 || SKIPPED.has(name)) skipped++;
        else if (name === "t") inText = true;
        else if (name === "vertAlign") isRaised = value === "superscript";
        else if (name === "rPr") isRaised = parseFloat(baseline ?? "") > 0;
        else if (name === "r") isRaised = false;
        else if (name === "tc") cells++;
        else if (name === "txbxContent") gap ||= " ";
        else if (CHARACTERS.has(name)) write(CHARACTERS.get(name) ?? "");
      },
      ontext(text) {
        if (inText) write(isRaised ? raised(text) : text);
      },
      onclosetag(tag, implied) {
        if (implied && xml[parser.endIndex - 1] !== "/") throw new Error("An element is not closed");
        const name = local(tag);
        if (skipped > 0) skipped--;
        else if (name === "t") inText = false;
        else if (name === "p") gap = cells > 0 ? gap || " " : "\n\n";
        else if (name === "tr") gap = "\n";
        else if (name === "tbl") gap = "\n\n";
        else if (name === "tc") {
          cells--;
          gap = `${gap.replace(" ", "")}\t`;
        }
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return pieces.join("").trim();
}
