import type { Service } from "../core/duty.js";
import type { Logger } from "../core/log.js";
import type { Settings } from "../core/settings/schema.js";
import type { Context } from "../db/context.js";
import type { Transaction } from "../db/database.js";
import type { EventType } from "../events/log.js";
import type { ApiContext, Route } from "../http/route.js";
import type { ModelUse } from "../models/endpoint.js";
import type { Account } from "../models/ledger.js";
import type { Models } from "../models/model.js";
import type { NewItem } from "../queue/enqueue.js";
import type { TaskType } from "../queue/task.js";
import type { Audience } from "./chat/audience.js";
import type { SessionRef } from "./chat/resource.js";
import type { Waited, WaitOptions } from "./chat/stages.js";
import type { Accepted, MessageWork } from "./chat/work.js";
import type { Named } from "./conclusions/derive/named.js";
import type { Pair } from "./conclusions/pair.js";
import type { ExportRecord } from "./records.js";
import type { Section } from "./sections.js";
import type { Table } from "./tables.js";
import type { StoredText } from "./texts.js";

/** All that the rest of Weir knows of a feature. docs/adding-a-feature.md shows one from start to finish. */
export interface Feature {
  /** The tables that it owns, and that no other folder writes. */
  tables: Record<string, Table>;
  routes?(features: readonly Feature[]): Route[];
  /** The groups that it adds to openapi.yaml, each with its description. */
  tags?: Record<string, string>;
  tasks?(deriver: Deriver): TaskType[];
  /** Those of its task types that can have a model. */
  modelUses?: ModelUse[];
  /** For work units whose key holds a session's or a peer's id: patterns of what comes before the id. */
  unitKeys?: { session?: string; peer?: string };
  events?: EventType[];
  /** What runs in the background of a process. `work` has the worker's pool. */
  services?(process: { app: ApiContext; work: Context; models: Models; api: boolean; worker: boolean }): Service[];
  /** Removes at most `limit` rows that are past their retention, and says how many. */
  cleanUp?: (context: Context, limit: number) => Promise<number>;
  /** Its kinds of line in an export, in the order of the file, and how to read them, in the order of reading. */
  records?: ExportRecord[];
  sections?: Section[];

  // A feature imports only those before it in the list. These are how it calls the later ones.

  /** The queue items that a new message causes. */
  messageWork?(settings: Settings, message: Accepted, audience: Audience): MessageWork[];
  /** The queue items that any stored message or imported conclusion causes, derived from or not. */
  textWork?(context: Context, text: StoredText): NewItem[];
  /** Serves `?wait=`. It never throws, since the messages are stored whatever happens. */
  waitForStage?: (app: ApiContext, options: WaitOptions) => Promise<Waited>;
  /** Deletes a message as its route does, for an import that says it was deleted. Returns the operation's id. */
  deleteMessage?(tx: Transaction, context: Context, ref: SessionRef, id: string): Promise<number>;
  /**
   * These run in the transaction that changes a pair's conclusions, which holds the pair's lock. For a batch that only
   * adds, every feature's `conclusionsStated` runs at the same time.
   */
  conclusionsStated?(tx: Transaction, context: Context, stated: Stated): Promise<void>;
  conclusionsDeleted?(tx: Transaction, context: Context, pair: Pair, only?: "inferences"): Promise<void>;
  /** Any other change: some were superseded by a dream or imported, or their entities have changed. */
  conclusionsChanged?(tx: Transaction, context: Context, pair: Pair): Promise<void>;
  /** A client has deleted or corrected a conclusion. The sessions of its sources are locked too. */
  conclusionRetracted?(tx: Transaction, context: Context, retracted: Retracted): Promise<void>;
  /** A conclusion's text has been changed in place. */
  conclusionReworded?(tx: Transaction, context: Context, workspaceId: string, id: string): Promise<void>;
}

/** Conclusions that are new or were said again, and those that deriving again no longer found. */
export interface Stated extends Pair {
  /** Whose configuration applies; null for the workspace's. */
  sessionId: string | null;
  added: string[];
  updated: string[];
  removed: string[];
  /** What a model says that the added ones mention. It has not been checked. */
  named?: { id: string; names: Named[] }[];
  /** The added ones in the order stored, if the caller has them at hand. */
  texts?: { id: string; content: string }[];
}

export interface Retracted extends Pair {
  /** The conclusion, and then its duplicates. */
  ids: string[];
  /** Set if this change stored a correction. */
  correctionId?: string | null;
  /** Where its sources are, each with the position of the first. */
  sessions: { sessionId: string; firstPosition: number }[];
}

/** What task handlers work with. */
export interface Deriver extends Context {
  models: Models;
  log: Logger;
  /** Is told how much of a model's reply its sources did not support. */
  onUnsupported?: (account: Account, count: number) => void;
}

declare module "../db/context.js" {
  interface Context {
    features: readonly Feature[];
  }
}

declare module "../http/route.js" {
  interface ApiContext {
    models: Models;
  }
}

export function eventTypesOf(features: readonly Feature[]): EventType[] {
  return features.flatMap(({ events = [] }) => events);
}

export function modelUsesOf(features: readonly Feature[]): ModelUse[] {
  return features.flatMap(({ modelUses = [] }) => modelUses);
}
