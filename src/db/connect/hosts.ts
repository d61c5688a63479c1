import { lookup } from "node:dns/promises";
import { existsSync } from "node:fs";
import { isIP } from "node:net";
import { ConnectionError } from "./failure.js";
import type { Parameters } from "./keywords.js";

export interface Host {
  /** A name, an address, or the folder of a Unix socket. */
  name: string;
  port: number;
  /** Where to connect, in place of looking the name up. */
  address?: string;
}

const SOCKET_FOLDERS = ["/var/run/postgresql", "/tmp"];

export const isSocket = ({ name, address = name }: Host): boolean => address.startsWith("/");

export const labelOf = ({ name, port }: Host): string => `${isIP(name) === 6 ? `[${name}]` : name}:${port}`;

export function hostsOf(parameters: Parameters): Host[] {
  const [names = [], addresses = [], ports = []] = (["host", "hostaddr", "port"] as const).map((keyword) =>
    parameters
      .get(keyword)
      ?.split(",")
      .map((entry) => entry.trim()),
  );
  const count = Math.max(names.length, addresses.length, 1);
  if ([names, addresses].some(({ length }) => length > 0 && length < count) || ![0, 1, count].includes(ports.length)) {
    throw new ConnectionError("give as many ports as hosts, or one for all, and as many of hostaddr, or none");
  }
  return Array.from({ length: count }).flatMap((_, index): Host[] => {
    const given = ports[ports.length === 1 ? 0 : index];
    const port = given ? Number(given) : 5432;
    if (!Number.isInteger(port) || port < 1 || port > 65_535) throw parameters.invalid("port", "from 1 to 65535");
    const [name = "", address = ""] = [names[index], addresses[index]];
    if (address && !isIP(address)) throw parameters.invalid("hostaddr", "an IP address");
    if (address) return [{ name: name || address, port, address }];
    if (name) return [{ name, port }];
    // With no host, node-postgres means localhost and libpq the local socket.
    const folders = SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`));
    return ["localhost", ...folders].map((local) => ({ name: local, port }));
  });
}

/** All of them, since one name may stand for a primary and its standbys. */
export async function addressesOf(host: Host): Promise<string[]> {
  const { name, address = name } = host;
  if (isSocket(host) || isIP(address)) return [address];
  return (await lookup(name, { all: true })).map((found) => found.address);
}
