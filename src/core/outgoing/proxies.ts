import { isIP, isIPv6 } from "node:net";
import { unescape } from "node:querystring";
import ipaddr from "ipaddr.js";
import { OutgoingError } from "./errors.js";

type Environment = Record<string, string | undefined>;

export interface Proxy {
  /** The variable that names it, as it was spelt. */
  variable: string;
  url: URL;
  /** Its credentials, if it has any. */
  headers: Record<string, string>;
}

/** To a proxy, these would mean its own machine. */
const THIS_MACHINE = ["localhost", "127.0.0.0/8", "0.0.0.0", "::1", "::"];

export const bareHost = ({ hostname }: URL): string => hostname.replace(/^\[(.*)\]$/, "$1");
export const portOf = ({ port, protocol }: URL): number => Number(port || (protocol === "https:" ? 443 : 80));

/** The proxy that the standard variables name for a URL, if any. Throws if its value cannot be used. */
export function proxyFor(url: URL, environment: Environment): Proxy | undefined {
  const given = read(environment, url.protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY");
  if (!given || [...THIS_MACHINE, ...exceptions(environment)].some((entry) => parseException(entry)?.(url))) {
    return undefined;
  }
  const proxy = parseProxy(given);
  if (!proxy) throw new OutgoingError("PROXY_INVALID", malformed(given.variable));
  return proxy;
}

/** Other programs share these variables, so a value that Weir cannot use stops only the requests that need it. */
export function proxyWarnings(environment: Environment): string[] {
  const unusable = ["HTTPS_PROXY", "HTTP_PROXY"].flatMap((name) => {
    const given = read(environment, name);
    return given && !parseProxy(given) ? `${malformed(given.variable)}. Requests that need it will fail` : [];
  });
  const ignored = exceptions(environment).filter((entry) => !parseException(entry));
  const form = "a host, a domain, an address or a range, like example.com:8443 or 10.0.0.0/8";
  return ignored.length > 0 ? [...unusable, `NO_PROXY has entries that are ignored: each must be ${form}`] : unusable;
}

function malformed(variable: string): string {
  return (
    `${variable} must be an http or https URL like http://user:password@proxy.example.com:3128, ` +
    "with any / ? # in the password percent-encoded"
  );
}

/** Lower case wins, as it does in curl. */
function read(environment: Environment, name: string): { variable: string; value: string } | undefined {
  return [name.toLowerCase(), name]
    .map((variable) => ({ variable, value: environment[variable]?.trim() ?? "" }))
    .find(({ value }) => value !== "");
}

function parseProxy({ variable, value }: { variable: string; value: string }): Proxy | undefined {
  const url = URL.parse(value.includes("://") ? value : `http://${value}`);
  // A path is the sign of a password whose / was taken for the end of the host.
  if (!url || !/^https?:$/.test(url.protocol) || url.pathname !== "/" || url.search || url.hash) return undefined;
  const login = unescape(`${url.username}:${url.password}`);
  const headers =
    login === ":" ? undefined : { "proxy-authorization": `Basic ${Buffer.from(login).toString("base64")}` };
  return { variable, url: new URL(url.origin), headers: { ...headers } };
}

function exceptions(environment: Environment): string[] {
  return (
    read(environment, "NO_PROXY")
      ?.value.split(/[\s,]+/)
      .filter(Boolean) ?? []
  );
}

/** One entry of NO_PROXY, as a test of URLs. Names are never resolved, so a range covers only literal addresses. */
function parseException(entry: string): ((url: URL) => boolean) | undefined {
  if (entry === "*") return () => true;
  if (ipaddr.isValidCIDR(entry)) {
    const range = ipaddr.parseCIDR(entry);
    return (url) => {
      const address = isIP(bareHost(url)) ? ipaddr.process(bareHost(url)) : undefined;
      return address?.kind() === range[0].kind() && address.match(range);
    };
  }
  const spelt = isIPv6(entry) ? `[${entry}]` : entry.replace(/^\*?\./, "");
  const [, host, port] = /^([^:/@*?#]+|\[.+\])(?::(\d+))?$/.exec(spelt) ?? [];
  const domain = host && URL.parse(`http://${host}`)?.hostname.replace(/\.$/, "");
  if (!domain) return undefined;
  return (url) =>
    `.${url.hostname.replace(/\.$/, "")}`.endsWith(`.${domain}`) && (!port || Number(port) === portOf(url));
}
