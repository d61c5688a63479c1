// Held at 1.6, whose PDF.js runs on Node 20.
import { getDocumentProxy, getResolvedPDFJS } from "unpdf";
import { toError, WeirError } from "../../core/errors.js";
import { pdfPageText, type Page } from "./pdf-page.js";
import { encrypted, imageOnly } from "./refusals.js";

const CORRUPT = "The PDF is corrupt and cannot be read in full";

/** The text of every page that has some, under `[Page n]`. It takes over `console.warn`, so it needs its own thread. */
export async function pdfText(bytes: Buffer): Promise<string> {
  // PDF.js leaves out what it cannot decode, and only warns of it.
  const warnings = new Set<string>();
  console.warn = (warning: unknown) => warnings.add(String(warning));
  // Loaded first, so that a broken installation is not taken for a broken file.
  await getResolvedPDFJS();
  const pages = await readPages(bytes).catch(toError);

  const problems = [...warnings, pages instanceof Error ? pages.message : ""].join("\n");
  if (/cMapUrl|built-in CMap/i.test(problems)) {
    const remedy = "save it again with its fonts embedded";
    throw new WeirError("invalid", `The PDF relies on an East Asian character map that it does not include; ${remedy}`);
  }
  if (pages instanceof Error && pages.name === "PasswordException") throw encrypted("PDF");
  if (pages instanceof Error || problems.includes("Invalid stream")) throw new WeirError("invalid", CORRUPT);

  const text = pages.flatMap((page, index) => (page.trim() ? [`[Page ${index + 1}]\n${page.trim()}`] : []));
  if (text.length === 0) throw imageOnly("PDF");
  return text.join("\n\n");
}

async function readPages(bytes: Buffer): Promise<string[]> {
  // The package's type for this does not resolve under NodeNext.
  const pdf = (await getDocumentProxy(new Uint8Array(bytes), {
    stopAtErrors: true,
    useWasm: false,
    isEvalSupported: false,
  })) as { numPages: number; getPage(number: number): Promise<Page> };
  return Promise.all(
    Array.from({ length: pdf.numPages }, async (_, index) => pdfPageText(await pdf.getPage(index + 1))),
  );
}
