import type { Context } from "../db/context.js";
import type { Transaction } from "../db/database.js";
import { DELETE_ROWS, deleteOfWorkspace, deleteSome } from "../db/delete.js";
import type { SessionRef } from "./chat/resource.js";

/** What erasures and exports do with a table. Every field is required, so that none can be forgotten. */
export interface Table {
  erase: { message: Rule<ErasedMessages> } & Record<Subject["kind"], Rule<Erasure>>;
  /** Its steps run before all others, since what it holds could bring the subject's rows back. */
  erasedFirst?: true;
  /** The kinds of export line that carry its rows, or a sentence that says why an export leaves it out. */
  export: string[] | string;
}

/**
 * A step, or the table whose rows take this one's along by a foreign key, or a sentence that says why there is nothing
 * to erase. A step does a bounded amount of work, and gives false if more is left. It may be run again after that.
 */
export type Rule<Target> = Step<Target> | { goesWith: string } | string;
export type Step<Target> = (tx: Transaction, target: Target) => Promise<boolean> | Promise<void>;

/** What is to be erased. For a workspace, `id` is its own. */
export interface Subject {
  workspaceId: string;
  kind: "workspace" | "session" | "peer";
  id: string;
}

/** One transaction of an erasure. Its subject is closed to new writes, and its queued work is gone. */
export interface Erasure extends Subject {
  context: Context;
  operationId: number;
  /** The messages erased in this transaction. */
  messages: number;
}

/** Messages of one locked session, no more than one step can deal with. A workspace's erasure names none. */
export interface ErasedMessages extends SessionRef {
  context: Context;
  operationId: number;
  /** What is being erased. With their session, nothing has to be made again. */
  cause: "message" | "session" | "peer";
  ids: string[];
  firstPosition: number;
  /** Of a message that is deleted by itself. */
  content?: string;
  /** Steps add the conclusions that went although they cite other messages. */
  conclusionIds?: string[];
}

/** The step that deletes the workspace's rows, or those in which one of the columns holds the subject's id. */
export function deleteRows(table: `weir.${string}`, ...columns: string[]): Step<Erasure> {
  if (columns.length === 0) return (tx, { workspaceId }) => deleteOfWorkspace(tx, table, workspaceId);
  const condition = `workspace_id = $1 and (${columns.map((column) => `${column} = $2`).join(" or ")})`;
  return async (tx, { workspaceId, id }) => (await deleteSome(tx, table, condition, [workspaceId, id])) < DELETE_ROWS;
}

/** For a table whose rows belong to the workspace as a whole. */
export function ofWorkspaceAlone(workspace: Rule<Erasure>): Table["erase"] {
  const reason = "Its rows name no message, session or peer";
  return { message: reason, session: reason, peer: reason, workspace };
}
