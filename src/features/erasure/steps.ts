import type { Context } from "../../db/context.js";
import type { Transaction } from "../../db/database.js";
import { DELETE_ROWS } from "../../db/delete.js";
import { eraseEvents } from "../../events/log.js";
import { deletePauses } from "../../queue/pause.js";
import { purgeUnits, purgeWorkspace } from "../../queue/purge.js";
import { deleteSubject, lockClosedSubject } from "../chat/erase.js";
import type { Erasure, Subject } from "../tables.js";
import { ERASURE, unitsOf } from "./subject.js";

/** One transaction of an erasure. It takes the steps in order, and ends with the first that has more to do. */
export async function eraseSome(
  tx: Transaction,
  context: Context,
  subject: Subject,
  operationId: number,
): Promise<{ messages: number; finished: boolean }> {
  if (!(await lockClosedSubject(tx, subject))) return { messages: 0, finished: true };
  const tables = context.features
    .flatMap((feature) => Object.values(feature.tables))
    .sort((a, b) => Number(b.erasedFirst ?? false) - Number(a.erasedFirst ?? false));
  const erasure: Erasure = { ...subject, context, operationId, messages: 0 };
  const rules = [withdrawWork, ...tables.map(({ erase }) => erase[subject.kind]), eraseFromEngine, deleteSubject];
  for (const rule of rules) {
    if (typeof rule === "function" && (await rule(tx, erasure)) === false)
      return { messages: erasure.messages, finished: false };
  }
  return { messages: erasure.messages, finished: true };
}

async function withdrawWork(tx: Transaction, subject: Subject): Promise<boolean> {
  for (const filter of unitsOf(subject)) {
    if ((await purgeUnits(tx, filter, ERASURE, DELETE_ROWS)) === DELETE_ROWS) return false;
  }
  return true;
}

async function eraseFromEngine(tx: Transaction, { workspaceId, kind, id, context }: Erasure): Promise<boolean> {
  if (kind === "workspace") return (await eraseEvents(tx, workspaceId)) && purgeWorkspace(tx, workspaceId);
  // A pause would otherwise hold a newcomer with this id. Its unit may not exist, so only its key can tell.
  // An id holds no character that means something in a pattern.
  const keyPatterns = context.features
    .flatMap(({ unitKeys }) => unitKeys?.[kind] ?? [])
    .map((start) => `^${start}${id}(:|$)`);
  await deletePauses(tx, workspaceId, { kind, id, keyPatterns });
  return true;
}
