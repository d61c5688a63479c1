import { WeirError } from "../../core/errors.js";

export function unsupported(what: string): WeirError {
  const formats = "text, Markdown, JSON, HTML, mail, VTT, SRT, PDF, DOCX, PPTX or XLSX";
  return new WeirError("unsupported_media", `The file is ${what}; send ${formats}`);
}

export function encrypted(what: string): WeirError {
  return new WeirError("invalid", `The ${what} is encrypted; send a copy without a password`);
}

export function imageOnly(what: string): WeirError {
  return new WeirError("invalid", `The ${what} has no text, only images or blank pages; run OCR on it first`);
}

/** For whatever a parser has thrown, whose own message could quote the file. */
export function corrupt(format: string, thrown: unknown): WeirError {
  return thrown instanceof WeirError ? thrown : new WeirError("invalid", `The ${format} file is corrupt or cut short`);
}
