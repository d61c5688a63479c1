import pg from "pg";
import { errorCode, toError } from "../../core/errors.js";

/** No connection could be made. The message says why and what to do, and holds no password. */
export class ConnectionError extends Error {
  override name = "ConnectionError";

  constructor(
    message: string,
    /** Waiting will not mend it. */
    readonly refused = true,
    readonly code?: string,
  ) {
    super(message);
  }
}

export const READ_ONLY = "25006";
export const TIMED_OUT = "ETIMEDOUT";
export const NO_TLS = "NO_TLS";
export const ONLY_TLS = "ONLY_TLS";

export function readOnly(): ConnectionError {
  const why = "the server is a standby or is set to read-only: name the primary, or list all the hosts";
  return new ConnectionError(why, false, READ_ONLY);
}

const UNTRUSTED = /CERT|CRL|^UNABLE_TO_|^INVALID_(CA|PURPOSE)/;

/** Each is tried on an error's code and message. The first that fits gives the remedy. */
const REMEDIES: [fits: RegExp, remedy: string, refused: boolean][] = [
  [/^ERR_TLS_CERT_ALTNAME/, "use a host name that the certificate holds, or sslmode=verify-ca with sslrootcert", true],
  [/^CERT_(HAS_EXPIRED|NOT_YET_VALID|REVOKED)/, "renew the server's certificate, or check the clock", true],
  [/^(ERR_SSL|EPROTO).*(unknown ca|certificate)/is, "give sslcert and sslkey that the server trusts", true],
  [/^(ERR_SSL|EPROTO)/, "check sslnegotiation and the TLS versions that both sides allow", true],
  [/^28000 .*certificate/, "give this user's sslcert and sslkey", true],
  [/^28000 .*pg_hba/, "allow this client in pg_hba.conf, or change sslmode", true],
  [/channel binding/i, "if a proxy ends the TLS, set channel_binding=disable", true],
  [/^28|^08P01 .*authentication failed|^ SASL:/, "check the user and the password, percent-encoded in a URL", true],
  [/^3D/, "create the database, or correct its name", true],
  [/^42501/, "grant this user CONNECT on the database", true],
  [/^(42704|42601|22023)|^08P01 unsupported startup/, "correct `options` or PGOPTIONS", true],
  [/^53300/, "lower DB_POOL_SIZE, or raise the server's max_connections", false],
  [/^(ENOTFOUND|EAI_)/, "check the host's name", false],
  [/^(ECONNREFUSED|ENOENT|E(HOST|NET)UNREACH)/, "check the host and the port, and that the server runs", false],
];

/** Adds the remedy to an error of the network, of TLS, of the driver or of the server. */
export function explain(thrown: unknown): ConnectionError {
  if (thrown instanceof ConnectionError) return thrown;
  const error = toError(thrown);
  const code = errorCode(error) ?? "";
  if (error.message.includes("does not support SSL")) {
    return new ConnectionError("the server offers no TLS: turn it on there, or set sslmode=disable", true, NO_TLS);
  }
  if (/^(28000 .*pg_hba.*no encryption|08P01 SSL required)/.test(`${code} ${error.message}`)) {
    const why = `${error.message}: use sslmode=require, or allow this client in pg_hba.conf`;
    return new ConnectionError(why, true, ONLY_TLS);
  }
  // OpenSSL's own message is mostly file names and numbers.
  const said = code.startsWith("ERR_SSL") && "reason" in error ? `TLS failed (${String(error.reason)})` : error.message;
  const [, remedy, refused = false] = REMEDIES.find(([fits]) => fits.test(`${code} ${said}`)) ?? [];
  if (remedy === undefined && !(error instanceof pg.DatabaseError) && UNTRUSTED.test(code)) {
    const why = `the server's certificate is not trusted (${said}): set sslrootcert to the file of its CA`;
    return new ConnectionError(why, true, code);
  }
  return new ConnectionError(remedy ? `${said.trim()}: ${remedy}` : said, refused, code);
}
