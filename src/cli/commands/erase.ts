import { createInterface } from "node:readline";
import { Argument, type Command } from "commander";
import { connect, W } from "./connect.js";
import { CommandError } from "./exit.js";
import { conclude, follow, showAccepted } from "./follow.js";
import { filled, serverCommand, type ServerOptions } from "./options.js";
import { count, note } from "./terminal.js";

type Kind = "peer" | "session" | "workspace";
type Options = ServerOptions & { yes?: boolean; wait: boolean };

export function addErase(program: Command): void {
  serverCommand(program, "erase", "erase a peer, a session or a workspace for good")
    .addArgument(new Argument("<kind>", "what to erase").choices(["peer", "session", "workspace"]))
    .argument("<id>", "its id", filled)
    .option("-y, --yes", "do not ask")
    .option("--no-wait", "return once it is queued")
    .action(erase);
}

async function erase(kind: Kind, id: string, options: Options): Promise<void> {
  if (!options.yes && !(process.stdin.isTTY && process.stderr.isTTY)) {
    throw new CommandError("usage", "Erasing cannot be undone, and there is no terminal to ask on: add --yes");
  }
  if (kind === "workspace" && (options.workspace ?? id) !== id) {
    throw new CommandError("usage", `--workspace names another workspace than ${id}`);
  }
  const target = await connect(kind === "workspace" ? { ...options, workspace: id } : options);
  const { client, path } = target;
  const subject = kind === "workspace" ? `workspace ${id}` : `${kind} ${id} of workspace ${path.workspace_id}`;
  if (!options.yes) {
    note([`This erases ${subject}, its messages and all that was derived from them. It cannot be undone.`]);
    if ((await ask(`Type the ${kind}'s id to go on: `)) !== id) throw new CommandError("error", "Nothing was erased");
  }
  const { operation_id } = await client.post(`${W}/erasures`, { params: { path }, body: { [`${kind}_id`]: id } });
  if (!options.wait) {
    showAccepted(options, target, operation_id);
    return;
  }
  const operation = await follow(target, operation_id);
  conclude(options, operation, `Erased ${subject}, with ${count(operation.progress?.processed ?? 0, "message")}.`);
}

/** Undefined at the end of input. */
async function ask(question: string): Promise<string | undefined> {
  process.stderr.write(question);
  const lines = createInterface({ input: process.stdin, terminal: false });
  try {
    for await (const line of lines) return line.trim();
    return undefined;
  } finally {
    lines.close();
  }
}
