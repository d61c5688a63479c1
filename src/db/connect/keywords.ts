import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { errorCode } from "../../core/errors.js";
import { parseConnectionString, type Keywords } from "../../core/settings/connection-string.js";
import { ConnectionError } from "./failure.js";

/** The variable that each keyword falls back on. */
const VARIABLES = {
  host: "PGHOST",
  hostaddr: "PGHOSTADDR",
  port: "PGPORT",
  dbname: "PGDATABASE",
  user: "PGUSER",
  password: "PGPASSWORD",
  passfile: "PGPASSFILE",
  service: "PGSERVICE",
  options: "PGOPTIONS",
  application_name: "PGAPPNAME",
  connect_timeout: "PGCONNECT_TIMEOUT",
  target_session_attrs: "PGTARGETSESSIONATTRS",
  channel_binding: "PGCHANNELBINDING",
  require_auth: "PGREQUIREAUTH",
  requirepeer: "PGREQUIREPEER",
  gssencmode: "PGGSSENCMODE",
  sslmode: "PGSSLMODE",
  requiressl: "PGREQUIRESSL",
  sslnegotiation: "PGSSLNEGOTIATION",
  sslrootcert: "PGSSLROOTCERT",
  sslcrl: "PGSSLCRL",
  sslcrldir: "PGSSLCRLDIR",
  sslcert: "PGSSLCERT",
  sslkey: "PGSSLKEY",
  sslcertmode: "PGSSLCERTMODE",
  sslsni: "PGSSLSNI",
  ssl_min_protocol_version: "PGSSLMINPROTOCOLVERSION",
  ssl_max_protocol_version: "PGSSLMAXPROTOCOLVERSION",
};

/** node-postgres's own, in milliseconds. */
export const TIMEOUTS = [
  "statement_timeout",
  "lock_timeout",
  "idle_in_transaction_session_timeout",
  "query_timeout",
] as const;

const WITHOUT_VARIABLE = [...TIMEOUTS, "ssl", "sslpassword", "fallback_application_name", "keepalives_idle"] as const;

/** These would change nothing: only one host takes writes, text is always UTF-8, and keep-alives are always on. */
const MOOT = /^(load_balance_hosts|client_encoding|keepalives.*|tcp_user_timeout|sslcompression|uselibpqcompat)$/;

export type Keyword = keyof typeof VARIABLES | (typeof WITHOUT_VARIABLE)[number];

/** What a connection string says, filled in from its service file and then from the PG* variables. */
export class Parameters {
  private readonly given: Keywords;

  constructor(
    connectionString: string,
    readonly env: NodeJS.ProcessEnv,
  ) {
    const given = parseConnectionString(connectionString);
    if (!given) throw new ConnectionError("the URL must be like postgresql://user:password@host:5432/database");
    this.given = given;
    const service = this.get("service");
    if (service !== undefined) this.given = { ...this.readService(service), ...given };
  }

  /** Only what the string itself, or its service, says. */
  own(keyword: Keyword): string | undefined {
    return this.given[keyword];
  }

  get(keyword: Keyword): string | undefined {
    const variables: Partial<Record<Keyword, string>> = VARIABLES;
    const value = this.given[keyword] ?? this.env[variables[keyword] ?? ""];
    return value === "" ? undefined : value;
  }

  /** The value is never quoted in the error: after a slip in the URL, it may be part of the password. */
  oneOf<const Value extends string>(keyword: Keyword, values: readonly Value[]): Value | undefined {
    const given = this.get(keyword);
    const value = values.find((allowed) => allowed.toLowerCase() === given?.toLowerCase());
    if (given !== undefined && value === undefined) throw this.invalid(keyword, `one of ${values.join(", ")}`);
    return value;
  }

  integer(keyword: Keyword): number | undefined {
    const given = this.get(keyword);
    if (given !== undefined && !/^\s*-?\d+\s*$/.test(given)) throw this.invalid(keyword, "a whole number");
    return given === undefined ? undefined : Number(given);
  }

  invalid(keyword: Keyword, wanted: string): ConnectionError {
    const variables: Partial<Record<Keyword, string>> = VARIABLES;
    return new ConnectionError(
      `${keyword in this.given ? keyword : (variables[keyword] ?? keyword)} must be ${wanted}`,
    );
  }

  unknown(): string[] {
    const known = new Set<string>([...Object.keys(VARIABLES), ...WITHOUT_VARIABLE]);
    return Object.keys(this.given).filter((name) => !known.has(name) && !MOOT.test(name));
  }

  inHome(path: string): string {
    return join(this.env.HOME ?? home(), path);
  }

  /** From the password file, unless one is given. As in libpq, a file that others can read does not count. */
  password(host: string, port: number, database: string, user: string): string {
    const given = this.get("password");
    if (given !== undefined) return given;
    const path = this.get("passfile") ?? this.inHome(".pgpass");
    const lines = readIfPresent(path)?.split(/\r?\n/) ?? [];
    if (lines.length > 0 && process.platform !== "win32" && (statSync(path).mode & 0o077) !== 0) {
      throw new ConnectionError(`the password file is open to others: run "chmod 600 ${path}"`);
    }
    const hosts = host.startsWith("/") ? [host, "localhost"] : [host];
    const wanted = [hosts, [String(port)], [database], [user]];
    for (const line of lines.filter((text) => !text.startsWith("#"))) {
      const fields = [...line.matchAll(/(?:^|:)((?:[^:\\]|\\.)*)/g)].map(([, field = ""]) => field);
      const plain = fields.map((field) => field.replace(/\\(.)/g, "$1"));
      const fits = wanted.every((values, index) => fields[index] === "*" || values.includes(plain[index] ?? ""));
      if (fits && plain[4]) return plain[4];
    }
    throw new ConnectionError("the server asks for a password: give it in the URL, PGPASSWORD or ~/.pgpass");
  }

  private readService(name: string): Keywords {
    const { PGSERVICEFILE = this.inHome(".pg_service.conf"), PGSYSCONFDIR = "/etc/postgresql-common" } = this.env;
    for (const path of [PGSERVICEFILE, join(PGSYSCONFDIR, "pg_service.conf")]) {
      const section = readIfPresent(path)
        ?.split(/^\s*\[/m)
        .find((text) => text.startsWith(`${name}]`));
      if (section === undefined) continue;
      const lines = [...section.matchAll(/^\s*(\w+)=(.*\S)/gm)];
      return Object.fromEntries(lines.map(([, keyword = "", value = ""]) => [keyword, value]));
    }
    throw this.invalid("service", `the name of a section in ${PGSERVICEFILE}`);
  }
}

function home(): string {
  try {
    return homedir();
  } catch {
    // A container's user may have no entry in /etc/passwd.
    return "/nonexistent";
  }
}

/** Undefined also for a file in a folder that is closed to this user, as another's home is. */
export function readIfPresent(path: string): string | undefined {
  try {
    statSync(path);
  } catch {
    return undefined;
  }
  try {
    return readFileSync(path, "utf8");
  } catch (error) {
    throw new ConnectionError(
      `cannot read ${path} (${errorCode(error) ?? "unknown error"}): make it a file that this user may read`,
    );
  }
}
