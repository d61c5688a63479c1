// What the cells of all sheets refer to.
import { WeirError } from "../../core/errors.js";
import { builtInPattern, numberShower, type ShowNumber } from "./cells.js";
import { linkId, linksOf, readPart } from "./parts.js";
import { expands, type Archive } from "./zip.js";

export interface Workbook {
  /** The visible ones, in order. */
  sheets: { name: string; part: string }[];
  sharedText(index: number): string;
  showNumber(stored: string, style: number): string;
}

export const WORKBOOK = "xl/workbook.xml";
const MAX_SHEETS = 10_000;
const MAX_STYLES = 200_000;
const MAX_PATTERNS = 5000;
const MAX_SHARED_TEXTS = 5_000_000;
const MAX_SHARED_BYTES = 192 * 1024 * 1024;

export async function readWorkbook(zip: Archive): Promise<Workbook> {
  const links = await linksOf(zip, WORKBOOK);
  const byId = new Map(links.map((link) => [link.id, link]));
  const partOf = (kind: string): string | undefined => links.find((link) => link.kind === kind)?.part;
  const sheets: Workbook["sheets"] = [];
  let from1904 = false;
  await readPart(zip, WORKBOOK, {
    open(name, attributes) {
      if (name === "workbookPr") from1904 ||= /^(1|true)$/.test(attributes.date1904 ?? "");
      if (name !== "sheet" || /hidden/i.test(attributes.state ?? "")) return;
      const link = byId.get(linkId(attributes) ?? "");
      if (!link) throw new Error("A sheet is missing");
      if (link.kind === "worksheet") sheets.push({ name: unescaped(attributes.name ?? ""), part: link.part });
      limit(sheets.length, MAX_SHEETS, "sheets");
    },
  });
  return {
    sheets,
    sharedText: await readSharedTexts(zip, partOf("sharedStrings")),
    showNumber: await readStyles(zip, partOf("styles"), from1904),
  };
}

/** Characters that XML cannot hold are written as `_x000D_`. */
export function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** In one buffer, which takes a fraction of the memory of as many strings. */
async function readSharedTexts(zip: Archive, part = ""): Promise<Workbook["sharedText"]> {
  if (zip.size(part) > MAX_SHARED_BYTES) throw expands(MAX_SHARED_BYTES);
  // Pages that are never written take no memory. UTF-16 grows by half at most.
  const store = Buffer.allocUnsafeSlow(Math.ceil(1.5 * zip.size(part)));
  const ends = [0];
  let [used, text, inText, phonetic] = [0, "", false, false];
  if (store.length > 0) {
    await readPart(zip, part, {
      open(name) {
        if (name === "rPh") phonetic = true;
        inText = name === "t" && !phonetic;
      },
      text(piece) {
        if (inText) text += piece;
      },
      close(name) {
        if (inText) used += store.write(unescaped(text), used);
        [text, inText] = ["", false];
        if (name === "rPh") phonetic = false;
        if (name === "si") limit(ends.push(used), MAX_SHARED_TEXTS, "different texts");
      },
    });
  }
  return (index) => {
    const [start, end] = [ends[index], ends[index + 1]];
    if (start === undefined || end === undefined) throw new Error("A cell's text is missing");
    return store.toString("utf8", start, end);
  };
}

async function readStyles(zip: Archive, part = "", from1904 = false): Promise<Workbook["showNumber"]> {
  const patterns = new Map<number, string>();
  const styles: number[] = [];
  let list = "";
  if (zip.size(part) > 0) {
    await readPart(zip, part, {
      open(name, { numFmtId = "0", formatCode = "" }) {
        if (name === "numFmts" || name === "cellXfs") list = name;
        else if (name === "numFmt" && list === "numFmts") patterns.set(Number(numFmtId), formatCode);
        else if (name === "xf" && list === "cellXfs") limit(styles.push(Number(numFmtId)), MAX_STYLES, "styles");
        limit(patterns.size, MAX_PATTERNS, "number formats");
      },
      close(name) {
        if (name === list) list = "";
      },
    });
  }
  const showers = new Map<number, ShowNumber>();
  return (stored, style) => {
    const id = styles[style] ?? 0;
    const show = showers.get(id) ?? numberShower(patterns.get(id) ?? builtInPattern(id), from1904);
    showers.set(id, show);
    return show(stored);
  };
}

function limit(count: number, max: number, what: string): void {
  if (count > max) throw new WeirError("too_large", `The spreadsheet has more than ${max} ${what}; split it`);
}
