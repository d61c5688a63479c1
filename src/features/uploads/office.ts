import { decodeText } from "./encoding.js";
import type { Format } from "./format.js";
import { partText } from "./paragraphs.js";
import { linkId, linksOf, readPart } from "./parts.js";
import { corrupt, imageOnly, unsupported } from "./refusals.js";
import { WORKBOOK } from "./workbook.js";
import { xlsxText } from "./xlsx.js";
import { openZip, type Archive } from "./zip.js";

const MAX_XML_BYTES = 64 * 1024 * 1024;
const PRESENTATION = "ppt/presentation.xml";
/** In the order in which they are read. */
const WORD_PARTS = ["header", "document", "footnotes", "endnotes", "footer"].map((part) =>
  RegExp(`^word/${part}\\d*\\.xml$`),
);

/** The entries decide the format, since the start of the file may not show it. */
export async function officeText(bytes: Buffer, expected: Format): Promise<string> {
  let label = expected.toUpperCase();
  try {
    const zip = await openZip(bytes, MAX_XML_BYTES);
    const has = (pattern: RegExp): boolean => zip.names.some((name) => pattern.test(name));
    let text: string;
    if (has(/^word\/document\d*\.xml$/)) [label, text] = ["DOCX", await docxText(zip)];
    else if (zip.names.includes(PRESENTATION)) [label, text] = ["PPTX", await pptxText(zip)];
    else if (zip.names.includes(WORKBOOK)) [label, text] = ["XLSX", await xlsxText(bytes, { maxBytes: MAX_XML_BYTES })];
    else if (has(/^xl\/workbook\.bin$/)) throw unsupported("a binary Excel workbook (.xlsb)");
    else if (has(/\.iwa$/)) throw unsupported("a Pages, Numbers or Keynote document");
    else throw unsupported("a ZIP archive, which only an import opens");
    if (text === "" && has(/media\//)) throw imageOnly(`${label} file`);
    return text;
  } catch (error) {
    throw corrupt(label, error);
  }
}

async function docxText(zip: Archive): Promise<string> {
  // A set, because the headers of first, odd and even pages are often the same.
  const texts = new Set<string>();
  for (const name of WORD_PARTS.flatMap((part) => zip.names.filter((candidate) => part.test(candidate)))) {
    texts.add(partText(await zip.read(name)));
  }
  return [...texts].filter(Boolean).join("\n\n");
}

/** The slides that are shown, each under `[Slide n]` with its diagrams and notes. */
async function pptxText(zip: Archive): Promise<string> {
  const parts = new Map((await linksOf(zip, PRESENTATION)).map(({ id, part }) => [id, part]));
  const order: string[] = [];
  await readPart(zip, PRESENTATION, {
    open(name, attributes) {
      // Sections list the slides again, without links.
      const id = name === "sldId" ? linkId(attributes) : undefined;
      if (id !== undefined) order.push(parts.get(id) ?? "");
    },
  });
  const slides: string[] = [];
  for (const [index, part] of order.entries()) {
    const xml = await zip.read(part);
    if (/<(\w+:)?sld\s[^>]*\bshow=["'](0|false)/.test(decodeText(xml))) continue;
    const links = await linksOf(zip, part);
    const texts = [partText(xml)];
    for (const [kind, heading] of Object.entries({ diagramData: "", notesSlide: "[Notes]\n" })) {
      for (const link of links.filter((candidate) => candidate.kind === kind)) {
        const text = partText(await zip.read(link.part));
        if (text !== "") texts.push(heading + text);
      }
    }
    if (texts.some(Boolean)) slides.push(`[Slide ${index + 1}]\n${texts.filter(Boolean).join("\n\n")}`);
  }
  return slides.join("\n\n");
}
