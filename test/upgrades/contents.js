// What every stored database holds. Older ones are never written again, so nothing here may change.
import { defineTask } from "weir-deriver";
import { z } from "zod";
import { W } from "../support/api.js";

/** Ada's messages by session. Each session is named for the state of its work. */
export const SAID = {
  done: ["I live in Porto.", "I work as a glassblower."],
  failed: ["I am allergic to walnuts."],
  "backed-off": ["I have two cats."],
  running: ["I play the cello.", "I speak Portuguese."],
  ready: ["I own a green bicycle."],
  stalled: ["I love the café by the river's mouth."],
};
export const CARD = ["Name: Ada"];

/** The gate stays shut for good, and a lease or a backoff lasts at most ten minutes. */
export const SETTINGS = {
  DERIVER_REPRESENTATION_BATCH_MAX_AGE_SECONDS: 0,
  DERIVER_LEASE_SECONDS: 600,
  DERIVER_RETRY_BASE_SECONDS: 600,
  DERIVER_RETRY_MAX_SECONDS: 600,
  SUMMARY_ENABLED: false,
};

/** One of these is staged: enqueued in a caller's transaction, and not yet taken in. */
export const greet = defineTask({
  name: "greet",
  payload: z.object({ name: z.string() }),
  key: ({ name }) => name,
  run: ({ name }) => ({ greeting: `Hello, ${name}` }),
});

export function post(app, session) {
  const messages = SAID[session].map((content) => ({ peer_id: "ada", content, metadata: { session } }));
  return app.post(`${W}/sessions/${session}/messages`, { messages }, { "idempotency-key": session });
}
