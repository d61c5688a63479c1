import { fieldName, unreadable, type RawRow } from "../source.js";

/** A line of cells, or why it cannot be read. */
export type GridRow = { line: number } & ({ cells: string[] } | { problem: string });

const TOO_WIDE = "has more cells than the header; put text that holds the delimiter in quotes";

/** Names the cells of each row by those of the first. In a sheet, a cell beside the table is not a spilled text. */
export async function* underHeader(grid: AsyncIterable<GridRow>, isSheet = false): AsyncGenerator<RawRow> {
  let names: string[] | undefined;
  for await (const row of grid) {
    if ("problem" in row) {
      if (!names) throw unreadable(row.line, `the header ${row.problem}`);
      yield row;
      continue;
    }
    const { line, cells } = row;
    if (!names) {
      names = columnNames(cells, line);
      continue;
    }
    const columns = names;
    const isBlank = cells.every((cell) => cell.trim() === "");
    const isHeader = cells.every((cell, index) => cell.length < 100 && fieldName(cell) === columns[index]);
    const isFence = columns.length > 1 && cells.length === 1 && cells[0]?.trim() === "```";
    if (isBlank || isHeader || isFence) continue;
    if (!isSheet && cells.slice(columns.length).some((cell) => cell.trim() !== "")) yield { line, problem: TOO_WIDE };
    else {
      const missing = isSheet ? "" : undefined;
      const fields = (cells.length > columns.length ? cells : columns).map(
        (_, index) => [columns[index] || `column ${index + 1}`, cells[index] ?? missing] as const,
      );
      yield { line, fields: Object.fromEntries(isSheet ? fields : fields.slice(0, columns.length)) };
    }
  }
}

function columnNames(cells: string[], line: number): string[] {
  const names = cells.map(fieldName);
  // Spreadsheets add delimiters at the end.
  while (names.at(-1) === "") names.pop();
  const named = names.filter(Boolean);
  if (new Set(named).size < named.length) throw unreadable(line, "two columns have the same name; rename one");
  return names;
}
