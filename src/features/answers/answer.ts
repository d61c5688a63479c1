import { WeirError } from "../../core/errors.js";
import type { ApiContext } from "../../http/route.js";
import { ModelError } from "../../models/model.js";
import { BUILTIN } from "../model-calls/ask.js";
import { readBackground } from "./background.js";
import { compose, searchAgain, type Asking, type Composed } from "./by-model.js";
import { distinct, findNotes, type Note } from "./notes.js";
import type { Question } from "./question.js";
import { NOTHING, quote } from "./quote.js";
import type { AnswerReply } from "./schemas.js";

export const CHAT = "chat";

type Listener = Pick<Asking, "signal" | "onText">;

export async function answer(app: ApiContext, question: Question, listener: Listener): Promise<AnswerReply> {
  const model = app.models[CHAT];
  if (!model && question.format) {
    throw new WeirError("invalid", "response_format needs a model, and none is set: set LLM_API_KEY or LLM_BASE_URL");
  }
  const withoutModel = (text: string, shown: Note[]): Composed => {
    listener.onText?.(text);
    return { text, shown, model: BUILTIN, truncated: false };
  };

  const found = await findNotes(app, question.view, question.query, question.level.tokens);
  const first = distinct([...found, ...(await readBackground(app, question, found))]);
  if (!model) {
    const { content, quoted } = quote(question, first, app.embedder?.unrelated);
    return toReply(question, withoutModel(content, quoted), []);
  }
  try {
    const asking = { context: app, model, question, ...listener };
    const { notes, searched } = await searchAgain(asking, first);
    // With nothing to read, a model could only make something up.
    const isBlank = notes.length === 0 && !question.format;
    return toReply(question, isBlank ? withoutModel(NOTHING, []) : await compose(asking, notes), searched);
  } catch (error) {
    throw error instanceof ModelError ? toRefusal(error) : error;
  }
}

function toRefusal({ fault, message, waitMs, excess }: ModelError): WeirError {
  const wait = { retryAfterSeconds: Math.max(Math.ceil(waitMs / 1000), 1) };
  if (fault === "limited") return new WeirError("limited", message, wait);
  if (fault === "provider" || fault === "broke") return new WeirError("unavailable", message, wait);
  return new WeirError(fault === "rejected" || excess === "prompt" ? "invalid" : "bad_gateway", message);
}

function toReply(question: Question, { text, model, truncated, shown }: Composed, searched: string[]): AnswerReply {
  const sources = new Map<string, Note>();
  for (const note of shown.toSorted((a, b) => Number(a.score === null) - Number(b.score === null))) {
    const key = `${note.kind} ${note.id}`;
    const other = sources.get(key);
    sources.set(key, other ? { ...other, content: `${other.content}\n${note.content}` } : note);
  }
  return {
    content: text || null,
    answered_by: model,
    truncated,
    sources: [...sources.values()].map(
      ({ kind, id, content, score, peer_id, session_id, stated_at, level, outdated_by }) => {
        return { kind, id, content, score, peer_id, session_id, stated_at, level, outdated_by };
      },
    ),
    ...(question.withEvidence && { evidence: toEvidence([...sources.values()], [question.query, ...searched]) }),
  };
}

function toEvidence(sources: Note[], queries: string[]): AnswerReply["evidence"] {
  return {
    conclusions: sources.flatMap(({ id, content, session_id, inner: { conclusion } }) => {
      if (!conclusion) return [];
      const { level, created_at, source_ids } = conclusion;
      return { id, level, content, created_at, session_id, source_ids: source_ids ?? [] };
    }),
    messages: sources.flatMap(({ kind, id, session_id, peer_id, stated_at }) =>
      kind === "message" && session_id && stated_at ? { id, session_id, peer_id, created_at: stated_at } : [],
    ),
    tool_calls: queries.map((query) => ({ tool_name: "recall", tool_input: { query } })),
    reasoning_trace_id: null,
  };
}
