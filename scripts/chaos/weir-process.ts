import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { childEnvironment } from "../../test/support/environment.js";
import type { Relay } from "../lib/relay.js";
import { ROOT } from "../lib/script.js";
import { MARK, type Journal } from "./history.js";

export const LEASE_SECONDS = 2;

/** Short enough for a run to see every timer fire. */
const SETTINGS = {
  PORT: "0",
  WEIR_WORKER_PORT: "0",
  WEBHOOK_ALLOWED_HOSTS: "127.0.0.1",
  DB_POOL_SIZE: "6",
  DERIVER_LEASE_SECONDS: String(LEASE_SECONDS),
  DERIVER_REPRESENTATION_BATCH_MAX_TOKENS: "200",
  DERIVER_REPRESENTATION_BATCH_MAX_AGE_SECONDS: "2",
  DERIVER_RETRY_BASE_SECONDS: "0.05",
  DERIVER_RETRY_MAX_SECONDS: "1",
  DERIVER_POLLING_SLEEP_INTERVAL_SECONDS: "1",
  DREAM_ENABLED: "false",
  LLM_MODEL: "chaos",
  LLM_TIMEOUT_SECONDS: "8",
  WEIR_STREAM_HEARTBEAT_SECONDS: "1",
  WEIR_SHUTDOWN_GRACE_SECONDS: "1",
};

interface LogLine {
  level?: string;
  msg?: string;
  url?: string;
}

/** One `weir` process with a relay of its own to the database. It can be started again after it has ended. */
export class WeirProcess {
  /** Set while it is ready. Clients keep using a frozen one, as they would. */
  url: string | undefined;
  /** Whether a fault has it in hand. */
  busy = false;
  /** Tells the model which process calls. */
  readonly modelKey: string;
  private child: ChildProcess | undefined;
  private exited: Promise<unknown> = Promise.resolve();

  constructor(
    readonly name: string,
    readonly role: "api" | "worker",
    readonly relay: Relay,
    private readonly journal: Journal,
    private readonly environment: Record<string, string>,
  ) {
    this.modelKey = `${MARK}-key-${name}`;
  }

  /** Resolves when it is ready, or has ended. */
  async start(): Promise<void> {
    const args = [join(ROOT, "dist/cli/main.js"), ...(this.role === "api" ? ["serve", "--no-worker"] : ["worker"])];
    const own = { DATABASE_URL: this.relay.url, LLM_API_KEY: this.modelKey };
    const env = childEnvironment({ ...SETTINGS, ...own, ...this.environment });
    const child = (this.child = spawn(process.execPath, args, { env, stdio: ["ignore", "pipe", "pipe"] }));
    this.exited = once(child, "close").then(([status]) => {
      if (this.child === child) this.journal.surprises.push(`${this.name} ended by itself, with ${String(status)}`);
    });
    child.stderr.on("data", (text: Buffer) => this.journal.surprises.push(`${this.name} printed: ${String(text)}`));
    const ready = new Promise<void>((resolve) => {
      let url: string | undefined;
      createInterface(child.stdout).on("line", (text) => {
        const line = this.read(text);
        if (line.msg === "listening") url = line.url;
        if (line.msg !== "ready") return;
        this.url = url;
        resolve();
      });
    });
    await Promise.race([ready, this.exited]);
  }

  signal(name: "SIGSTOP" | "SIGCONT"): void {
    this.child?.kill(name);
  }

  async end(how: "SIGKILL" | "SIGTERM"): Promise<void> {
    const { child } = this;
    if (child) this.child = this.url = undefined;
    child?.kill(how);
    await this.exited;
  }

  private read(text: string): LogLine {
    const { journal, name, relay } = this;
    if (text.includes(MARK) || text.includes(new URL(relay.url).password)) {
      journal.surprises.push(`${name} logged a message's text or a secret: ${text}`);
    }
    // A kill can cut the last line short.
    const line = text.endsWith("}") ? (JSON.parse(text) as LogLine) : {};
    if (line.level === "error" || line.level === "fatal") journal.surprises.push(`${name} logged ${text}`);
    if (line.msg?.startsWith("lease lost")) journal.lostLeases++;
    return line;
  }
}
