import type { LookupAddress } from "node:dns";
import { isIP, type LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { OutgoingError } from "../../core/outgoing/errors.js";
import { bareHost } from "../../core/outgoing/proxies.js";

/** Weir may not send there. Trying again would not help. */
export class RefusedDestination extends Error {}

/** ipaddr.js calls all unassigned IPv6 space unicast, though only this part of it is routed. */
const GLOBAL_V6 = ipaddr.IPv6.parseCIDR("2000::/3");

export function isPublicAddress(address: string): boolean {
  // ipaddr.js also reads spellings such as 11.1, and throws on some zones.
  if (!isIP(address)) return false;
  const parsed = ipaddr.parse(address.replace(/%.*/, ""));
  return parsed.range() === "unicast" && (parsed.kind() === "ipv4" || parsed.match(GLOBAL_V6));
}

const REMEDY = "and WEBHOOK_ALLOWED_HOSTS does not name it";

/**
 * Why nothing may be sent to the URL, as far as that can be told without DNS.
 * A host that `allowed` names may be anywhere; "*" admits all public ones.
 */
export function destinationProblem({ protocol, hostname }: URL, allowed: string[]): string | undefined {
  if (protocol !== "http:" && protocol !== "https:") return "The URL must begin with http:// or https://";
  // URLs may have a * for a host, which the list's own * does not name.
  if (hostname.includes("*")) return "The URL must name one host";
  if (allowed.includes(hostname)) return undefined;
  if (!allowed.includes("*")) return `${hostname} is not in WEBHOOK_ALLOWED_HOSTS`;
  const address = hostname.replace(/^\[(.*)\]$/, "$1");
  const isPrivate = isIP(address) ? !isPublicAddress(address) : /(^|\.)localhost\.?$/.test(hostname);
  return isPrivate ? `${hostname} is not a public address, ${REMEDY}` : undefined;
}

/** The socket connects to the very addresses that were checked, so a name cannot change its answer in between. */
export function guardLookup(lookup: LookupFunction, allowed: string[]): LookupFunction {
  return (hostname, options, callback) => {
    lookup(hostname, options, (error, answer, family) => {
      if (error || allowed.includes(hostname)) {
        callback(error, answer, family);
        return;
      }
      const addresses = typeof answer === "string" ? [answer] : answer.map(({ address }) => address);
      if (addresses.every(isPublicAddress)) callback(null, answer, family);
      else callback(new RefusedDestination(`${hostname} leads to an address that is not public, ${REMEDY}`), []);
    });
  };
}

/**
 * What a proxy is asked for in place of the name, which it could resolve to anything.
 * Undefined if the host may be anywhere, or is an address that `destinationProblem` has judged.
 */
export async function checkedAddresses(
  url: URL,
  allowed: string[],
  lookup: LookupFunction,
  signal: AbortSignal,
): Promise<string[] | undefined> {
  const { hostname } = url;
  if (allowed.includes(hostname) || isIP(bareHost(url))) return undefined;
  signal.throwIfAborted();
  const found = await new Promise<LookupAddress[]>((resolve, reject) => {
    signal.addEventListener("abort", reject);
    guardLookup(lookup, allowed)(hostname, { all: true }, (error, answer) => {
      signal.removeEventListener("abort", reject);
      if (error) reject(error instanceof RefusedDestination ? error : unresolved(hostname, error.code));
      else resolve(answer as LookupAddress[]);
    });
  });
  // IPv4 first, since nothing tells whether the proxy has IPv6.
  return found.toSorted((a, b) => a.family - b.family).map(({ address }) => address);
}

function unresolved(hostname: string, code = "ENOTFOUND"): OutgoingError {
  const remedy = "to leave that to the proxy, name it in WEBHOOK_ALLOWED_HOSTS";
  return new OutgoingError(code, `Weir cannot look up ${hostname} to check its address (${code}): ${remedy}`);
}
