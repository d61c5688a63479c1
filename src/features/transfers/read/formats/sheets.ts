import { WeirError } from "../../../../core/errors.js";
import { abbreviate } from "../../../../core/text.js";
import { sheetRows, type SheetRow } from "../../../uploads/xlsx.js";
import type { Found, ImportFile, Reader, Reading } from "../reader.js";
import { fieldName, titleOf } from "../source.js";
import { underHeader } from "../table/grid.js";
import { HEADER_LINES } from "../table/header.js";
import { headerFit, keyOf } from "../table/names.js";
import { noSuchColumn } from "../table/survey.js";
import { tableTurns } from "../table/table.js";

/** A workbook is held whole while its sheets stream. */
const MAX_FILE_BYTES = 100 * 1024 * 1024;
const LIMITS = { maxBytes: 1024 * 1024 * 1024 };

/** Every visible sheet that has a header. It is told by what its archive holds, and not by its start. */
export const XLSX: Reader = {
  format: "xlsx",
  recognises: () => false,
  async *read(file, _sample, reading) {
    const rows = sheetRows(await bytesOf(file), LIMITS);
    let next = await rows.next();
    async function* rowsOf(sheet: string, most = Infinity): AsyncGenerator<SheetRow> {
      for (let count = 0; count < most && !next.done && next.value.sheet === sheet; count++) {
        yield next.value;
        next = await rows.next();
      }
    }
    let first: SheetRow[] | undefined;
    const names = new Set<string>();
    while (!next.done) {
      const { sheet } = next.value;
      const start: SheetRow[] = [];
      for await (const row of rowsOf(sheet, HEADER_LINES)) start.push(row);
      first ??= start;
      const fits = start.map(({ cells }) => headerFit(cells, reading.options));
      const sure = fits.findIndex(({ content, others }) => content && others);
      const header = sure < 0 && fits[0]?.content ? 0 : sure;
      if (header >= 0) yield* sheetTurns(file, sheet, [start.slice(header), rowsOf(sheet)], reading);
      else reading.ignore(`sheet ${sheet}`);
      for (const name of start[header]?.cells ?? []) names.add(fieldName(name));
      while (!next.done && next.value.sheet === sheet) next = await rows.next();
    }
    // Read as a table all the same, it gets an error that lists its columns.
    const header = first?.findIndex(({ cells }) => cells.filter(Boolean).length > 1) ?? -1;
    if (names.size === 0 && first?.[header])
      yield* sheetTurns(file, first[header].sheet, [first.slice(header)], reading);
    const keys = new Set([...names].map(keyOf));
    const unknown = reading.options.ignore_columns?.find((name) => !keys.has(keyOf(name)));
    if (unknown !== undefined) throw noSuchColumn("ignore_columns", unknown, [...names]);
  },
};

async function* sheetTurns(
  file: ImportFile,
  sheet: string,
  parts: (Iterable<SheetRow> | AsyncIterable<SheetRow>)[],
  reading: Reading,
): AsyncGenerator<Found> {
  async function* rows(): AsyncGenerator<SheetRow> {
    for (const part of parts) yield* part;
  }
  try {
    const about = { title: `${titleOf(file.name)} ${sheet}`.trim(), isOneOfSeveral: true };
    yield* tableTurns(underHeader(rows(), true), about, reading);
  } catch (error) {
    if (error instanceof WeirError) error.message = `Sheet ${abbreviate(sheet, 40)}: ${error.message}`;
    throw error;
  }
}

async function bytesOf(file: ImportFile): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of file.content) {
    if ((size += piece.length) > MAX_FILE_BYTES) {
      throw new WeirError("too_large", `A spreadsheet must have at most ${MAX_FILE_BYTES} bytes; save it as CSV`);
    }
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}
