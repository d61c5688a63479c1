import type { z } from "zod";
import { countTokens } from "../core/tokens.js";
import { ModelError } from "./model.js";
import type { Completion } from "./transport.js";

/**
 * For detecting a prompt that the server silently truncated. No server truncates to fewer tokens than the first value,
 * and no tokenizer counts less than the second value's share of Weir's own count.
 */
const SMALLEST_CONTEXT_TOKENS = 1024;
const SMALLEST_SHARE = 0.7;

/** No tokenizer counts so much less than Weir's that a reply within its limit comes to this share of it. */
const OVER_LIMIT = 1.25;

/** The reply, if it is complete and fits the schema. `limit` is the output token limit that was sent. */
export async function readReply<Reply>(
  completion: Completion,
  schema: z.ZodType<Reply>,
  { promptTokens, limit }: { promptTokens: number; limit: number },
): Promise<Reply> {
  const { stop, text } = completion;
  if (stop === "length") throw cutOff();
  checkCompletion(completion, promptTokens);
  const value = unwrap(text);
  if (value === undefined) throw new ModelError("bad_reply", "The model's reply holds no JSON");
  if (text.length > limit / 4 && (await countTokens(JSON.stringify(value), limit * OVER_LIMIT)) > limit * OVER_LIMIT) {
    throw new ModelError("too_long", "The model's reply ran past its limit of tokens", { excess: "reply" });
  }
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const problem = [issue?.path.join("."), issue?.code === "custom" ? issue.message : issue?.code].filter(Boolean);
  throw new ModelError("bad_reply", `The model's reply has the wrong shape (${problem.join(": ")})`);
}

export function cutOff(): ModelError {
  return new ModelError("too_long", "The model's reply was cut off at its limit of tokens", { excess: "reply" });
}

/** Throws for what spoils a reply of any form. */
export function checkCompletion({ stop, inputTokens }: Completion, promptTokens: number): void {
  if (stop === "refusal") throw new ModelError("rejected", "The model refused to answer");
  if (stop === "unfinished") throw new ModelError("bad_reply", "The provider did not end the reply normally");
  if (inputTokens && inputTokens >= SMALLEST_CONTEXT_TOKENS && inputTokens < promptTokens * SMALLEST_SHARE) {
    throw new ModelError(
      "too_long",
      `The server read only ${inputTokens} of about ${promptTokens} prompt tokens: ` +
        "raise its context length, or lower DERIVER_MAX_INPUT_TOKENS",
      { excess: "prompt" },
    );
  }
}

export const OPENS_THOUGHT = /^\s*<(think|thinking|reasoning)>/;
export const CLOSES_THOUGHT = /<\/(?:think|thinking|reasoning)>/;

/**
 * Finds the JSON in a reply: after a <think> block, in a code fence or amid prose. It repairs nothing, and never takes
 * JSON from inside the <think> block.
 */
function unwrap(text: string): unknown {
  // Some chat templates write the opening <think> themselves, so the reply has only the closing tag.
  const close = CLOSES_THOUGHT.exec(text);
  if (!OPENS_THOUGHT.test(text)) {
    const json = findJson(text);
    // A closing tag within one of the JSON's strings is data.
    if (json !== undefined && (!close || json.includes(close[0]))) return parse(json);
  }
  return close ? parse(findJson(text.slice(close.index + close[0].length)) ?? "") : undefined;
}

function findJson(text: string): string | undefined {
  const braced = text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1);
  const [, fenced = "", ...afterFence] = text.split(/^```\w*/m);
  return [text, braced, afterFence.length === 1 ? fenced : ""].find((candidate) => parse(candidate) !== undefined);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
