import type { z } from "zod";
import type { Transaction } from "../../../db/database.js";
import { reusingPlans } from "../../../db/reuse.js";
import type { NewEvent } from "../../../events/log.js";
import { emptyEvents } from "../../../queue/events.js";
import type { Batch, Outcome, TaskType } from "../../../queue/task.js";
import type { Deriver, Stated } from "../../feature.js";
import type { Asker } from "../../model-calls/ask.js";
import { pairOf, peerIdsOf } from "../pair.js";
import { REPRESENTATION, representationPayload } from "../work.js";
import { factsByModel } from "./by-model.js";
import { factsByRules } from "./by-rules.js";
import { storeFacts, type Fact, type PairInSession, type Stored } from "./store.js";
import { loadTurns } from "./turns.js";

type Payload = z.output<typeof representationPayload>;

export const MAX_BATCH_ITEMS = 200;
export const UNGATED_BATCH_TOKENS = 1024;

/** Turns a batch of one peer's messages into one observer's conclusions about that peer. */
export function representationTask(deriver: Deriver): TaskType {
  const { settings } = deriver;
  const threshold = settings.DERIVER_REPRESENTATION_BATCH_MAX_TOKENS;
  return {
    name: REPRESENTATION,
    tracked: true,
    emptyEvents,
    gate: {
      threshold,
      maxAgeSeconds: settings.DERIVER_REPRESENTATION_BATCH_MAX_AGE_SECONDS,
      flushAll: settings.DERIVER_FLUSH_ENABLED,
    },
    cut: { items: MAX_BATCH_ITEMS, weight: threshold || UNGATED_BATCH_TOKENS },
    run: (batch, signal) => represent(deriver, batch, signal),
  };
}

async function represent(deriver: Deriver, batch: Batch, signal: AbortSignal): Promise<Outcome> {
  const { unit, items } = batch;
  const subject = { ...pairOf(unit), sessionId: unit.sessionId ?? "" };
  const payloads = items.map(({ payload }) => representationPayload.parse(payload));
  const model = deriver.models.representation;
  const asker = model && { deriver, model, batch, signal };
  const facts: Fact[] = [];
  for (const group of groupAlike(payloads)) facts.push(...(await findFacts(deriver, subject, group, asker)));

  const replacing = messageIds(payloads.filter(({ rederivation }) => rederivation !== undefined));
  const { workspaceId, sessionId, observerId, observedId } = subject;
  const extracted = (stored: Stored): NewEvent[] => {
    const about = { observer_id: observerId, observed_id: observedId, message_ids: messageIds(payloads) };
    const data = { ...about, outcome: outcomeOf(stored), ...stored };
    return [{ type: "extracted", workspaceId, sessionId, peerIds: peerIdsOf(subject), data }];
  };
  // With nothing to write, the batch can settle together with others.
  if (facts.length + replacing.length === 0)
    return { kind: "done", events: extracted({ added: [], updated: [], removed: [] }) };
  return {
    kind: "done",
    write: async (transaction) => {
      const tx = reusingPlans(transaction);
      const { named, texts, ...stored } = await storeFacts(tx, subject, { facts, replacing });
      await announce(tx, deriver, { ...subject, ...stored, named, texts });
      return { events: extracted(stored) };
    },
  };
}

/** Where conclusions were only added, no feature depends on what another does, and so their statements travel together. */
async function announce(tx: Transaction, deriver: Deriver, stated: Stated): Promise<void> {
  const tell = async (feature: Deriver["features"][number]): Promise<void> =>
    feature.conclusionsStated?.(tx, deriver, stated);
  if (stated.updated.length + stated.removed.length === 0) await Promise.all(deriver.features.map(tell));
  else for (const feature of deriver.features) await tell(feature);
}

function outcomeOf({ added, updated, removed }: Stored): "added" | "updated" | "unchanged" {
  if (added.length > 0) return "added";
  return updated.length + removed.length > 0 ? "updated" : "unchanged";
}

async function findFacts(
  deriver: Deriver,
  subject: PairInSession,
  group: Payload[],
  asker: Asker | undefined,
): Promise<Fact[]> {
  const turns = await loadTurns(reusingPlans(deriver.db), subject, messageIds(group));
  if (!asker) return factsByRules(turns);
  const { instructions, rederivation } = group[0] ?? {};
  return factsByModel({ asker, subject, instructions, rederivation }, turns);
}

/** Each message is read under the instructions that it was accepted with. */
function groupAlike(payloads: Payload[]): Payload[][] {
  const groups = new Map<string, Payload[]>();
  for (const payload of payloads) {
    const key = JSON.stringify([payload.instructions, payload.rederivation]);
    groups.set(key, [...(groups.get(key) ?? []), payload]);
  }
  return [...groups.values()];
}

function messageIds(payloads: Payload[]): string[] {
  return payloads.map(({ message_id }) => message_id);
}
