import { WeirError } from "../../core/errors.js";
import { cleanText } from "../../core/text.js";
import { countTokens } from "../../core/tokens.js";
import type { Context } from "../../db/context.js";
import { ModelError, type Call, type Model, type Words } from "../../models/model.js";
import { masksSecrets } from "../chat/workspace-row.js";
import { roomBeside } from "../model-calls/ask.js";
import { maskSecrets } from "../speech/secrets.js";
import { replySchema } from "./format/conform.js";
import { distinct, findNotes, type Note } from "./notes.js";
import {
  answerInstructions,
  boundedSearches,
  layOut,
  MAX_QUERIES,
  questionLine,
  searchesReply,
  searchInstructions,
} from "./prompt.js";
import type { Question } from "./question.js";

export interface Asking {
  context: Context;
  model: Model;
  question: Question;
  signal: AbortSignal;
  onText?: (piece: string) => void;
}

export interface Composed {
  text: string;
  model: string;
  truncated: boolean;
  shown: Note[];
}

/** A prompt that is too long for the model is halved, and an unusable reply asked for again, within so many tries. */
const MAX_TRIES = 3;
const LEAST_NOTE_TOKENS = 300;
const TOKENS_PER_SEARCH = 600;
const SEARCHES_OUTPUT_TOKENS = 250;

/** Lets the model search until it has enough, finds nothing new, or has used the level's rounds. */
export async function searchAgain(asking: Asking, first: Note[]): Promise<{ notes: Note[]; searched: string[] }> {
  const { context, model, question } = asking;
  const searched: string[] = [];
  let notes = first;
  for (let round = 0; round < question.level.rounds; round++) {
    const queries = await withNotes(asking, searchInstructions(question), notes, searched, async (words, call) => {
      const shape = { name: "queries", schema: searchesReply, bounded: boundedSearches };
      try {
        return (await model.ask({ ...words, ...shape, maxOutputTokens: SEARCHES_OUTPUT_TOKENS }, call)).reply.queries;
      } catch (error) {
        // A model that cannot plan may still answer.
        if (isUnusable(error)) return [];
        throw error;
      }
    });
    const before = notes.length;
    for (const query of queries.result.slice(0, MAX_QUERIES).map(cleanText)) {
      if (searched.includes(query)) continue;
      searched.push(query);
      notes = distinct([...notes, ...(await findNotes(context, question.view, query, TOKENS_PER_SEARCH))]);
    }
    if (notes.length === before) break;
  }
  return { notes, searched };
}

export async function compose(asking: Asking, notes: Note[]): Promise<Composed> {
  const { model, question, onText } = asking;
  const { format, level } = question;
  const { result, shown } = await withNotes(
    asking,
    answerInstructions(question),
    notes,
    undefined,
    async (words, call) => {
      const prompt = { ...words, maxOutputTokens: level.maxOutputTokens };
      if (!format) {
        const { reply, ...by } = await model.write({ ...prompt, onText }, call);
        return { ...reply, ...by };
      }
      // Whole even in a stream, since JSON cannot be checked before its end.
      const shape = { name: "answer", schema: replySchema(format.shape), clientSchema: format.sent };
      const { reply, ...by } = await model.ask({ ...prompt, ...shape }, call);
      const text = JSON.stringify(reply);
      onText?.(text);
      return { text, truncated: false, ...by };
    },
  );
  return { ...result, shown };
}

function isUnusable(error: unknown): boolean {
  return error instanceof ModelError && (error.fault === "bad_reply" || error.excess === "reply");
}

/** Makes a call with as many of the notes as the model can take. */
async function withNotes<Result>(
  { context, model, question, signal }: Asking,
  system: string,
  notes: Note[],
  searched: string[] | undefined,
  send: (words: Words, call: Call) => Promise<Result>,
): Promise<{ result: Result; shown: Note[] }> {
  const { workspaceId } = question.view;
  const query = (await masksSecrets(context.db, workspaceId)) ? maskSecrets(question.query) : question.query;
  const last = questionLine(query, searched);
  const fixed = (await countTokens(system)) + (await countTokens(last));
  const most = (await roomBeside(context, system)) - (await countTokens(last));
  if (most < LEAST_NOTE_TOKENS) {
    throw new WeirError("invalid", "The query and its response_format leave no room under DERIVER_MAX_INPUT_TOKENS");
  }
  for (let tries = 1; ; tries++) {
    const room = Math.min(most, Math.max(model.size.room - fixed, LEAST_NOTE_TOKENS));
    const { shown, lines, tokens } = await layOut(notes, room);
    const promptTokens = fixed + tokens;
    model.size.taken(promptTokens);
    try {
      const result = await send({ system, user: [...lines, last].join("\n") }, { workspaceId, promptTokens, signal });
      model.size.answered(promptTokens);
      return { result, shown };
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      const shrinks = error.excess === "prompt" && tokens > LEAST_NOTE_TOKENS;
      if (shrinks) model.size.tooMuch(promptTokens);
      if (error.isFinal || tries === MAX_TRIES || !(shrinks || error.fault === "bad_reply")) throw error;
    }
  }
}
