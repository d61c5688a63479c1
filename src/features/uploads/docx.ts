import { Parser } from "htmlparser2";
import { WeirError } from "../../core/errors.js";
import { decodeText } from "./encoding.js";
import { imageOnly, unsupported } from "./refusals.js";
import { openZip } from "./zip.js";

const MAX_XML_BYTES = 64 * 1024 * 1024;
/** In the order in which they are read. */
const PARTS = ["header", "document", "footnotes", "endnotes", "footer"].map((part) =>
  RegExp(`^word/${part}\\d*\\.xml$`),
);
/** Tracked deletions, copies for older readers, ruby text, and formatting (its `tab` elements are not text). */
const SKIPPED = new Set(["del", "moveFrom", "Fallback", "pPr", "rt"]);
const CHARACTERS = new Map(Object.entries({ tab: "\t", ptab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" }));

/** Paragraphs with a blank line between them, and tables as lines with tabs between their cells. */
export async function docxText(bytes: Buffer): Promise<string> {
  try {
    const zip = await openZip(bytes, MAX_XML_BYTES);
    if (!zip.names.some((name) => /^word\/document\d*\.xml$/.test(name))) {
      throw unsupported("a ZIP archive that holds no Word document");
    }
    // A set, because the headers of first, odd and even pages are often the same.
    const texts = new Set<string>();
    for (const name of PARTS.flatMap((part) => zip.names.filter((candidate) => part.test(candidate)))) {
      texts.add(partText(decodeText(await zip.read(name))));
    }
    const text = [...texts].filter(Boolean).join("\n\n");
    if (text === "" && zip.names.some((name) => name.includes("media/"))) throw imageOnly("DOCX file");
    return text;
  } catch (error) {
    throw error instanceof WeirError ? error : new WeirError("invalid", "The DOCX file is corrupt or cut short");
  }
}

function partText(xml: string): string {
  const pieces: string[] = [];
  let gap = "";
  let skipped = 0;
  let cells = 0;
  let inText = false;
  const write = (text: string): void => {
    pieces.push(gap + text);
    gap = "";
  };
  const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);

  const parser = new Parser(
    {
      onopentagname(tag) {
        const name = local(tag);
        if (skipped > 0 || SKIPPED.has(name)) skipped++;
        else if (name === "t") inText = true;
        else if (name === "tc") cells++;
        else if (name === "txbxContent") gap ||= " ";
        else if (CHARACTERS.has(name)) write(CHARACTERS.get(name) ?? "");
      },
      ontext(text) {
        if (inText) write(text);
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
