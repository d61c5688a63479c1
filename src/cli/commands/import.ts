import { basename } from "node:path";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { Option, type Command } from "commander";
import { WeirApiError, type operations } from "../../client/index.js";
import { FORMATS } from "../../features/transfers/read/options.js";
import { connect, W, type Target } from "./connect.js";
import { CommandError } from "./exit.js";
import { asForm, openSource, type Form } from "./files.js";
import { follow, requireCompleted, showAccepted } from "./follow.js";
import { previewLines, rejectionLine, unreadLines, withFlags, type Rejection, type Unread } from "./import-report.js";
import { filled, serverCommand, type ServerOptions } from "./options.js";
import { withProgress } from "./progress.js";
import { count, figure, note, show } from "./terminal.js";

type Query = NonNullable<operations["createImport"]["parameters"]["query"]>;

interface Options extends ServerOptions, Pick<Query, "format" | "charset" | "user"> {
  dateOrder?: Query["date_order"];
  timeZone?: string;
  session?: string;
  peer?: string;
  observeAssistants?: boolean;
  sessionColumn?: string;
  peerColumn?: string;
  contentColumn?: string;
  timeColumn?: string;
  idColumn?: string;
  ignoreColumns?: string;
  dryRun?: boolean;
  idempotencyKey?: string;
  wait: boolean;
}

interface Tally extends Unread {
  format?: string;
  rows: number;
  messages: number;
  skipped: number;
  rejected: number;
}

export function addImport(program: Command): void {
  serverCommand(program, "import", "import chat history, an export or a document")
    .argument("<file>", "the file, or - for standard input", filled)
    .option("--dry-run", "show what would be imported, and store nothing")
    .option("--user <name>", 'the peer who is only called "user" or "human" in the file', filled)
    .option("--observe-assistants", "also derive memory about assistants and bots")
    .option("--session <id>", "for rows that name no session, and for a document", filled)
    .option("--peer <id>", "for rows that name no peer, and for a document", filled)
    .option("--idempotency-key <key>", "a repeat with this key imports nothing twice", filled)
    .option("--no-wait", "return once the server has the file")
    .optionsGroup("Reading the file:")
    .addOption(new Option("--format <format>", "usually found by itself").choices(FORMATS))
    .option("--charset <name>", "if it is not Unicode or Western, such as windows-1251", filled)
    .option("--time-zone <zone>", "for times that have none, such as Europe/Brussels; else UTC", filled)
    .addOption(new Option("--date-order <order>", "how to read 03/04/24").choices(["dmy", "mdy", "ymd"]))
    .option("--session-column <name>", "the column that holds the conversation", filled)
    .option("--peer-column <name>", "the column that holds the sender", filled)
    .option("--content-column <name>", "the column that holds the text", filled)
    .option("--time-column <name>", "the column that holds the time", filled)
    .option("--id-column <name>", "the column that holds the message's own id", filled)
    .option("--ignore-columns <names>", "columns not to read, with commas between", filled)
    .action((file: string, options: Options) => (options.dryRun ? previewFile : importFile)(file, options));
}

async function previewFile(file: string, options: Options): Promise<void> {
  const { reply: preview } = await send(file, options, ({ client, path }, form) =>
    client.post(`${W}/imports/preview`, { params: { path, query: queryOf(options) }, ...form }),
  );
  note(preview.rejections.map((rejection) => rejectionLine(file, rejection)));
  show(options, preview, previewLines(preview));
  if (preview.rejected > 0) throw new CommandError("badRows", `Would leave out ${count(preview.rejected, "bad row")}`);
}

async function importFile(file: string, options: Options): Promise<void> {
  const header = { "Idempotency-Key": options.idempotencyKey };
  const { target, reply } = await send(file, options, ({ client, path }, form) =>
    client.post(`${W}/imports`, { params: { path, query: queryOf(options), header }, ...form }),
  );
  const id = reply.operation_id;
  if (!options.wait) {
    showAccepted(options, target, id);
    return;
  }
  const operation = await follow(target, id);
  const tally = operation.result_metadata as Tally;
  if (tally.rejected > 0) await listBadRows(target, id, file);
  note(unreadLines(tally));
  const stored =
    tally.format === "mem0" && operation.status === "completed"
      ? count(tally.rows - tally.skipped - tally.rejected, "conclusion")
      : count(tally.messages, "message");
  const skipped = tally.skipped > 0 ? `; ${figure(tally.skipped)} skipped as present already` : "";
  show(options, operation, [`Imported ${stored} from ${count(tally.rows, "row")}${skipped}.`]);
  requireCompleted(operation);
  if (tally.rejected > 0) throw new CommandError("badRows", `Left out ${count(tally.rejected, "bad row")}`);
}

function queryOf(options: Options): Query {
  return {
    format: options.format,
    charset: options.charset,
    date_order: options.dateOrder,
    time_zone: options.timeZone,
    session_id: options.session,
    peer_id: options.peer,
    user: options.user,
    observe_assistants: options.observeAssistants,
    session_column: options.sessionColumn,
    peer_column: options.peerColumn,
    content_column: options.contentColumn,
    time_column: options.timeColumn,
    id_column: options.idColumn,
    ignore_columns: options.ignoreColumns,
  };
}

async function send<Reply>(
  file: string,
  options: Options,
  post: (target: Target, form: Form) => Promise<Reply>,
): Promise<{ target: Target; reply: Reply }> {
  const source = await openSource(file);
  try {
    const target = await connect(options, { mayBeNew: true });
    return { target, reply: await withProgress((draw) => post(target, asForm(basename(file), source, draw))) };
  } catch (error) {
    if (!(error instanceof WeirApiError && typeof error.detail === "string")) throw error;
    if (error.status === 422) throw new CommandError("usage", withFlags(error.detail));
    error.message = withFlags(error.message);
    throw error;
  } finally {
    // The server may refuse the file before a pipe has ended.
    source.bytes.destroy();
  }
}

async function listBadRows({ client, path }: Target, operation_id: string, file: string): Promise<void> {
  const params = { path: { ...path, operation_id } };
  const body = await client.get(`${W}/imports/{operation_id}/rejections`, { params, parseAs: "stream" });
  for await (const text of createInterface({ input: Readable.from(body ?? []) })) {
    note([rejectionLine(file, JSON.parse(text) as Rejection)]);
  }
}
