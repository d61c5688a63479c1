import { InvalidArgumentError, type Command } from "commander";
import { WeirApiError, type WeirClient } from "../../client/index.js";
import type { Connection, Send } from "../../features/mcp/api.js";
import { connect } from "./connect.js";
import { interpret } from "./exit.js";
import { serverCommand, type ServerOptions } from "./options.js";
import { note } from "./terminal.js";

type Options = ServerOptions & { peer?: string; session?: string };

export function addMcp(program: Command): void {
  const command = serverCommand(program, "mcp", "give an agent memory: serve MCP on standard input and output")
    .option("--peer <id>", "the tools' default peer; else the key's", anId)
    .option("--session <id>", "the tools' default session; else the key's", anId)
    .action(serve);
  // Its output is JSON anyway.
  command.options.find(({ long }) => long === "--json")?.hideHelp();
}

function anId(value: string): string {
  if (!/^[\w-]{1,512}$/.test(value)) throw new InvalidArgumentError("It may hold only letters, digits, _ and -.");
  return value;
}

async function serve(options: Options): Promise<void> {
  let connection: Connection | undefined;
  const reach = async (): Promise<Connection> => {
    if (connection) return connection;
    const { client, path } = await connect(options, { mayBeNew: true }).catch((error: unknown) => {
      throw interpret(error);
    });
    return (connection = { workspaceId: path.workspace_id, send: sendBy(client) });
  };
  // An editor starts this once, and perhaps before Weir. So each tool call tries again.
  await reach().catch((error: unknown) => {
    const { reason, message } = interpret(error);
    if (reason !== "unreachable") throw error;
    note([`weir: ${message}`]);
  });
  const { serveStdio } = await import("../../features/mcp/stdio.js");
  serveStdio({ peerId: options.peer, sessionId: options.session }, options.apiKey ?? process.env.WEIR_API_KEY, reach);
}

function sendBy(client: WeirClient): Send {
  return async ({ method, path, ...init }) => {
    const call = client[method] as (path: string, init: object) => Promise<unknown>;
    try {
      return { status: 200, body: await call(path, init) };
    } catch (error) {
      if (error instanceof WeirApiError) return { status: error.status, body: { detail: error.detail } };
      throw interpret(error);
    }
  };
}
