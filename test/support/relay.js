import { once } from "node:events";
import { connect, createServer } from "node:net";
import { cleanUp } from "./clean-up.js";

/** A loopback relay in front of a database, which a test can cut, silence and mend. */
export async function startRelay(t, databaseUrl) {
  const target = new URL(databaseUrl);
  const sockets = new Set();
  let open = true;
  const server = createServer((near) => {
    if (!open) return near.destroy();
    const far = connect(Number(target.port || 5432), target.hostname);
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.setNoDelay().pipe(to);
      from
        .on("error", () => undefined)
        .on("close", () => {
          sockets.delete(from);
          to.destroy();
        });
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = new URL(databaseUrl);
  url.host = `127.0.0.1:${server.address().port}`;

  const relay = {
    url: url.href,
    /** Drops every connection and refuses new ones. */
    cut() {
      open = false;
      for (const socket of sockets) socket.destroy();
    },
    /** The present connections stay open but carry nothing more. */
    silence() {
      for (const socket of sockets) socket.unpipe().resume();
    },
    mend() {
      open = true;
    },
  };
  cleanUp(t, () => {
    relay.cut();
    server.close();
  });
  return relay;
}
