import { unescape } from "node:querystring";

/** libpq's keywords and their values. Several hosts, and their ports, are separated by commas. */
export type Keywords = Record<string, string>;

const URL_PARTS =
  /^postgres(?:ql)?:\/\/(?:(?<login>[^/?#]*)@)?(?<hosts>[^/?#]*)(?:\/(?<dbname>[^?#]*))?(?:\?(?<query>[^#]*))?#?$/;
const HOST = /^(?:\[([^\]]+)\]|([^:[\]]*))(?::(\d*))?$/;
const PAIR = /\s*(\w+)\s*=\s*(?:'((?:[^'\\]|\\.)*)'|(?!')((?:[^\s\\]|\\.)*))\s*/gsy;

/** Reads a URL or `keyword=value` pairs. Undefined if it is neither. An empty value counts as none. */
export function parseConnectionString(text: string): Keywords | undefined {
  const pairs = /^\w+:/.test(text) ? fromUrl(text) : fromPairs(text);
  return pairs && Object.fromEntries(pairs.filter(([, value]) => value !== ""));
}

// Not the URL class, which takes only one host.
function fromUrl(text: string): [string, string][] | undefined {
  const parts = URL_PARTS.exec(text)?.groups;
  if (!parts) return undefined;
  const { login = "", hosts = "", dbname = "", query = "" } = parts;
  // An @ after the host means that an unescaped / or ? in the password was taken for the end of the host.
  if (/^[^=]*@/.test(dbname + query)) return undefined;
  const places = hosts.split(",").map((host) => HOST.exec(host));
  if (!places.every((place) => place !== null)) return undefined;
  const ports = places.map((place) => place[3] ?? "");
  if (ports.some((port) => Number(port) > 65_535)) return undefined;
  const [user = "", ...password] = login.split(":");
  return [
    ["user", unescape(user)],
    ["password", unescape(password.join(":"))],
    ["host", places.map((place) => unescape(place[1] ?? place[2] ?? "")).join()],
    ["port", ports.some(Boolean) ? ports.join() : ""],
    ["dbname", unescape(dbname)],
    ...new URLSearchParams(query),
  ];
}

function fromPairs(text: string): [string, string][] | undefined {
  const found = [...text.matchAll(PAIR)];
  if (found.length === 0 || found.map(([whole]) => whole).join("") !== text) return undefined;
  return found.map(([, name = "", quoted, bare = ""]) => [name, (quoted ?? bare).replace(/\\(.)/gs, "$1")]);
}
