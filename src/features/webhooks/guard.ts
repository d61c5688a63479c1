import { BlockList, isIP, type LookupFunction } from "node:net";

/** Weir may not send there. Trying again would not help. */
export class RefusedDestination extends Error {}

function subnets(family: "ipv4" | "ipv6", ranges: string[]): BlockList {
  const list = new BlockList();
  for (const [address = "", bits] of ranges.map((range) => range.split("/"))) {
    list.addSubnet(address, Number(bits), family);
  }
  return list;
}

// From IANA's special-purpose address registries.
const SPECIAL_V4 = subnets("ipv4", [
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.0.2.0/24",
  "192.88.99.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "198.51.100.0/24",
  "203.0.113.0/24",
  "224.0.0.0/3",
]);
/** Loopback, link-local, unique local, multicast, mapped and NAT64 addresses all lie outside it. */
const GLOBAL_V6 = subnets("ipv6", ["2000::/3"]);
const SPECIAL_V6 = subnets("ipv6", ["2001::/23", "2001:db8::/32", "2002::/16", "3fff::/20"]);

export function isPublicAddress(address: string): boolean {
  if (isIP(address) === 4) return !SPECIAL_V4.check(address, "ipv4");
  return isIP(address) === 6 && GLOBAL_V6.check(address, "ipv6") && !SPECIAL_V6.check(address, "ipv6");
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
