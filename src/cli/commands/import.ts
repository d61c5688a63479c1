import { randomUUID } from "node:crypto";
import { basename } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { Option, type Command } from "commander";
import { WeirApiError, type operations } from "../../client/index.js";
import { connect, W, type Target } from "./connect.js";
import { CommandError } from "./exit.js";
import { openSource, type Source } from "./files.js";
import { follow, requireCompleted, showAccepted } from "./follow.js";
import { filled, serverCommand, type ServerOptions } from "./options.js";
import { withProgress, type Draw } from "./progress.js";
import { count, figure, megabytes, note, show } from "./terminal.js";

type Query = NonNullable<operations["createImport"]["parameters"]["query"]>;

interface Options extends ServerOptions {
  format?: Query["format"];
  dateOrder?: Query["date_order"];
  session?: string;
  peer?: string;
  idempotencyKey?: string;
  wait: boolean;
}

interface Tally {
  rows: number;
  messages: number;
  skipped: number;
  rejected: number;
  ignored_fields?: string[];
}

export function addImport(program: Command): void {
  const formats = ["jsonl", "json", "csv", "document"];
  serverCommand(program, "import", "import messages, an export or a document")
    .argument("<file>", "the file, or - for standard input", filled)
    .addOption(new Option("--format <format>", "usually found by itself").choices(formats))
    .addOption(new Option("--date-order <order>", "how to read 03/04/2024").choices(["dmy", "mdy"]))
    .option("--session <id>", "for rows that name no session, and for a document", filled)
    .option("--peer <id>", "for rows that name no peer, and for a document", filled)
    .option("--idempotency-key <key>", "a repeat with this key imports nothing twice", filled)
    .option("--no-wait", "return once the server has the file")
    .action(importFile);
}

async function importFile(file: string, options: Options): Promise<void> {
  const source = await openSource(file);
  const target = await connect(options, { mayBeNew: true });
  const id = await withProgress((draw) => upload(target, basename(file), source, options, draw));
  if (!options.wait) {
    showAccepted(options, target, id);
    return;
  }
  const operation = await follow(target, id);
  const tally = operation.result_metadata as Tally;
  if (tally.rejected > 0) await listBadRows(target, id, file);
  if (tally.ignored_fields?.length) note([`Ignored fields: ${tally.ignored_fields.join(", ")}`]);
  const skipped = tally.skipped > 0 ? `; ${figure(tally.skipped)} skipped as present already` : "";
  show(options, operation, [
    `Imported ${count(tally.messages, "message")} from ${count(tally.rows, "row")}${skipped}.`,
  ]);
  requireCompleted(operation);
  if (tally.rejected > 0) throw new CommandError("badRows", `Left out ${count(tally.rejected, "bad row")}`);
}

async function upload(
  { client, path }: Target,
  name: string,
  source: Source,
  options: Options,
  draw: Draw,
): Promise<string> {
  const { format, dateOrder, session, peer, idempotencyKey } = options;
  const query = { format, date_order: dateOrder, session_id: session, peer_id: peer };
  const boundary = randomUUID();
  // Sent as a form, so that the server sees the file name. FormData can neither stream a pipe nor report progress.
  async function* form(): AsyncGenerator<Uint8Array> {
    const disposition = `form-data; name="file"; filename="${name.replace(/["\\\p{Cc}]/gu, "_")}"`;
    yield Buffer.from(`--${boundary}\r\nContent-Disposition: ${disposition}\r\n`);
    yield Buffer.from("Content-Type: application/octet-stream\r\n\r\n");
    let sent = 0;
    for await (const piece of source.bytes as AsyncIterable<Buffer>) {
      sent += piece.length;
      draw(`sending: ${megabytes(sent)}`, sent, source.size);
      yield piece;
    }
    yield Buffer.from(`\r\n--${boundary}--\r\n`);
  }
  try {
    const { operation_id } = await client.post(`${W}/imports`, {
      params: { path, query, header: { "Idempotency-Key": idempotencyKey } },
      headers: { "Content-Type": `multipart/form-data; boundary=${boundary}` },
      body: ReadableStream.from(form()),
    });
    return operation_id;
  } catch (error) {
    if (!(error instanceof WeirApiError && error.status === 422 && typeof error.detail === "string")) throw error;
    throw new CommandError("usage", withFlags(error.detail));
  } finally {
    // The server may refuse the file before a pipe has ended.
    source.bytes.destroy();
  }
}

/** Rewrites the query parameters that the server's messages suggest as this command's flags. */
function withFlags(text: string): string {
  return text
    .replaceAll("date_order=", "--date-order ")
    .replaceAll("format=", "--format ")
    .replace(/(give (?:--format document, )?)session_id and peer_id( in the query string)?/, "$1--session and --peer");
}

async function listBadRows({ client, path }: Target, operation_id: string, file: string): Promise<void> {
  const params = { path: { ...path, operation_id } };
  const body = await client.get(`${W}/imports/{operation_id}/rejections`, { params, parseAs: "stream" });
  for await (const text of createInterface({ input: Readable.from(body ?? []) })) {
    const { line, reason } = JSON.parse(text) as { line: number; reason: string };
    note([`${file}:${line}: ${withFlags(reason)}`]);
  }
}
