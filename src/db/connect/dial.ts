import { isIP } from "node:net";
import { userInfo } from "node:os";
import { TLSSocket, type ConnectionOptions } from "node:tls";
import pg from "pg";
import type { Logger } from "../../core/log.js";
import { MAX_TIMER_MS } from "../../core/time.js";
import { authenticationRules, GuardedConnection, type AuthenticationRules } from "./authentication.js";
import { ConnectionError, explain, NO_TLS, ONLY_TLS, READ_ONLY, readOnly, TIMED_OUT } from "./failure.js";
import { greet, type Greeting } from "./greeting.js";
import { addressesOf, hostsOf, isSocket, labelOf, type Host } from "./hosts.js";
import { Parameters, TIMEOUTS } from "./keywords.js";
import { checkName, PLAIN_TEXT, planTls, type Tls, type TlsPlan } from "./tls.js";

export interface Destination {
  /** A connection string, as libpq reads it. */
  url: string;
  /** Holds the PG* variables. By default the process's. */
  env?: NodeJS.ProcessEnv;
  log: Logger;
}

export interface Dialled extends Greeting {
  client: pg.Client;
  /** For one more client, on the same server and by the same rules. */
  config: () => pg.ClientConfig;
}

interface Route {
  host: Host;
  address: string;
  plan: TlsPlan;
}

const CONNECT_TIMEOUT_SECONDS = 5;
const KEEP_ALIVE_SECONDS = 15;

/** Where each string last led. That is tried first, so that a dead host costs its time-out only once. */
const lastRoutes = new Map<string, { label: string; address: string }>();
const warned = new WeakMap<Logger, Set<string>>();

/** Connects to the first of the string's hosts that takes writes. `defaults` yield to what the string says. */
export async function dial(to: Destination, defaults: pg.ClientConfig = {}, signal?: AbortSignal): Promise<Dialled> {
  return new Dial(to, defaults, signal).run();
}

/** Says goodbye, but does not wait on a server that has gone silent. */
export function hangUp(client: pg.Client): void {
  const timer = setTimeout(() => client.connection.stream.destroy(), 1000).unref();
  client.end(() => {
    clearTimeout(timer);
  });
}

class Dial {
  private readonly parameters: Parameters;
  private readonly rules: AuthenticationRules;
  private readonly timeoutMs: number;
  private readonly failures = new Map<string, ConnectionError[]>();

  constructor(
    private readonly to: Destination,
    private readonly defaults: pg.ClientConfig,
    private readonly signal: AbortSignal | undefined,
  ) {
    const parameters = (this.parameters = new Parameters(to.url, to.env ?? process.env));
    this.rules = authenticationRules(parameters);
    const seconds = parameters.integer("connect_timeout") ?? CONNECT_TIMEOUT_SECONDS;
    this.timeoutMs = Math.min(seconds > 0 ? seconds * 1000 : Infinity, MAX_TIMER_MS);
    // Weir writes, so each of these comes to the same. It cannot work with `read-only` or `standby`.
    parameters.oneOf("target_session_attrs", ["read-write", "primary", "any", "prefer-standby"]);
    for (const name of parameters.unknown()) {
      this.warnOnce(`The database URL's parameter "${/^\w+$/.test(name) ? name : "…"}" is unknown, and is ignored`);
    }
  }

  async run(): Promise<Dialled> {
    const last = lastRoutes.get(this.to.url);
    for (const host of withFirst(hostsOf(this.parameters), (other) => labelOf(other) === last?.label)) {
      const plan = isSocket(host) ? PLAIN_TEXT : planTls(this.parameters);
      const addresses = await this.inTime(() => addressesOf(host)).catch((error: unknown) => {
        this.note(host, [explain(error)]);
        return [];
      });
      for (const address of withFirst(addresses, (other) => other === last?.address)) {
        const dialled = await this.tryRoute({ host, address, plan });
        if (!dialled) continue;
        lastRoutes.set(this.to.url, { label: labelOf(host), address });
        return dialled;
      }
    }
    const all = [...this.failures.values()].flat();
    const reasons = [...this.failures].map(
      ([label, errors]) => `${label}: ${[...new Set(errors.map(({ message }) => message))].join("; ")}`,
    );
    const refusal = all.find(({ refused }) => refused);
    throw new ConnectionError(reasons.join(". "), refusal !== undefined, (refusal ?? all[0])?.code);
  }

  private async tryRoute(route: Route): Promise<Dialled | undefined> {
    const errors: ConnectionError[] = [];
    for (const tls of route.plan.ways) {
      try {
        return await this.open(route, tls, errors);
      } catch (thrown) {
        const error = explain(thrown);
        errors.push(error);
        // Another way of using TLS cannot help with a server that is away, busy or read-only.
        const away = [TIMED_OUT, READ_ONLY, "ECONNREFUSED", "EHOSTUNREACH", "ENETUNREACH"].includes(error.code ?? "");
        if (!error.refused && (away || thrown instanceof pg.DatabaseError)) break;
      }
    }
    // A server that refuses plain text is no reason to give up while its TLS fails only for the moment.
    const passing = errors.filter(({ refused }) => !refused);
    // That the server does not take one of the ways is no news if another got further.
    const telling = errors.filter(({ code }) => code !== NO_TLS && code !== ONLY_TLS);
    this.note(route.host, [passing, telling].find(({ length }) => length > 0) ?? errors);
    return undefined;
  }

