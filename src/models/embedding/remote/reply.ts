import { z } from "zod";
import { reportedTokens } from "../../client.js";
import { Failure, throwErrorIn } from "../../failure.js";
import type { Vector } from "../embedder.js";
import type { Embedded } from "../source.js";
import { normalised } from "../vectors.js";

const reply = z.object({
  data: z
    .array(
      z.object({
        // Google leaves out an index of 0.
        index: z.int().nullish(),
        embedding: z.union([z.base64(), z.array(z.number())]).nullish(),
      }),
    )
    .nullable(),
  usage: z.object({ prompt_tokens: reportedTokens, total_tokens: reportedTokens }).optional().catch(undefined),
});

/** Worded like a complaint about the format, since it is how some servers answer a request for base64. */
const EMPTY = "no data for this encoding_format";

function unusable(what: string, complaint?: string): Failure {
  return new Failure("breakdown", `The model provider's answer ${what}`, { billable: true, complaint });
}

/** The vectors in the order of the `count` inputs. It throws a Failure unless each input has a sound one of its own. */
export function readEmbeddings(body: unknown, count: number): Embedded {
  throwErrorIn(body);
  const parsed = reply.safeParse(body).data;
  if (!parsed) throw unusable("is not a list of vectors: check the base URL");
  const data = parsed.data ?? [];
  if (data.every(({ embedding }) => !embedding?.length)) throw unusable("holds no vectors", EMPTY);
  if (data.length !== count) throw unusable(`holds ${data.length} vectors for ${count} texts`);

  const byIndex = new Map(data.map(({ index, embedding }, at) => [index ?? at, embedding ?? []]));
  const vectors = data.map((_, at): Vector => {
    const embedding = byIndex.get(at);
    if (embedding === undefined) throw unusable("does not say which vector is for which text");
    const vector = normalised(typeof embedding === "string" ? decode(embedding) : embedding);
    if (!vector) throw unusable("holds a vector that is empty, all zero or not finite");
    return vector;
  });
  if (new Set(vectors.map(({ length }) => length)).size > 1) throw unusable("holds vectors of different lengths");
  return { vectors, tokens: parsed.usage?.prompt_tokens ?? parsed.usage?.total_tokens };
}

function decode(base64: string): number[] {
  const bytes = Buffer.from(base64, "base64");
  if (bytes.length % 4 !== 0) return [];
  return Array.from({ length: bytes.length / 4 }, (_, at) => bytes.readFloatLE(at * 4));
}
