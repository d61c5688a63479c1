import { readdirSync } from "node:fs";
import { isIP } from "node:net";
import { join } from "node:path";
import {
  checkServerIdentity,
  createSecureContext,
  rootCertificates,
  type PeerCertificate,
  type SecureContext,
  type SecureContextOptions,
} from "node:tls";
import { toError } from "../../core/errors.js";
import { ConnectionError } from "./failure.js";
import { readIfPresent, type Keyword, type Parameters } from "./keywords.js";

/** One way of using TLS. Whatever of the certificate is not required is still checked, so that Weir can warn. */
export interface Tls {
  requires: "name" | "chain" | "nothing";
  context: SecureContext;
}

export interface TlsPlan {
  /** In the order in which they are tried. False is plain text. */
  ways: (Tls | false)[];
  /** Whether node-postgres would verify the certificate and its name, so that settling for less needs a warning. */
  warns: boolean;
  negotiation: "postgres" | "direct";
}

export const PLAIN_TEXT: TlsPlan = { ways: [false], warns: false, negotiation: "postgres" };

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full", "no-verify"] as const;
type Mode = (typeof MODES)[number];
const SSL_FLAGS = { true: "require", 1: "require", false: "disable", 0: "disable", "no-verify": "no-verify" } as const;
const VERSIONS = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"] as const;
const SYSTEM_BUNDLES = ["/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/cert.pem"];

/** Reads the files anew each time, so that renewed certificates need no restart. */
export function planTls(parameters: Parameters): TlsPlan {
  const system = parameters.get("sslrootcert") === "system";
  const negotiation = parameters.oneOf("sslnegotiation", ["postgres", "direct"]) ?? "postgres";
  const stated = statedMode(parameters);
  const mode = stated ?? (system ? "verify-full" : negotiation === "direct" ? "require" : "prefer");
  if (mode === "disable") return PLAIN_TEXT;
  if (system && mode !== "verify-full") throw new ConnectionError("sslrootcert=system needs sslmode=verify-full");
  if (negotiation === "direct" && (mode === "allow" || mode === "prefer")) {
    throw new ConnectionError("sslnegotiation=direct needs sslmode=require or stricter");
  }
  const implied = (["sslrootcert", "sslcert", "sslnegotiation"] as const).some((keyword) => parameters.own(keyword));
  const warns = mode !== "no-verify" && (stated !== undefined || implied);
  return { ways: waysOf(mode, parameters, warns), warns, negotiation };
}

function statedMode(parameters: Parameters): Mode | undefined {
  const flag = parameters.oneOf("ssl", ["true", "1", "false", "0", "no-verify"]);
  if (flag !== undefined && !parameters.own("sslmode")) return SSL_FLAGS[flag];
  return parameters.oneOf("sslmode", MODES) ?? (parameters.get("requiressl") === "1" ? "require" : undefined);
}

function waysOf(mode: Exclude<Mode, "disable">, parameters: Parameters, warns: boolean): (Tls | false)[] {
  const shared = clientOptions(parameters);
  const way = (requires: Tls["requires"], trust: SecureContextOptions): Tls => ({
    requires,
    context: contextOf({ ...shared, ...trust }),
  });
  const bySystem = (requires: Tls["requires"]): Tls =>
    way(requires, requires === "nothing" && !warns ? {} : { ca: systemRoots(parameters.env) });
  if (mode === "no-verify") return [bySystem("nothing")];

  const named = parameters.get("sslrootcert");
  const strict = mode.startsWith("verify");
  const ca = named === "system" ? undefined : readFile(parameters, "sslrootcert", "root.crt", strict);
  if (ca !== undefined && !ca.includes("CERTIFICATE-----")) {
    throw new ConnectionError("the file of sslrootcert holds no certificate: give the CA's, in PEM form");
  }
  // Anyone can get a certificate from a public CA, so there the name always counts.
  const ways =
    ca === undefined
      ? [bySystem(strict ? "name" : "nothing")]
      : [way(mode === "verify-full" ? "name" : "chain", { ca, crl: revocations(parameters) })];
  // A default file that was put there for another server must not shut out one with a public certificate.
  if (ca !== undefined && named === undefined && revocations(parameters).length === 0) ways.push(bySystem("name"));
  if (mode === "prefer") return [...ways, false];
  if (mode === "allow") return [...ways.map((tls): Tls => ({ ...tls, requires: "name" })), false, ...ways];
  return ways;
}

