// Spreadsheet libraries expand and parse the shared texts in one go, with no bound, so only formats are left to one.
import { WeirError } from "../../core/errors.js";
import { pace } from "../../core/pace.js";
import { walkPart, type Visitor } from "./parts.js";
import { corrupt } from "./refusals.js";
import { readWorkbook, unescaped, WORKBOOK, type Workbook } from "./workbook.js";
import { expands, openZip } from "./zip.js";

export interface SheetRow {
  sheet: string;
  /** The row's number in its sheet. */
  line: number;
  /** From column A to the last one with a value. */
  cells: string[];
}

export interface SheetLimits {
  /** The most that the file's XML may expand to, and likewise its cells. */
  maxBytes: number;
}

interface StoredRow {
  line: number;
  /** By column, from 0. */
  cells: Map<number, { type: string; style: number; value: string }>;
}

const MAX_COLUMNS = 16_384;
const MAX_ROW_LENGTH = 8 * 1024 * 1024;
/** What a cell costs besides its text, so that rows of gaps count too. */
const CELL_BYTES = 8;

/** The rows that have a value, of every visible sheet. Dates are ISO 8601 without a zone; formulas give their result. */
export async function* sheetRows(bytes: Buffer, { maxBytes }: SheetLimits): AsyncGenerator<SheetRow> {
  try {
    const zip = await openZip(bytes, maxBytes);
    if (zip.size(WORKBOOK) === 0) throw new Error("The workbook is missing");
    const workbook = await readWorkbook(zip);
    let given = 0;
    for (const { name, part } of workbook.sheets) {
      const rows: StoredRow[] = [];
      const walk = walkPart(zip, part, rowCollector(rows));
      while (!(await walk.next()).done) {
        for (const row of rows.splice(0)) {
          const { cells, length } = cellsOf(row, workbook);
          if ((given += length + CELL_BYTES * cells.length) > maxBytes) throw expands(maxBytes);
          if (cells.length > 0) yield { sheet: name, line: row.line, cells };
          await pace();
        }
      }
    }
  } catch (error) {
    throw corrupt("XLSX", error);
  }
}

/** Each sheet under `[Sheet name]`, as lines with tabs between their cells. */
export async function xlsxText(bytes: Buffer, limits: SheetLimits): Promise<string> {
  const lines: string[] = [];
  let current: string | undefined;
  for await (const { sheet, cells } of sheetRows(bytes, limits)) {
    if (sheet !== current) lines.push(`${current === undefined ? "" : "\n"}[Sheet ${sheet}]`);
    current = sheet;
    lines.push(cells.map((cell) => cell.replace(/[\t\r\n]+/g, " ")).join("\t"));
  }
  return lines.join("\n");
}

function rowCollector(rows: StoredRow[]): Visitor {
  let row: StoredRow = { line: 0, cells: new Map() };
  let cell = { type: "n", style: 0, value: "" };
  let [column, length, inValue, phonetic] = [-1, 0, false, false];
  return {
    open(name, { r: place, t: type = "n", s: style }) {
      if (name === "row") {
        row = { line: Number(place) || row.line + 1, cells: new Map() };
        [column, length] = [-1, 0];
      } else if (name === "c") {
        column = place ? columnOf(place) : column + 1;
        if (column < 0 || column >= MAX_COLUMNS) throw new Error("A cell is outside the sheet");
        cell = { type, style: Number(style ?? 0), value: "" };
      } else if (name === "rPh") phonetic = true;
      inValue = name === "v" || (name === "t" && !phonetic);
    },
    text(text) {
      if (!inValue) return;
      cell.value += text;
      if ((length += text.length) > MAX_ROW_LENGTH) throw rowTooLong(row);
    },
    close(name) {
      inValue = false;
      if (name === "rPh") phonetic = false;
      else if (name === "c" && cell.value !== "") row.cells.set(column, cell);
      else if (name === "row" && row.cells.size > 0) rows.push(row);
    },
  };
}

function columnOf(place: string): number {
  const letters = /^[A-Z]*/.exec(place.toUpperCase())?.[0] ?? "";
  return Array.from(letters).reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellsOf(row: StoredRow, workbook: Workbook): { cells: string[]; length: number } {
  const cells: string[] = [];
  let length = 0;
  for (const [column, { type, style, value }] of row.cells) {
    let text: string;
    if (type === "s") text = workbook.sharedText(Number(value));
    else if (type === "n") text = workbook.showNumber(value, style);
    else if (type === "b") text = /^(1|true)$/i.test(value) ? "TRUE" : "FALSE";
    else text = unescaped(value);
    if ((length += text.length) > MAX_ROW_LENGTH) throw rowTooLong(row);
    if (text === "") continue;
    while (cells.length < column) cells.push("");
    cells[column] = text;
  }
  return { cells, length };
}

function rowTooLong({ line }: StoredRow): WeirError {
  return new WeirError("too_large", `Row ${line} has more than ${MAX_ROW_LENGTH} characters`);
}
