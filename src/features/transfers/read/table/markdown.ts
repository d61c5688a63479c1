import { linesOf, unreadable } from "../source.js";
import type { GridRow } from "./grid.js";
import { isRule, type Header } from "./header.js";

/** The header and rows of a table that is drawn with bars, as in Markdown or by a database's shell. */
export async function* markdownRows(texts: AsyncIterable<string>, header: Header): AsyncGenerator<GridRow> {
  let heading: string | undefined;
  let previous = "";
  for await (const { line, text } of linesOf(texts, 2 * 1024 * 1024)) {
    if (line < header.line || text.trim() === "") continue;
    if (isRule(text)) {
      // A rule with bars follows a header. One with corners may also close the table.
      const isAnother = !text.includes("+") && text.includes("--") && previous !== heading;
      if (isAnother) throw unreadable(line - 1, "a table with other columns starts; import it by itself");
    } else if (text.includes("|")) {
      const cells = cellsOf(text);
      previous = cells.join("|");
      heading ??= previous;
      yield { line, cells };
    } else if (!/^(\(\d+ rows?\)|```)$/.test(text.trim())) yield { line, problem: "is not a row of the table" };
  }
}

function cellsOf(text: string): string[] {
  const inner = text.trim().replace(/^\||(?<!\\)\|$/g, "");
  return inner.split(/(?<!\\)\|/).map((cell) =>
    cell
      .trim()
      .replaceAll("\\|", "|")
      .replace(/<br ?\/?>/gi, "\n"),
  );
}
