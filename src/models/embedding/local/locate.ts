import { createHash } from "node:crypto";
import { closeSync, existsSync, fstatSync, openSync, readSync } from "node:fs";
import { homedir } from "node:os";
import { basename, isAbsolute, join, resolve } from "node:path";
import { SetupError, toError } from "../../../core/errors.js";
import { laxBoolean } from "../../../core/lax.js";
import type { Settings } from "../../../core/settings/schema.js";

export interface Hub {
  url: string;
  offline: boolean;
  revision: string;
  /** If set, exactly these files are fetched, and must have these SHA-256 sums. */
  pinned?: Record<string, string>;
}

export interface LocalModel {
  name: string;
  id: string;
  folder: string;
  /** Missing for a folder of the user's. */
  hub?: Hub;
}

/** Where a model's weights may be, the smallest first. */
export const WEIGHTS = ["onnx/model_quantized.onnx", "model_quantized.onnx", "onnx/model.onnx", "model.onnx"];
export const TOKENIZER = "tokenizer.json";

const DEFAULT = {
  name: "Xenova/all-MiniLM-L6-v2",
  revision: "751bff37182d3f1213fa05d7196b954e230abad9",
  pinned: {
    [TOKENIZER]: "da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0",
    "tokenizer_config.json": "9261e7d79b44c8195c1cada2b453e55b00aeb81e907a6664974b4d7776172ab3",
    "onnx/model_quantized.onnx": "afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1",
  },
};
const HUB_NAME = /^\w[\w.-]*\/\w[\w.-]*$/;
const SAMPLES = { count: 64, bytes: 4096 };

export function weightsIn(folder: string): string | undefined {
  return WEIGHTS.map((file) => join(folder, file)).find((path) => existsSync(path));
}

/** Where the model of this name or folder is, or will be once it is downloaded. */
export function locateModel(given: string | undefined, settings: Settings): LocalModel {
  const name = given ?? DEFAULT.name;
  const folder = resolve(name);
  const weights = given === undefined ? undefined : weightsIn(folder);
  if (weights && existsSync(join(folder, TOKENIZER))) {
    return { name: basename(folder), id: `local:${fingerprint(weights)}`, folder };
  }
  if (!HUB_NAME.test(name)) {
    throw new SetupError(
      `EMBEDDING_MODEL must be a name like ${DEFAULT.name}, or a folder with ${TOKENIZER} and model.onnx. ` +
        "For a server's model, set EMBEDDING_BASE_URL or EMBEDDING_API_KEY",
    );
  }
  const { revision, pinned } = name === DEFAULT.name ? DEFAULT : { revision: "main", pinned: undefined };
  const url = (settings.HF_ENDPOINT ?? "https://huggingface.co").replace(/\/+$/, "");
  const hub = { url, offline: laxBoolean(settings.HF_HUB_OFFLINE) ?? false, revision, pinned };
  return { name, id: `local:${name}`, folder: join(cacheFolder(settings), "weir", "models", name, revision), hub };
}

function cacheFolder({ XDG_CACHE_HOME: given }: Settings): string {
  if (given && isAbsolute(given)) return given;
  try {
    return join(homedir(), ".cache");
  } catch {
    throw new SetupError("this user has no home folder for the embedding model: set XDG_CACHE_HOME");
  }
}

/** Tells weights apart wherever they lie, without the wait of reading them whole. */
function fingerprint(path: string): string {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const { size } = fstatSync(file);
    const hash = createHash("sha256").update(String(size));
    const sample = Buffer.alloc(SAMPLES.bytes);
    for (let at = 0; at < SAMPLES.count; at++) {
      hash.update(sample.subarray(0, readSync(file, sample, { position: Math.floor((size * at) / SAMPLES.count) })));
    }
    return hash.digest("hex").slice(0, 16);
  } catch (error) {
    throw new SetupError(`the model in EMBEDDING_MODEL cannot be read (${toError(error).message})`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
