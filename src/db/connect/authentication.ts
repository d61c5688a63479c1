import { TLSSocket } from "node:tls";
import pg from "pg";
import { ConnectionError } from "./failure.js";
import type { Parameters } from "./keywords.js";

export interface AuthenticationRules {
  binding: "disable" | "prefer" | "require";
  methods: string[];
}

const SCRAM = "scram-sha-256";
const METHODS = ["none", "password", "md5", SCRAM, "gss", "sspi", "oauth"];
const REQUESTS: Partial<Record<string | symbol, string>> = {
  authenticationCleartextPassword: "password",
  authenticationMD5Password: "md5",
  authenticationSASL: SCRAM,
};

export function authenticationRules(parameters: Parameters): AuthenticationRules {
  // Ignoring either would give less safety than was asked for.
  if (parameters.get("gssencmode") === "require") throw parameters.invalid("gssencmode", "left out: use sslmode");
  if (parameters.get("requirepeer")) throw parameters.invalid("requirepeer", "left out: Weir cannot check it");
  const binding = parameters.oneOf("channel_binding", ["disable", "prefer", "require"]) ?? "prefer";
  const listed = parameters.get("require_auth")?.split(",") ?? METHODS;
  const negated = listed.every((entry) => entry.startsWith("!"));
  const named = negated ? listed.map((entry) => entry.slice(1)) : listed;
  if (!named.every((method) => METHODS.includes(method))) {
    throw parameters.invalid("require_auth", `a list of ${METHODS.join(", ")}, each with a ! before it or none`);
  }
  return { binding, methods: METHODS.filter((method) => named.includes(method) !== negated) };
}

/**
 * Holds the server to channel_binding and require_auth, which the driver does not. A request that breaks them never
 * reaches the driver, so no password is sent in answer.
 */
export class GuardedConnection extends pg.Connection {
  private method = "none";
  private proven = false;
  private state: "starting" | "admitted" | "refused" = "starting";

  constructor(
    config: object,
    private readonly rules: AuthenticationRules,
  ) {
    super(config);
  }

  override emit(event: string | symbol, ...args: unknown[]): boolean {
    if (this.state === "refused") return event === "end" && super.emit(event);
    const fault = this.state === "starting" ? this.judge(event, args[0]) : undefined;
    if (fault === undefined) return super.emit(event, ...args);
    this.state = "refused";
    this.stream.destroy();
    return super.emit("error", new ConnectionError(fault));
  }

  private judge(event: string | symbol, message: unknown): string | undefined {
    // The driver checks the proof itself, and fails the connection if it is wrong.
    if (event === "authenticationSASLFinal") this.proven = true;
    const requested = REQUESTS[event];
    if (requested === undefined && event !== "readyForQuery") return undefined;
    const { binding, methods } = this.rules;
    this.method = requested ?? this.method;
    if (!methods.includes(this.method)) {
      return `the server's way to log in is "${this.method}", which require_auth forbids: change it or pg_hba.conf`;
    }
    if (binding === "require") {
      const remedy = "or set channel_binding=prefer";
      if (!(this.stream instanceof TLSSocket)) return `channel_binding=require needs TLS: turn TLS on, ${remedy}`;
      if (this.method !== SCRAM) {
        return `channel_binding=require, but the server's way to log in is "${this.method}": use ${SCRAM} in pg_hba.conf, ${remedy}`;
      }
      if (requested && !(message as { mechanisms: string[] }).mechanisms.includes("SCRAM-SHA-256-PLUS")) {
        return `channel_binding=require, but the server or its pooler does not offer it: connect directly, ${remedy}`;
      }
    }
    if (requested) return undefined;
    if (this.method === SCRAM && !this.proven) return "the server did not prove that it knows the password";
    this.state = "admitted";
    return undefined;
  }
}
