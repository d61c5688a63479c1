import { messagesAt, type PlacedMessage } from "../chat/messages.js";
import type { Context } from "../chat/resource.js";
import { REPRESENTATION, representationPayload } from "../chat/work.js";
import { pace } from "../core/pace.js";
import { cleanText } from "../core/text.js";
import { appendEvents } from "../events/log.js";
import type { Batch, Outcome, TaskType, Unit } from "../queue/task.js";
import { pickStatements, type Turn } from "./builtin/statements.js";
import { storeFacts, type Fact, type Subject } from "./store-facts.js";

const MAX_BATCH_ITEMS = 200;
const UNGATED_BATCH_TOKENS = 1024;

/** Turns a batch of one peer's messages into one observer's conclusions about that peer. */
export function representationTask(context: Context): TaskType {
  const { settings } = context;
  const threshold = settings.DERIVER_REPRESENTATION_BATCH_MAX_TOKENS;
  return {
    name: REPRESENTATION,
    tracked: true,
    gate: {
      threshold,
      maxAgeSeconds: settings.DERIVER_REPRESENTATION_BATCH_MAX_AGE_SECONDS,
      flushAll: settings.DERIVER_FLUSH_ENABLED,
    },
    cut: { items: MAX_BATCH_ITEMS, weight: threshold || UNGATED_BATCH_TOKENS },
    run: (batch) => represent(context, batch),
  };
}

async function represent({ db }: Context, { unit, items }: Batch): Promise<Outcome> {
  const subject = subjectOf(unit);
  const payloads = items.map(({ payload }) => representationPayload.parse(payload));
  const positions = payloads.map(({ position }) => position);
  const messages = await messagesAt(db, subject, [...positions, ...positions.map((position) => position - 1)]);
  const turns = new Map(messages.map((message) => [message.position, toTurn(message)]));

  const facts: Fact[] = [];
  for (const position of positions) {
    await pace();
    const turn = turns.get(position);
    const statements = turn ? pickStatements(turn, turns.get(position - 1)) : [];
    facts.push(...statements.map((statement) => ({ ...statement, content: cleanText(statement.content) })));
  }

  return {
    kind: "done",
    write: async (tx) => {
      const stored = await storeFacts(tx, subject, facts, "builtin");
      const { workspaceId, sessionId, observerId, observedId } = subject;
      const message_ids = payloads.map(({ message_id }) => message_id);
      const data = { observer_id: observerId, observed_id: observedId, message_ids, ...stored };
      const peerIds = [...new Set([observerId, observedId])];
      await appendEvents(tx, [{ type: "extracted", workspaceId, sessionId, peerIds, data }]);
    },
  };
}

function subjectOf({ workspaceId, sessionId, observerId, observedId, key }: Unit): Subject {
  if (sessionId === null || observerId === null || observedId === null) throw new Error(`${key} lacks its labels`);
  return { workspaceId, sessionId, observerId, observedId };
}

function toTurn({ id, peer_id, content }: PlacedMessage): Turn {
  return { id, peerId: peer_id, content };
}
