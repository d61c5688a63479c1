import { z } from "zod";
import type { Transaction } from "../../db/database.js";
import type { Params } from "../../db/params.js";
import type { NewItem } from "../../queue/enqueue.js";
import type { Report, Write } from "../../queue/task.js";
import type { StoredText } from "../texts.js";
import type { Corpus, Texts } from "./corpus.js";

type Store = (tx: Transaction) => Promise<void>;

/** One kind of index that is kept in the background: vectors, or words. */
export interface Job {
  taskType: string;
  /** When it changes, every workspace is filled again. */
  version: string;
  corpora: Corpus[];
  /** The condition that a row of the corpus is not indexed as it should be. */
  lacks(corpus: Corpus, params: Params): string;
  /** Does the slow part, and gives what stores the result. */
  make(texts: Texts, work: { itemId: number; signal: AbortSignal }): Promise<Store>;
}

/** A batch ends at either bound. Weights are characters. */
export const BATCH = { items: 64, weight: 30_000 };

export const textPayload = z
  .object({ message_id: z.string(), conclusion_id: z.string(), wiki_text_id: z.string() })
  .partial();

export function thenReport(store: Store, report: Report): Write {
  return async (tx: Transaction): Promise<Report> => {
    await store(tx);
    return report;
  };
}

export function sessionKey(taskType: string, workspaceId: string, sessionId: string): string {
  return [taskType, workspaceId, "session", sessionId].join(":");
}

/** `source` is a message's session, or the pair of a conclusion or a wiki page. */
export function itemFor(taskType: string, { id, source }: Omit<StoredText, "content">, weight: number): NewItem {
  const { workspaceId } = source;
  if ("observerId" in source) {
    const { observerId, observedId } = source;
    const key = [taskType, workspaceId, source.isPage ? "wiki" : "pair", observerId, observedId].join(":");
    const payload = source.isPage ? { wiki_text_id: id } : { conclusion_id: id };
    return { workspaceId, taskType, key, observerId, observedId, weight, payload };
  }
  const { sessionId } = source;
  const key = sessionKey(taskType, workspaceId, sessionId);
  return { workspaceId, taskType, key, sessionId, weight, payload: { message_id: id } };
}
