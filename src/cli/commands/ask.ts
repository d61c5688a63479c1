import { Option, type Command } from "commander";
import type { ChatEvent, Schemas } from "../../client/index.js";
import { connect } from "./connect.js";
import { CommandError } from "./exit.js";
import { filled, phrase, serverCommand, type ServerOptions } from "./options.js";
import { requireSubjects } from "./subjects.js";
import { clip, figure, note, print, printProse, show, table } from "./terminal.js";
import { day } from "./words.js";

type Level = Schemas["ReasoningLevel"];
type Options = ServerOptions & { peer?: string; target?: string; session?: string; level?: Level };
type Ending = Omit<Schemas["Answer"], "content">;

const LEVELS: Level[] = ["minimal", "low", "medium", "high", "max"];
const SHOWN_SOURCES = 5;

export function addAsk(program: Command): void {
  serverCommand(program, "ask", "answer a question from memory, and show the sources")
    .argument("<question...>", "what to ask")
    .option("--peer <id>", "ask what this peer knows; else the key's peer, else the whole workspace", filled)
    .option("--target <id>", "about this other peer", filled)
    .option("--session <id>", "only from this session", filled)
    .addOption(new Option("--level <level>", "how hard a model searches; by default low").choices(LEVELS))
    .action(ask);
}

async function ask(words: string[], options: Options): Promise<void> {
  const question = phrase(words, "question");
  const server = await connect(options);
  const { peer = server.key.peer, target, session, level } = options;
  if (target && !peer) throw new CommandError("usage", "--target needs --peer, who is asked about it");
  await requireSubjects(server, { peer, target, session });
  const workspace = server.client.workspace(server.path.workspace_id);
  const asked = peer ? workspace.peer(peer) : workspace;
  const fields = { target, session_id: session, reasoning_level: level };

  if (options.json) {
    show(options, await asked.chat(question, fields), []);
  } else if (process.stdout.isTTY) {
    await stream(asked.chatStream(question, fields));
  } else {
    // A file or a pipe gets the whole answer or none of it.
    const { content, ...ending } = await asked.chat(question, fields);
    printProse(content ?? "");
    finish(content ?? "", ending);
  }
}

async function stream(events: AsyncIterable<ChatEvent>): Promise<void> {
  let text = "";
  try {
    for await (const event of events) {
      if (event.done) {
        finish(text, event);
      } else {
        printProse(event.delta.content);
        text += event.delta.content;
      }
    }
  } catch (error) {
    endLine(text);
    throw error;
  }
}

function endLine(printed: string): void {
  if (printed && !printed.endsWith("\n")) printProse("\n");
}

function kindOf({ kind, id, level }: Ending["sources"][number]): string {
  if (kind === "wiki") return `wiki ${id}`;
  return level === null || level === "explicit" ? kind : `inferred (${level})`;
}

function finish(printed: string, { truncated, sources }: Ending): void {
  endLine(printed);
  if (!printed) note(["weir: The model wrote nothing."]);
  if (truncated) note(["weir: The answer was cut at its limit of tokens."]);
  if (sources.length === 0) return;
  const rows = sources
    .slice(0, SHOWN_SOURCES)
    .map((source) => [
      source.outdated_by ? `outdated ${kindOf(source)}` : kindOf(source),
      source.stated_at && day(source.stated_at),
      source.session_id,
      source.peer_id,
      clip(source.content),
    ]);
  const more = sources.length - rows.length;
  print([
    "",
    ...table([["SOURCE", "DAY", "SESSION", "PEER", "TEXT"], ...rows]),
    ...(more > 0 ? [`and ${figure(more)} more; --json lists all.`] : []),
  ]);
}
