import { once } from "node:events";
import { connect, createServer } from "node:net";

/**
 * @typedef {object} Relay
 * @property {string} url
 * @property {() => void} cut Drops every connection and refuses new ones.
 * @property {() => void} silence The present connections stay open but carry nothing more.
 * @property {() => void} blackHole Like `silence`, and new connections get no answer either.
 * @property {(databaseUrl?: string) => void} mend With a URL, new connections lead to that server.
 * @property {() => void} close
 */

/**
 * A loopback relay in front of a database, which can be cut, silenced and mended.
 * @param {string} databaseUrl
 * @returns {Promise<Relay>}
 */
export async function openRelay(databaseUrl) {
  let target = new URL(databaseUrl);
  /** @type {Set<import("node:net").Socket>} */
  const sockets = new Set();
  let open = true;
  let answers = true;
  /** @type {(from: import("node:net").Socket, to: import("node:net").Socket) => void} */
  const carry = (from, to) => {
    sockets.add(from);
    from.setNoDelay().pipe(to);
    from
      .on("error", () => undefined)
      .on("close", () => {
        sockets.delete(from);
        to.destroy();
      });
  };
  const server = createServer((near) => {
    if (!open) return void near.destroy();
    if (!answers) return void sockets.add(near.on("error", () => undefined).resume());
    const far = connect(Number(target.port || 5432), target.hostname);
    carry(near, far);
    carry(far, near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = new URL(databaseUrl);
  url.host = `127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;

  const cut = () => {
    open = false;
    for (const socket of sockets) socket.destroy();
  };
  const silence = () => {
    for (const socket of sockets) socket.unpipe().resume();
  };
  return {
    url: url.href,
    cut,
    silence,
    blackHole() {
      answers = false;
      silence();
    },
    mend(other) {
      open = answers = true;
      if (other) target = new URL(other);
    },
    close() {
      cut();
      server.close();
    },
  };
}
