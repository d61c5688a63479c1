import { WeirError } from "../../../core/errors.js";
import { pace } from "../../../core/pace.js";
import { documentFormat, refuseKnown } from "../../uploads/format.js";
import { gunzip, isGzip, isZip, openArchive, type Archive } from "./archive.js";
import type { Expansion } from "./expansion.js";
import { READERS } from "./formats/index.js";
import { sampledObjects } from "./formats/json-lists.js";
import { mayBeProse, ROW_READERS } from "./formats/rows.js";
import { WRAPPED } from "./formats/wrapped.js";
import type { ImportOptions } from "./options.js";
import type { ImportFile, Reader, Sample } from "./reader.js";
import { takeSample, type Sampled } from "./sample.js";
import { Spool } from "./spool.js";
import { hasText } from "./table/names.js";

/** Where Telegram and ChatGPT keep the files that were sent in a chat. */
const ATTACHMENT = /(^|\/)(files\/|file[-_][\dA-Za-z]{20})[^/]*$/;

/** A file with its format found. It can be read only until the next part is asked for. */
export interface Part {
  file: ImportFile;
  sample: Sample;
  /** A document has none. */
  reader?: Reader;
  inArchive: boolean;
}

export interface Unpacking {
  options: ImportOptions;
  expansion: Expansion;
  /** Counts an archive's files that are not read. */
  passOver(files: number): void;
}

/** What an upload holds: itself, unpacked if need be, or the entries of an archive that hold chat. */
export async function* partsOf(given: ImportFile, how: Unpacking, depth = 0, inArchive = false): AsyncGenerator<Part> {
  const { options, expansion } = how;
  const sampled = await takeSample(given, options.charset);
  const { file, sample } = sampled;
  if (sample.bytes.length === 0 && !inArchive) throw new WeirError("invalid", "The file is empty");
  if (isGzip(sample.bytes)) {
    expansion.enter(depth);
    yield* partsOf(gunzip(file, expansion), how, depth + 1, inArchive);
  } else if (options.format === "document") yield { file, sample, inArchive };
  else if (isZip(sample.bytes)) yield* partsOfZip(sampled, how, depth, inArchive);
  else if (!inArchive) yield { file, sample, reader: readerOfUpload(sample, options), inArchive };
  else {
    const reader = readerOf(sample, options);
    if (reader && !isSideFile(reader, sample, options)) yield { file, sample, reader, inArchive };
    else how.passOver(1);
  }
}

async function* partsOfZip(zip: Sampled, how: Unpacking, depth: number, inArchive: boolean): AsyncGenerator<Part> {
  const spool = new Spool();
  try {
    how.expansion.enter(depth);
    for await (const piece of zip.file.content) await spool.write(piece);
    const archive = await openArchive(spool, how.expansion);
    const whole = { file: { ...zip.file, content: spool.read() }, sample: zip.sample, inArchive };
    if (archive.holds === "spreadsheet") yield { ...whole, reader: READERS.find(({ format }) => format === "xlsx") };
    else if (archive.holds && inArchive) how.passOver(1);
    else if (archive.holds) yield whole;
    else {
      const names = await chatEntries(archive, how.options);
      how.passOver(archive.files - names.length);
      for (const name of names) yield* partsOf({ ...archive.open(name), archive: zip.file.name }, how, depth + 1, true);
    }
  } finally {
    await spool.close();
  }
}

/** Beside an app's export, tables and archives are attachments or the app's own lists, and not chat. */
async function chatEntries(archive: Archive, options: ImportOptions): Promise<string[]> {
  const ofApps: { name: string; format: string }[] = [];
  for (const name of archive.names) {
    await pace();
    const entry = await takeSample(archive.open(name), options.charset);
    await entry.close();
    const reader = readerOf(entry.sample, options);
    if (reader?.ofApp) ofApps.push({ name, format: reader.format });
  }
  if (ofApps.length === 0) return archive.names;
  // An attachment may itself be an export, of someone else's chat.
  const own = new Set(ofApps.flatMap(({ name, format }) => (ATTACHMENT.test(name) ? [] : format)));
  return ofApps.flatMap(({ name, format }) => (own.size === 0 || own.has(format) ? name : []));
}

/** JSON without a text in any row, such as a manifest or a list of users. */
function isSideFile(reader: Reader, sample: Sample, options: ImportOptions): boolean {
  const objects = ROW_READERS.includes(reader) && reader.format !== "csv" ? sampledObjects(sample) : [];
  if (objects.length === 0 || objects.some((object) => "weir" in object || hasText(object, options))) return false;
  // One that ends inside its first object may be a damaged table.
  return objects.length > 1 || /[\]}]$/.test(sample.text.trimEnd());
}

function readerOf(sample: Sample, options: ImportOptions): Reader | undefined {
  if (isZip(sample.bytes) || isGzip(sample.bytes)) return undefined;
  return named(options).find((reader) => reader.recognises(sample, options));
}

function named({ format }: ImportOptions): Reader[] {
  return READERS.filter((reader) => format === undefined || reader.format === format);
}

/** Nothing for a document. */
function readerOfUpload(sample: Sample, options: ImportOptions): Reader | undefined {
  const { bytes: start, name, type } = sample;
  if (options.format) return readerOf(sample, options) ?? named(options).find((reader) => reader !== WRAPPED);
  refuseKnown(start, name);
  const isMarkdown = /\.(md|markdown)$/i.test(name) || /markdown/i.test(type);
  if (documentFormat({ start, name, type }) || (isMarkdown && options.session_id && options.peer_id)) return undefined;
  const reader = readerOf(sample, options);
  if (reader || isMarkdown || mayBeProse(sample, options)) return reader;
  throw new WeirError(
    "invalid",
    "The file is not a chat app's export, JSON Lines, a JSON array, or CSV under a header with session_id, peer_id " +
      "and content. If a table calls its text otherwise, give content_column=NAME. " +
      "To import it as one document, give format=document, session_id and peer_id.",
  );
}
