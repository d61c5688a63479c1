import { z } from "zod";
import { ModelError, type Prompt } from "./model.js";
import type { Completion } from "./transport.js";

/** What every server's constrained decoding takes. Anthropic refuses bounds, for one; validation still checks them. */
const PORTABLE = new Set(
  "type properties required additionalProperties items anyOf enum const description $ref $defs".split(" "),
);

export function portableSchema({ name, schema }: Prompt<unknown>): Record<string, unknown> {
  const converted = z.toJSONSchema(schema, {
    io: "input",
    override({ jsonSchema }) {
      if (jsonSchema.oneOf) jsonSchema.anyOf = jsonSchema.oneOf;
      if (jsonSchema.type === "object") jsonSchema.additionalProperties = false;
      for (const key of Object.keys(jsonSchema)) if (!PORTABLE.has(key)) Reflect.deleteProperty(jsonSchema, key);
    },
  });
  return { ...converted, $schema: undefined, title: name };
}

/** No server cuts a prompt shorter than this, and no tokenizer is this much thriftier than Weir's. */
const SMALLEST_CONTEXT_TOKENS = 1024;
const SMALLEST_SHARE = 0.7;

/** The reply, if it is complete and fits the schema. */
export function readReply<Reply>(completion: Completion, schema: z.ZodType<Reply>, promptTokens: number): Reply {
  const { stop, text, inputTokens = promptTokens } = completion;
  if (stop === "length") throw new ModelError("too_long", "The model's reply was cut off at its limit of tokens");
  if (stop === "refusal") throw new ModelError("rejected", "The model refused to answer");
  if (stop === "unfinished") throw new ModelError("bad_reply", "The provider ended the reply early");
  if (inputTokens >= SMALLEST_CONTEXT_TOKENS && inputTokens < promptTokens * SMALLEST_SHARE) {
    throw new ModelError(
      "too_long",
      `The server read only ${inputTokens} of about ${promptTokens} prompt tokens: ` +
        "raise its context length, or lower DERIVER_MAX_INPUT_TOKENS",
    );
  }
  const value = unwrap(text);
  if (value === undefined) throw new ModelError("bad_reply", "The model's reply holds no JSON");
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const problem = [issue?.path.join("."), issue?.code === "custom" ? issue.message : issue?.code].filter(Boolean);
  throw new ModelError("bad_reply", `The model's reply has the wrong shape (${problem.join(": ")})`);
}

export const OPENS_THOUGHT = /^\s*<(think|thinking|reasoning)>/;
const CLOSES_THOUGHT = /<\/(?:think|thinking|reasoning)>/;

/** Finds the JSON after a thought, in a fence or between remarks. It repairs nothing, and never takes a draft. */
function unwrap(text: string): unknown {
  if (!OPENS_THOUGHT.test(text)) {
    // The tag that closes a thought may stand inside one of the reply's strings.
    const whole = parse(text) ?? (/^\s*```/.test(text) ? parse(outermost(text)) : undefined);
    if (whole !== undefined) return whole;
  }
  // Some chat templates open the thought themselves, so that the reply holds only its end.
  const close = CLOSES_THOUGHT.exec(text);
  if (!close && OPENS_THOUGHT.test(text)) return undefined;
  const answer = close ? text.slice(close.index + close[0].length) : text;
  const [, fenced, ...afterFence] = answer.split(/^```\w*/m);
  return parse(outermost(answer)) ?? (afterFence.length === 1 ? parse(fenced ?? "") : undefined);
}

function outermost(text: string): string {
  return text.slice(Math.max(text.indexOf("{"), 0), text.lastIndexOf("}") + 1);
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
