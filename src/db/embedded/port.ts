import { randomInt } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer } from "node:net";
import { SetupError } from "../../core/errors.js";
import { ifPresent, writePrivate } from "./files.js";
import type { Folder } from "./folder.js";
import { enrolled } from "./roster.js";

// Below the ports that systems give to outgoing connections, one of which could take ours while the server is down.
const LOWEST = 20_000;
const HIGHEST = 32_000;

/** Reuses the last port if it is free, or if a running Weir still has it in its URL. Otherwise picks a free one. */
export async function choosePort(folder: Folder): Promise<number> {
  const last = Number(await ifPresent(readFile(folder.port, "utf8")));
  if (Number.isInteger(last) && last > 0 && last < 65_536) {
    if ((await enrolled(folder, "member")).length > 0 || (await isFree(last))) return last;
  }
  for (let attempt = 0; attempt < 100; attempt++) {
    const port = randomInt(LOWEST, HIGHEST);
    if (!(await isFree(port))) continue;
    await writePrivate(folder.port, `${port}\n`);
    return port;
  }
  throw new SetupError(`The embedded PostgreSQL cannot listen on 127.0.0.1, ports ${LOWEST} to ${HIGHEST}.`);
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const probe = createServer((socket) => socket.destroy());
    probe.on("error", () => {
      resolve(false);
    });
    probe.listen({ host: "127.0.0.1", port, exclusive: true }, () => {
      probe.close(() => {
        resolve(true);
      });
    });
  });
}
