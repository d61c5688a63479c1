import { buffer } from "node:stream/consumers";
import { WeirError } from "../../../core/errors.js";
import { stringifyJson } from "../../../core/json.js";
import { abbreviate } from "../../../core/text.js";
import type { Context } from "../../../db/context.js";
import { CHUNK_CHARACTERS, CHUNK_ROWS } from "../../sections.js";
import { Expansion } from "../read/expansion.js";
import { PartyIds } from "../read/ids.js";
import type { ImportOptions } from "../read/options.js";
import { partsOf } from "../read/parts.js";
import type { ImportFile } from "../read/reader.js";
import { RowMaker } from "../read/rows.js";
import { ofKind, type Row, type RowOf } from "../rows.js";
import { rowCheck } from "./check.js";
import { earlierParties } from "./parties.js";
import type { Findings } from "./tally.js";

export interface Chunk {
  rows: Row[];
  /** The bytes of its only row, if that is a document. */
  document?: Buffer;
}

const LISTED_REASONS = 3;

/** Reads an upload to its end, and hands it to `take` chunk by chunk. Throws if nothing in it can be imported. */
export async function readContents(
  context: Context,
  { workspaceId, options }: { workspaceId: string; options: ImportOptions },
  upload: ImportFile,
  take: (chunk: Chunk) => Promise<void>,
): Promise<Findings> {
  const { db, settings } = context;
  const earlier = earlierParties(db, workspaceId);
  const maker = new RowMaker({
    options,
    check: rowCheck(context),
    peers: new PartyIds(earlier.peers),
    sessions: new PartyIds(earlier.sessions),
    maxMessageLength: settings.MAX_MESSAGE_SIZE,
  });
  const expansion = new Expansion(settings.WEIR_MAX_IMPORT_BYTES);
  const content = expansion.receive(atMost(upload.content, settings.WEIR_MAX_IMPORT_BYTES));
  const formats = new Set<string>();
  const reasons: string[] = [];
  let [ignoredFiles, characters, anyGood] = [0, 0, false];
  let rows: Row[] = [];
  const passOver = (files: number): void => void (ignoredFiles += files);

  for await (const part of partsOf({ ...upload, content }, { options, expansion, passOver })) {
    if (!part.reader) {
      await take(await documentChunk(part.file, options, settings.MAX_FILE_SIZE));
      return { format: "document", rows: 1, left_out: {}, ignored_fields: [], ignored_files: 0 };
    }
    formats.add(part.reader.format);
    for await (const row of maker.rowsOf(part, part.reader)) {
      const [rejected] = ofKind([row], "rejected");
      if (!rejected) anyGood = true;
      else if (reasons.length < LISTED_REASONS) reasons.push(sentenceOf(rejected));
      if (rows.push(row) < CHUNK_ROWS && (characters += stringifyJson(row).length) < CHUNK_CHARACTERS) continue;
      await take({ rows });
      [rows, characters] = [[], 0];
    }
  }
  if (formats.size === 0) {
    throw new WeirError(
      "invalid",
      "The archive holds no chat app's export and no table. If a table calls its text otherwise, give " +
        "content_column=NAME. Send documents one by one.",
    );
  }
  if (!anyGood) throw new WeirError("invalid", ["The file has no row that can be imported.", ...reasons].join(" "));
  if (rows.length > 0) await take({ rows });
  return {
    format: [...formats].join(", "),
    rows: maker.rows,
    left_out: maker.leftOut,
    ignored_fields: [...maker.ignored],
    ignored_files: ignoredFiles,
  };
}

function sentenceOf({ file, line, reason }: RowOf<"rejected">): string {
  return `${file ? `${file}: ` : ""}Line ${line}: ${reason}.`;
}

async function documentChunk(file: ImportFile, options: ImportOptions, maxBytes: number): Promise<Chunk> {
  const { session_id, peer_id, charset } = options;
  if (session_id === undefined || peer_id === undefined) {
    throw new WeirError("invalid", "The file is a document: give session_id and peer_id in the query string");
  }
  const hints = { name: abbreviate(file.name.slice(-200), 200), type: abbreviate(file.type, 200), charset };
  const row: RowOf<"document"> = { weir: "document", session_id, peer_id, ...hints, line: 1, row: 1 };
  return { rows: [row], document: await buffer(atMost(file.content, maxBytes)) };
}

async function* atMost(content: AsyncIterable<Buffer>, limit: number): AsyncGenerator<Buffer> {
  let bytes = 0;
  for await (const piece of content) {
    bytes += piece.length;
    if (bytes > limit) throw new WeirError("too_large", `The file must have at most ${limit} bytes`);
    yield piece;
  }
}
