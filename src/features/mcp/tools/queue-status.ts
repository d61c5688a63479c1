import type { z } from "zod";
import type { queueStatusReply } from "../../operations/queue-schemas.js";
import { optionalId, READS, tool } from "../tool.js";

export const queueStatus = tool({
  name: "queue_status",
  title: "Check background work",
  description:
    "See whether Weir is still turning messages into facts, and whether its model is in trouble. Use it when " +
    "something recent is missing from context. It returns counts of background work, and no memories.",
  annotations: READS,
  input: ({ peerId, sessionId }) => ({
    peer_id: optionalId(peerId).describe("Only work about this peer"),
    session_id: optionalId(sessionId).describe("Only work on this conversation"),
  }),
  async run({ peer_id, session_id }, { api, W }) {
    const query = { sender_id: peer_id, session_id, include_sessions: false };
    const status = (await api("get", `${W}/queue/status`, { query })) as z.output<typeof queueStatusReply>;
    const counts = {
      running: status.in_progress_work_units,
      ready: status.pending_ready_work_units - status.pending_held_work_units,
      "held by a pause, a retry or a limit": status.pending_held_work_units,
      "waiting for more messages": status.pending_stalled_work_units,
      failed: status.failed_work_units,
      completed: status.completed_work_units,
    };
    const listed = Object.entries(counts).flatMap(([state, count]) => (count > 0 ? `${count} ${state}` : []));
    return [
      status.in_progress_work_units + status.pending_work_units > 0
        ? "Some work is unfinished. recall already finds its messages."
        : "No work is waiting.",
      ...(listed.length > 0 ? [`Items: ${listed.join("; ")}.`] : []),
      ...(status.model_trouble ?? []).map(
        ({ model, task_type, state, since, error }) =>
          `The model ${model} (${task_type}) has been ${state === "slow" ? "slow" : "out"} since ${since}: ${error}`,
      ),
    ];
  },
});
