import { createHash, randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { z } from "zod";
import { DAY } from "../../../core/time.js";
import { filesOf, type FetchFile } from "./hub.js";
import { TOKENIZER, WEIGHTS, type Hub, type LocalModel } from "./locate.js";

const CONFIGS = [
  "tokenizer_config.json",
  "config.json",
  "sentence_bert_config.json",
  "config_sentence_transformers.json",
  "1_Pooling/config.json",
];
const SUMS = "sums.json";
const PARTIAL = "partial-";

type Sums = Record<string, string>;

/** Whether the model's folder holds every file as it was downloaded. */
export async function isCached({ folder }: LocalModel, { pinned }: Hub): Promise<boolean> {
  try {
    const sums =
      pinned ?? z.record(z.string(), z.string()).parse(JSON.parse(await readFile(join(folder, SUMS), "utf8")));
    for (const [file, sum] of Object.entries(sums)) {
      const hash = createHash("sha256");
      for await (const chunk of createReadStream(join(folder, file))) hash.update(chunk as Buffer);
      if (hash.digest("hex") !== sum) return false;
    }
    return true;
  } catch {
    return false;
  }
}

/** Fills a folder of its own and then renames it, so that no process ever sees a part of a model. */
export async function download(model: LocalModel, hub: Hub, stopping: AbortSignal): Promise<void> {
  const parent = dirname(model.folder);
  const partial = join(parent, PARTIAL + randomUUID());
  await mkdir(partial, { recursive: true });
  try {
    await removeAbandoned(parent);
    await writeFile(
      join(partial, SUMS),
      JSON.stringify(await fetchAll(filesOf(model.name, hub, stopping), partial, hub)),
    );
    const publish = (): Promise<void> => rename(partial, model.folder);
    await publish().catch(async () => {
      // Either another process was quicker, or a damaged copy is in the way.
      if (await isCached(model, hub)) return;
      await rm(model.folder, { recursive: true, force: true });
      await publish();
    });
  } finally {
    await rm(partial, { recursive: true, force: true });
  }
}

async function fetchAll(fetchFile: FetchFile, folder: string, { pinned }: Hub): Promise<Sums> {
  const sums: Sums = {};
  const fetchFirst = async (files: string[]): Promise<string | undefined> => {
    for (const file of files) {
      const sum = await fetchFile(file, join(folder, file));
      if (sum === undefined) continue;
      sums[file] = sum;
      return file;
    }
    return undefined;
  };
  const need = async (files: string[]): Promise<string> => {
    const found = await fetchFirst(files);
    if (!found) throw new Error(`The hub has no ${files.join(" or ")} for this model`);
    return found;
  };
  if (pinned) {
    for (const file of Object.keys(pinned)) await need([file]);
    return sums;
  }
  await need([TOKENIZER]);
  // A large model keeps its numbers in a second file.
  for (const file of [`${await need(WEIGHTS)}_data`, ...CONFIGS]) await fetchFirst([file]);
  return sums;
}

/** What a killed process left. A younger one may be that of a process which still runs. */
async function removeAbandoned(parent: string): Promise<void> {
  const paths = (await readdir(parent)).filter((name) => name.startsWith(PARTIAL)).map((name) => join(parent, name));
  await Promise.allSettled(
    paths.map(async (path) => {
      if (Date.now() - (await stat(path)).mtimeMs > DAY * 1000) await rm(path, { recursive: true });
    }),
  );
}
