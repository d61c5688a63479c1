import { openRelay } from "../../scripts/lib/relay.js";
import { cleanUp } from "./clean-up.js";

/** A relay in front of a database, which is closed after the test. */
export async function startRelay(t, databaseUrl) {
  const relay = await openRelay(databaseUrl);
  cleanUp(t, relay.close);
  return relay;
}
