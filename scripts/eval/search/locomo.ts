import { ScriptError } from "../../lib/script.js";
import { readLines, readSessions, type Message } from "../dataset.js";
import { question, type Conversation } from "./conversation.js";

const QUESTIONS = "questions.jsonl";

/** The ids of a conversation's sessions start with its name. So may those of its peers, which lose that part. */
export async function readLocomo(folder: string, names: string[]): Promise<Conversation[]> {
  if (!names.some((name) => name.endsWith(QUESTIONS))) return [];
  const sessions = [...(await readSessions(folder, names))];
  const questions = await readLines(folder, names, QUESTIONS, question);
  return [...new Set(questions.map(({ conversation }) => conversation))].map((name) => {
    const own = sessions.filter(([id]) => after(name, id) !== undefined);
    const turns = own.flatMap(([, messages]) => messages.map(({ metadata }) => metadata.turn));
    if (turns.length === 0) throw new ScriptError(`No session belongs to the conversation ${JSON.stringify(name)}.`);
    if (new Set(turns).size < turns.length) {
      throw new ScriptError(`Two messages of the conversation ${JSON.stringify(name)} are the same turn.`);
    }
    const bySpeaker = (message: Message): Message => ({
      ...message,
      peer_id: after(name, message.peer_id) || message.peer_id,
    });
    return {
      name,
      sessions: new Map(own.map(([id, messages]) => [id, messages.map(bySpeaker)])),
      questions: questions.filter(({ conversation }) => conversation === name),
    };
  });
}

/** What follows the name and a separator, so that "chat-1" does not own "chat-10-a". */
function after(name: string, id: string): string | undefined {
  if (!id.startsWith(name)) return undefined;
  const rest = id.slice(name.length);
  return /[-_]$/.test(name) ? rest : /^(?:$|[-_](.*))/.exec(rest)?.[0].slice(1);
}
