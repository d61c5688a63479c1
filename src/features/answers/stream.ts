import { WeirError } from "../../core/errors.js";
import type { Request } from "../../http/route.js";
import { jsonLine } from "../model-calls/transcript.js";
import type { AnswerReply } from "./schemas.js";

/** A browser drops what it has not yet read of a connection that is cut. */
const CUT_AFTER_MS = 100;

/** The stream begins with the first text, so that whatever fails before it gets a status of its own. */
export async function streamAnswer(
  response: Request["response"],
  run: (onText: (piece: string) => void) => Promise<AnswerReply>,
): Promise<AnswerReply> {
  const { res } = response;
  const send = (event: object, sent?: () => void): void => {
    if (!res.headersSent) {
      response.ctx.respond = false;
      response.set({
        "Content-Type": "text/event-stream; charset=utf-8",
        "Cache-Control": "no-store, no-transform",
        "X-Accel-Buffering": "no",
      });
    }
    res.write(`data: ${jsonLine(event)}\n\n`, sent);
  };
  try {
    const reply = await run((content) => {
      send({ delta: { content }, done: false });
    });
    send({ done: true, ...reply, content: undefined });
    res.end();
    return reply;
  } catch (error) {
    // Honcho's SDKs skip events that they do not know, and would take a stream that merely ends for a whole answer.
    if (res.headersSent) {
      send({ error: error instanceof WeirError ? error.message : "Internal error", done: false }, () =>
        setTimeout(() => res.destroy(), CUT_AFTER_MS),
      );
    }
    throw error;
  }
}
