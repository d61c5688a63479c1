import type { Context } from "../db/context.js";
import type { Transaction } from "../db/database.js";
import { restartBatches } from "../queue/transitions.js";
import type { SessionRef } from "./chat/resource.js";
import { modelUsesOf } from "./feature.js";
import type { ErasedMessages } from "./tables.js";

/** Runs every table's `message` step. */
export async function eraseMessages(tx: Transaction, erased: ErasedMessages): Promise<void> {
  if (erased.cause !== "session") await restartDeriving(tx, erased.context, erased);
  for (const { erase } of erased.context.features.flatMap(({ tables }) => Object.values(tables))) {
    if (typeof erase.message === "function") await erase.message(tx, erased);
  }
}

/** A running batch may have read what is being taken back, so it must store nothing. The caller has locked the session. */
export function restartDeriving(
  tx: Transaction,
  { features }: Context,
  { workspaceId, sessionId }: SessionRef,
): Promise<void> {
  return restartBatches(
    tx,
    { workspaceId, sessionId },
    modelUsesOf(features).map(({ purpose }) => purpose),
  );
}
