// Runs in the local model's process alone.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as tokenizers from "@huggingface/tokenizers";
import ort from "onnxruntime-node";
import { z } from "zod";
import type { Vector } from "../embedder.js";
import { prefixesOf } from "../prefixes.js";
import type { Input } from "../source.js";
import { average, normalised } from "../vectors.js";
import { TOKENIZER, weightsIn } from "./locate.js";

/** The package's own types do not resolve under NodeNext. */
const { Tokenizer } = tokenizers as unknown as {
  Tokenizer: new (
    tokenizer: object,
    config: object,
  ) => { encode(text: string, options: { add_special_tokens: boolean }): { ids: number[] } };
};

/** Memory grows with the square of a window's length, so a model that takes more still gets no more. */
const MAX_WINDOW = 512;

const length = z.number().min(16).catch(Infinity);
const promptsOf = z.object({ query: z.string(), passage: z.string(), document: z.string() }).partial().catch({});

export type Run = (input: Input) => Promise<{ vector: Vector; tokens: number }>;

/** Each text is run by itself: in a quantized model, a vector would otherwise depend on the rest of its batch. */
export async function loadModel(folder: string, name: string): Promise<Run> {
  const read = (file: string): Record<string, unknown> => {
    const path = join(folder, file);
    return existsSync(path) ? (JSON.parse(readFileSync(path, "utf8")) as Record<string, unknown>) : {};
  };
  const config = read("config.json");
  const tokenizerConfig = read("tokenizer_config.json");
  const tokenizer = new Tokenizer(read(TOKENIZER), tokenizerConfig);
  const encode = (text: string, framed = false): number[] => tokenizer.encode(text, { add_special_tokens: framed }).ids;
  const limits = [
    read("sentence_bert_config.json").max_seq_length,
    tokenizerConfig.model_max_length,
    config.max_position_embeddings,
  ];
  const window = Math.min(MAX_WINDOW, ...limits.map((limit) => length.parse(limit)));

  const prompts = promptsOf.parse(read("config_sentence_transformers.json").prompts);
  const prefixes = prompts.query
    ? { query: prompts.query, passage: prompts.passage ?? prompts.document ?? "" }
    : prefixesOf(`${name} ${z.string().catch("").parse(config._name_or_path)}`);
  // The special tokens that the tokenizer puts around a text go around each window.
  const [bare, framed] = [encode("a"), encode("a", true)];
  const start = framed.indexOf(bare[0] ?? NaN);
  const [opening, closing] = [framed.slice(0, start), framed.slice(start + bare.length)];

  const run = await loadWeights(folder, read("1_Pooling/config.json"));
  return async ({ text, role }) => {
    const head = [...opening, ...encode(prefixes[role].trimEnd())];
    const ids = encode(text.toWellFormed());
    const count = Math.max(Math.ceil(ids.length / Math.max(window - head.length - closing.length, 1)), 1);
    const vectors: Vector[] = [];
    for (let at = 0; at < count; at++) {
      const part = ids.slice(Math.floor((ids.length * at) / count), Math.floor((ids.length * (at + 1)) / count));
      vectors.push(await run([...head, ...part, ...closing]));
    }
    return { vector: average(vectors), tokens: ids.length + count * (head.length + closing.length) };
  };
}

async function loadWeights(
  folder: string,
  pooling: Record<string, unknown>,
): Promise<(ids: number[]) => Promise<Vector>> {
  const weights = weightsIn(folder);
  if (!weights) throw new Error("its folder holds no model.onnx");
  const session = await ort.InferenceSession.create(weights, { intraOpNumThreads: 1, interOpNumThreads: 1 });
  return async (ids) => {
    const known: Record<string, number[]> = {
      input_ids: ids,
      attention_mask: ids.map(() => 1),
      token_type_ids: ids.map(() => 0),
      position_ids: ids.map((_, at) => at),
    };
    const feeds = Object.entries(known)
      .filter(([input]) => session.inputNames.includes(input))
      .map(([input, values]) => [input, new ort.Tensor("int64", BigInt64Array.from(values, BigInt), [1, ids.length])]);
    const outputs = await session.run(Object.fromEntries(feeds) as Record<string, ort.Tensor>);
    const output = outputs.sentence_embedding ?? outputs.last_hidden_state ?? Object.values(outputs)[0];
    const vector =
      output?.data instanceof Float32Array && normalised(pool(output.data, output.dims.at(-1) ?? 0, pooling));
    if (!vector) throw new Error("it gives no usable vector");
    return vector;
  };
}

/** One row from a row for each token: their mean, unless the model asks for the first or the last. */
function pool(rows: Float32Array, width: number, pooling: Record<string, unknown>): ArrayLike<number> {
  if (pooling.pooling_mode_cls_token || pooling.pooling_mode === "cls") return rows.subarray(0, width);
  if (pooling.pooling_mode_lasttoken || pooling.pooling_mode === "lasttoken") return rows.subarray(-width);
  const sums = new Float64Array(width);
  for (let at = 0; at < rows.length; at++) sums[at % width] = (sums[at % width] ?? 0) + (rows[at] ?? 0);
  return sums;
}