function clientOptions(parameters: Parameters): SecureContextOptions {
  const versions = {
    minVersion: parameters.oneOf("ssl_min_protocol_version", VERSIONS),
    maxVersion: parameters.oneOf("ssl_max_protocol_version", VERSIONS),
  };
  const use = parameters.oneOf("sslcertmode", ["disable", "allow", "require"]);
  if (use === "disable") return versions;
  const cert = readFile(parameters, "sslcert", "postgresql.crt");
  if (cert === undefined && use !== "require") return versions;
  const key = readFile(parameters, "sslkey", "postgresql.key");
  if (cert === undefined || key === undefined) {
    throw new ConnectionError("a client certificate needs both its files: set sslcert and sslkey");
  }
  return { ...versions, cert, key, passphrase: parameters.get("sslpassword") };
}

/** A file that the string itself names must exist. One that a variable names may be meant for other programs. */
function readFile(parameters: Parameters, keyword: Keyword, byDefault: string, needed = false): string | undefined {
  const path = parameters.get(keyword);
  const text = readIfPresent(path ?? parameters.inHome(`.postgresql/${byDefault}`));
  if (text === undefined && path !== undefined && (needed || parameters.own(keyword))) {
    throw parameters.invalid(keyword, `the path of a file, and there is none at ${path}`);
  }
  return text;
}

function revocations(parameters: Parameters): string[] {
  const folder = parameters.get("sslcrldir");
  const texts = [readFile(parameters, "sslcrl", "root.crl"), ...(folder ? readFolder(folder, /\.r\d+$/) : [])];
  // Node reads only the first list of each text.
  return texts.flatMap((text) => text?.match(/-----BEGIN X509 CRL.*?END X509 CRL-----/gs) ?? []);
}

/** Node's CAs, and those of the operating system, which are what libpq means by `system`. */
function systemRoots({ SSL_CERT_FILE, SSL_CERT_DIR, NODE_EXTRA_CA_CERTS = "" }: NodeJS.ProcessEnv): string[] {
  const files = [NODE_EXTRA_CA_CERTS, ...(SSL_CERT_FILE ? [SSL_CERT_FILE] : SYSTEM_BUNDLES)].map(readIfPresent);
  const hashed = SSL_CERT_DIR?.split(":").flatMap((folder) => readFolder(folder, /\.\d+$/)) ?? [];
  return [...new Set([...rootCertificates, ...files, ...hashed])].filter((text) => text !== undefined);
}

function readFolder(folder: string, names: RegExp): (string | undefined)[] {
  let found: string[];
  try {
    found = readdirSync(folder);
  } catch {
    return [];
  }
  return found.filter((name) => names.test(name)).map((name) => readIfPresent(join(folder, name)));
}

const KEPT_CONTEXTS = 8;
const contexts = new Map<string, SecureContext>();

/** Kept, because parsing the system's CAs takes tens of milliseconds. */
function contextOf(options: SecureContextOptions): SecureContext {
  const key = JSON.stringify(options);
  let context = contexts.get(key);
  try {
    context ??= createSecureContext(options);
  } catch (error) {
    const remedy = "sslcert and sslkey must be a pair in PEM form, with sslpassword if the key is encrypted";
    throw new ConnectionError(`cannot set up TLS (${toError(error).message}): ${remedy}`);
  }
  if (!contexts.has(key) && contexts.size === KEPT_CONTEXTS) contexts.clear();
  contexts.set(key, context);
  return context;
}

/** Node's check, except that libpq also takes an address that is written as a name. */
export function checkName(host: string, certificate: PeerCertificate): Error | undefined {
  const names = certificate.subjectaltname?.split(", ") ?? [];
  const asCommonName = !names.some((name) => name.startsWith("IP Address:")) && certificate.subject.CN === host;
  if (isIP(host) && (asCommonName || names.includes(`DNS:${host}`))) return undefined;
  return checkServerIdentity(host, certificate);
}
