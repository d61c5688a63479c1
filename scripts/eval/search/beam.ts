import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { readJson, type Message } from "../dataset.js";
import type { Conversation } from "./conversation.js";

const TURN_MS = 20_000;

/** Such as "March-15-2024". */
const anchor = z
  .string()
  .transform((text) => Date.parse(`${text.replaceAll("-", " ")} UTC`))
  .refine(Number.isFinite, "is not a date")
  .nullish();
const turn = z.object({ role: z.enum(["user", "assistant"]), id: z.int(), content: z.string(), time_anchor: anchor });
const chat = z.array(z.object({ time_anchor: anchor, turns: z.array(z.array(turn)) }));
const probes = z.record(
  z.string(),
  z.array(z.looseObject({ question: z.string(), source_chat_ids: z.unknown().optional() })),
);
/** Each category names its answer differently. */
const ANSWERS = ["answer", "ideal_answer", "ideal_response", "ideal_summary", "expected_compliance"];

/** Each subfolder with a chat.json is a conversation, and each of its batches a session. */
export async function readBeam(folder: string, names: string[]): Promise<Conversation[]> {
  const conversations: Conversation[] = [];
  for (const name of names.filter((each) => existsSync(join(folder, each, "chat.json"))).sort()) {
    const batches = await readJson(join(folder, name, "chat.json"), chat);
    const byCategory = await readJson(join(folder, name, "probing_questions/probing_questions.json"), probes);
    const questions = Object.entries(byCategory).flatMap(([category, asked]) =>
      asked.map(({ question, source_chat_ids, ...rest }) => ({
        conversation: name,
        question,
        category,
        answer: ANSWERS.map((name) => rest[name]).find((given) => typeof given === "string"),
        turns: [...new Set(idsIn(source_chat_ids))],
      })),
    );
    conversations.push({ name, sessions: sessionsOf(batches), questions });
  }
  return conversations;
}

function sessionsOf(batches: z.output<typeof chat>): Conversation["sessions"] {
  let time: number | undefined;
  return new Map(
    batches.map((batch, at) => {
      const session_id = `batch-${at + 1}`;
      time = batch.time_anchor ?? time;
      const messages = batch.turns.flat().map(({ role, id, content, time_anchor }): Message => {
        time = time_anchor ?? (time === undefined ? undefined : time + TURN_MS);
        const created_at = time === undefined ? undefined : new Date(time).toISOString();
        return { session_id, peer_id: role, content, created_at, metadata: { turn: String(id) } };
      });
      return [session_id, messages];
    }),
  );
}

/** They come in lists, lists of lists and objects of lists. */
function idsIn(value: unknown): string[] {
  if (typeof value === "number" || typeof value === "string") return [String(value)];
  return value ? Object.values(value).flatMap(idsIn) : [];
}
