// Posts a message to the Weir at the given URL, and prints how much waits.
import assert from "node:assert/strict";
import { WeirApiError, WeirClient } from "weir-deriver/client";

const workspace = new WeirClient({ baseUrl: String(process.argv[2]) }).workspace("client");
const session = workspace.session("chat");

// @ts-expect-error A message needs its peer.
await assert.rejects(session.addMessages([{ content: "I keep bees." }]), WeirApiError);
await session.addMessages([{ peer_id: "mira", content: "I keep bees." }]);

const status = await workspace.queueStatus();
// @ts-expect-error Replies have their types too.
assert.equal(status.no_such_count, undefined);
console.log(JSON.stringify({ stalled: status.pending_stalled_work_units }));
