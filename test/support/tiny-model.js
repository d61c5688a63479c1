import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { cleanUp } from "./clean-up.js";

export const WORDS = ["[UNK]", "[CLS]", "[SEP]", "query", "passage", ":", "a", "cat", "dog", "broken"];

const varint = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >> 7)]);

/** A protobuf message from `[field number, value]` pairs. */
function message(...fields) {
  return Buffer.from(
    fields.flatMap(([field, value]) => {
      if (typeof value === "number") return [field * 8, ...varint(value)];
      const bytes = Buffer.from(value);
      return [field * 8 + 2, ...varint(bytes.length), ...bytes];
    }),
  );
}

/** One ONNX Gather, which gives each token a dimension of its own. The last word has no row, and so fails. */
function weights() {
  const size = WORDS.length - 1;
  const identity = Float32Array.from({ length: size * size }, (_, at) => Number(at % (size + 1) === 0));
  const [FLOAT, INT64] = [1, 7];
  const value = (name, type) => message([1, name], [2, message([1, message([1, type])])]);
  const graph = message(
    [1, message([1, "table"], [1, "input_ids"], [2, "last_hidden_state"], [4, "Gather"])],
    [2, "tiny"],
    [5, message([1, size], [1, size], [2, FLOAT], [8, "table"], [9, identity.buffer])],
    [11, value("input_ids", INT64)],
    [12, value("last_hidden_state", FLOAT)],
  );
  return message([1, 8], [7, graph], [8, message([2, 13])]);
}

/** The files of a real, tiny model by their paths. Each of `configs` becomes JSON. */
export function tinyModel(configs = {}) {
  const vocab = Object.fromEntries(WORDS.map((word, id) => [word, id]));
  const tokenizer = {
    added_tokens: [],
    normalizer: null,
    pre_tokenizer: { type: "BertPreTokenizer" },
    post_processor: { type: "BertProcessing", cls: ["[CLS]", 1], sep: ["[SEP]", 2] },
    decoder: null,
    model: { type: "WordPiece", unk_token: "[UNK]", continuing_subword_prefix: "##", vocab },
  };
  const texts = Object.entries({ "tokenizer.json": tokenizer, ...configs }).map(([k, v]) => [k, JSON.stringify(v)]);
  return { ...Object.fromEntries(texts), "onnx/model.onnx": weights() };
}

/** The words that went into a vector of that model. */
export const wordsIn = (vector) => WORDS.filter((_, at) => vector[at] > 0).join(" ");

/** A temporary folder with these files. */
export function folderOf(t, files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "weir-model-"));
  cleanUp(t, () => rmSync(folder, { recursive: true, force: true }));
  for (const [file, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), content);
  }
  return folder;
}
