import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import type { Grants } from "../../http/auth/access.js";
import { PEER, route, WORKSPACE, type Request } from "../../http/route.js";
import { isMemberOfAll } from "../chat/access.js";
import { answer } from "./answer.js";
import { readQuestion, sessionsIn } from "./question.js";
import { answerReply, peerQuestion, workspaceQuestion, type AnswerReply, type QuestionBody } from "./schemas.js";
import { streamAnswer } from "./stream.js";

const OWN_MEMORY: Grants<unknown, QuestionBody> = {
  peer: {
    only: "without a scope, and for sessions that its peer is now a member of",
    holds: (key, { app, body }) => body.scope === undefined && isMemberOfAll(app, key, sessionsIn(body) ?? []),
  },
};

const DESCRIPTION =
  "Without a model the answer quotes the best evidence, and says so. With `stream`, each event's data is " +
  '`{"delta": {"content": …}, "done": false}`, and the last is the Answer without `content`, with `"done": true`. ' +
  'A stream that breaks gets `{"error": …, "done": false}`, and its connection is cut.';

const shared = {
  method: "post",
  tag: "memory",
  description: DESCRIPTION,
  reply: answerReply,
  rawReply: { "text/event-stream": z.string() },
  // A model may take long, and other requests must not wait for that.
  lingers: true,
  errors: {
    404: "No such target, session or scope",
    429: "The workspace's budget is spent, or a limit per minute is reached; see Retry-After",
    502: "The model gave no usable answer",
    503: "The model's provider or the database is unavailable, or the server is busy; see Retry-After",
  },
  handle,
} as const;

export const answerRoutes = [
  route({
    ...shared,
    id: "chatWithPeer",
    path: `${PEER}/chat`,
    access: OWN_MEMORY,
    summary: "Answer a question from what a peer remembers",
    body: peerQuestion,
  }),
  route({
    ...shared,
    id: "chatWithWorkspace",
    path: `${WORKSPACE}/chat`,
    summary: "Answer a question from all of a workspace's memory",
    body: workspaceQuestion,
  }),
];

async function handle({
  app,
  params,
  body,
  response,
}: Request<{ workspace_id: string; peer_id?: string }, unknown, unknown, QuestionBody>): Promise<AnswerReply> {
  // Not `ended`, which fires as a shutdown begins: an answer may finish within the grace period.
  const gone = new AbortController();
  const hangUp = (): void => {
    gone.abort(new WeirError("bad_request", "The client has gone"));
  };
  if (response.res.closed) hangUp();
  response.res.once("close", hangUp);

  const question = await readQuestion(app, params, body);
  if (!body.stream) return answer(app, question, { signal: gone.signal });
  return streamAnswer(response, (onText) => answer(app, question, { signal: gone.signal, onText }));
}