  private async open(route: Route, tls: Tls | false, earlier: ConnectionError[]): Promise<Dialled> {
    const config = (): pg.ClientConfig => this.configOf(route, tls);
    const client = new pg.Client({ ...config(), connectionTimeoutMillis: 0 });
    // Without a listener a dropped connection would end the process.
    client.on("error", () => undefined);
    try {
      const greeting = await this.inTime(async () => {
        await client.connect();
        if (route.plan.warns) this.warnIfUnverified(route.host, client, earlier);
        return greet(client);
      });
      if (!greeting.writable) throw readOnly();
      return { ...greeting, client, config };
    } catch (error) {
      if (error instanceof ConnectionError && error.code === READ_ONLY) hangUp(client);
      else client.connection.stream.destroy();
      throw error;
    }
  }

  private configOf({ host, address, plan }: Route, tls: Tls | false): pg.ClientConfig {
    const { parameters, rules, defaults } = this;
    const user = parameters.get("user") ?? localUser();
    const database = parameters.get("dbname") ?? user;
    const ssl = tls && this.tlsOptions(host, tls);
    const socket = {
      ssl,
      sslNegotiation: plan.negotiation,
      keepAlive: true,
      keepAliveInitialDelayMillis: (parameters.integer("keepalives_idle") ?? KEEP_ALIVE_SECONDS) * 1000,
    };
    const timeouts = TIMEOUTS.map((name) => [name, parameters.integer(name) ?? defaults[name]] as const);
    const name = parameters.get("application_name") ?? parameters.get("fallback_application_name");
    const config = {
      ...defaults,
      ...Object.fromEntries(timeouts),
      host: address,
      port: host.port,
      user,
      database,
      password: () => parameters.password(host.name, host.port, database, user),
      options: parameters.get("options"),
      application_name: name ?? defaults.application_name ?? "weir",
      connectionTimeoutMillis: this.timeoutMs,
      ssl,
      sslnegotiation: plan.negotiation,
      enableChannelBinding: tls !== false && rules.binding !== "disable",
      connection: new GuardedConnection(socket, rules),
    };
    return config;
  }

  private tlsOptions({ name }: Host, { requires, context }: Tls): ConnectionOptions {
    return {
      secureContext: context,
      servername: isIP(name) || this.parameters.get("sslsni") === "0" ? undefined : name,
      rejectUnauthorized: requires !== "nothing",
      checkServerIdentity: (_, certificate) => (requires === "name" ? checkName(name, certificate) : undefined),
    };
  }

  private warnIfUnverified(host: Host, client: pg.Client, earlier: ConnectionError[]): void {
    const { stream } = client.connection;
    let lack: string;
    if (!(stream instanceof TLSSocket)) lack = `is not encrypted (${earlier[0]?.message ?? "no TLS"})`;
    else if (!stream.authorized) lack = `is encrypted, but not verified (${String(stream.authorizationError)})`;
    else if (checkName(host.name, stream.getPeerCertificate())) lack = "has a certificate that is for another name";
    else return;
    this.warnOnce(
      `The connection to the database at ${labelOf(host)} ${lack}, which its sslmode allows. ` +
        "To be sure of the server, set sslmode=verify-full, and sslrootcert to the file of its CA",
    );
  }

  private warnOnce(message: string): void {
    const { log } = this.to;
    const said = warned.get(log) ?? new Set();
    if (!said.has(message)) log.warn(message);
    warned.set(log, said.add(message));
  }

  private note(host: Host, errors: ConnectionError[]): void {
    this.failures.set(labelOf(host), [...(this.failures.get(labelOf(host)) ?? []), ...errors]);
  }

  private inTime<T>(step: () => Promise<T>): Promise<T> {
    const { signal, timeoutMs } = this;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        const remedy = "check the host, the port and any firewall, or raise connect_timeout";
        forget();
        reject(new ConnectionError(`no answer in ${timeoutMs / 1000} s: ${remedy}`, false, TIMED_OUT));
      };
      const timer = setTimeout(giveUp, timeoutMs);
      const forget = (): void => {
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
      };
      signal?.addEventListener("abort", giveUp);
      if (signal?.aborted) giveUp();
      else void step().then(resolve, reject).finally(forget);
    });
  }
}

function withFirst<T>(all: T[], isFirst: (one: T) => boolean): T[] {
  return [...all.filter(isFirst), ...all.filter((one) => !isFirst(one))];
}

function localUser(): string {
  try {
    return process.env.USER ?? userInfo().username;
  } catch {
    throw new ConnectionError("no user is named: give one in the URL or in PGUSER");
  }
}
