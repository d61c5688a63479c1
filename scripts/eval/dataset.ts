import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { id } from "#weir/http/schemas/fields.js";
import { ScriptError } from "../lib/script.js";

const message = z.object({
  session_id: id,
  peer_id: id,
  content: z.string(),
  created_at: z.string().optional(),
  metadata: z.object({ turn: z.string() }),
});
const reference = z.object({
  session_id: z.string(),
  observations: z.array(z.object({ turns: z.array(z.string()), content: z.string().optional() })),
});

export type Message = z.output<typeof message>;

export type Observation = z.output<typeof reference>["observations"][number] & { session_id: string };

export interface Dataset {
  sessions: Map<string, Message[]>;
  /** The turns that the reference observations rest on. */
  cited: Set<string>;
  observations: Observation[];
}

/** Turn names repeat from one conversation to the next. */
export function turnKey(sessionId: string, turn: string): string {
  return `${sessionId} ${turn}`;
}

export function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => {
    throw new ScriptError(`${folder} is not a folder that can be read.`);
  });
}

export async function readSessions(folder: string, names: string[]): Promise<Dataset["sessions"]> {
  const sessions = new Map<string, Message[]>();
  const turns = new Set<string>();
  for (const line of await readLines(folder, names, "messages.jsonl", message)) {
    const key = turnKey(line.session_id, line.metadata.turn);
    if (turns.has(key)) throw new ScriptError(`Two messages are the same turn: ${JSON.stringify(key)}.`);
    turns.add(key);
    if (!sessions.get(line.session_id)?.push(line)) sessions.set(line.session_id, [line]);
  }
  return sessions;
}

export async function readDataset(folder: string): Promise<Dataset> {
  const names = await namesIn(folder);
  const sessions = await readSessions(folder, names);
  const turns = new Set([...sessions.values()].flat().map((line) => turnKey(line.session_id, line.metadata.turn)));
  const observations = (await readLines(folder, names, "reference.jsonl", reference)).flatMap((line) =>
    line.observations.map((observation) => ({ ...observation, session_id: line.session_id })),
  );
  const cited = new Set(observations.flatMap((found) => found.turns.map((turn) => turnKey(found.session_id, turn))));
  const unknown = [...cited].filter((key) => !turns.has(key)).length;
  if (unknown === cited.size) throw new ScriptError("The reference cites none of the messages.");
  if (unknown > 0) console.error(`${unknown} cited turns are not among the messages, and count as missed.`);
  return { sessions, cited, observations };
}

export async function readLines<Line>(
  folder: string,
  names: string[],
  ending: string,
  schema: z.ZodType<Line>,
): Promise<Line[]> {
  const paths = names.filter((name) => name.endsWith(ending)).map((name) => join(folder, name));
  const files: Line[][] = [];
  for (const path of paths.sort()) files.push(await readJsonLines(path, schema));
  const lines = files.flat();
  if (lines.length === 0) throw new ScriptError(`${folder} needs a file named *${ending} that is not empty.`);
  return lines;
}

export async function readJsonLines<Line>(path: string, schema: z.ZodType<Line>): Promise<Line[]> {
  const lines = (await readText(path)).split("\n").map((line) => line.trim());
  return lines.flatMap((line, index) => (line ? [parse(line, schema, `${path}, line ${index + 1}`)] : []));
}

export async function readJson<Value>(path: string, schema: z.ZodType<Value>): Promise<Value> {
  return parse(await readText(path), schema, path);
}

function readText(path: string): Promise<string> {
  return readFile(path, "utf8").catch(() => {
    throw new ScriptError(`${path} is not a file that can be read.`);
  });
}

function parse<Value>(text: string, schema: z.ZodType<Value>, place: string): Value {
  try {
    return schema.parse(JSON.parse(text));
  } catch (error) {
    const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
    throw new ScriptError(`${place}: ${issue ? [...issue.path, issue.message].join(": ") : "not JSON"}`);
  }
}
