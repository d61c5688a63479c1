import { once } from "node:events";
import { Option, type Command } from "commander";
import type { Schemas } from "../../client/index.js";
import { connect, W, type Target } from "./connect.js";
import { CommandError } from "./exit.js";
import { writeWhole, type Write } from "./files.js";
import { follow, requireCompleted } from "./follow.js";
import { filled, serverCommand, type ServerOptions } from "./options.js";
import { withProgress } from "./progress.js";
import { count, megabytes, show } from "./terminal.js";

type Options = ServerOptions & { session?: string; operation?: string; force?: boolean };

const LAST_LINE = Buffer.from('\n{"weir":"end"}\n');
const NEWLINE = 10;

export function addExport(program: Command): void {
  serverCommand(program, "export", "export the workspace or a session as JSON Lines")
    .argument("<file>", "the file to write, or - for standard output", filled)
    .option("--session <id>", "only this session", filled)
    .addOption(new Option("--operation <id>", "download an earlier export").argParser(filled).conflicts("session"))
    .option("--force", "replace the file if it exists")
    .action(exportTo);
}

async function exportTo(file: string, options: Options): Promise<void> {
  if (file === "-" && process.stdout.isTTY) {
    throw new CommandError("usage", "An export is not for a terminal: name a file, or redirect the output");
  }
  const target = await connect(options);
  if (file === "-") {
    await transfer(target, options, async (bytes) => {
      if (!process.stdout.write(bytes)) await once(process.stdout, "drain");
    });
    return;
  }
  const { operation, size } = await writeWhole(file, options.force ?? false, (write) =>
    transfer(target, options, write),
  );
  const { rows } = operation.result_metadata as { rows: number };
  show(options, operation, [`Exported ${count(rows, "row")} to ${file} (${megabytes(size)}).`]);
}

async function transfer(
  target: Target,
  options: Options,
  write: Write,
): Promise<{ operation: Schemas["Operation"]; size: number }> {
  const { client, path } = target;
  const operation_id =
    options.operation ??
    (await client.post(`${W}/exports`, { params: { path }, body: { session_id: options.session } })).operation_id;
  const operation = await follow(target, operation_id);
  requireCompleted(operation);
  const rows = (operation.result_metadata as { rows?: number } | null)?.rows;

  const params = { path: { ...path, operation_id } };
  const body = await client.get(`${W}/exports/{operation_id}`, { params, parseAs: "stream" });
  return withProgress(async (draw) => {
    let [size, lines, tail] = [0, 0, Buffer.alloc(0)];
    for await (const piece of (body ?? []) as AsyncIterable<Uint8Array>) {
      await write(piece);
      size += piece.length;
      for (let at = piece.indexOf(NEWLINE); at >= 0; at = piece.indexOf(NEWLINE, at + 1)) lines++;
      tail = Buffer.concat([tail, piece.subarray(-LAST_LINE.length)]).subarray(-LAST_LINE.length);
      draw(`downloading: ${megabytes(size)}`, lines, rows);
    }
    // A proxy may end the reply normally although the server broke off, so check for the export's last line.
    if (!tail.equals(LAST_LINE)) {
      throw new CommandError("unreachable", `The download broke off; --operation ${operation_id} tries it again`);
    }
    return { operation, size };
  });
}
