import { fork, type ChildProcess } from "node:child_process";
import { getPriority, setPriority } from "node:os";
import { Failure } from "../../failure.js";
import type { Vector } from "../embedder.js";
import { untilAborted, type Embedded, type Errand, type Input } from "../source.js";
import type { LocalModel } from "./locate.js";
import type { Order, Report } from "./messages.js";

const NICE = 5;
/** A process that owes an answer and gives none for this long is taken to hang. */
const MAX_SILENCE_MS = 120_000;
const NODE_FLAGS = ["--max-old-space-size=768", "--max-semi-space-size=2"];
/** It needs no key and no database. */
const INHERITED = /^(PATH|HOME|TMPDIR|TE?MP|SYSTEMROOT|(DY)?LD_LIBRARY_PATH|NODE_OPTIONS|NODE_V8_COVERAGE)$/i;
const LOADING = 0;

interface Pending {
  count: number;
  vectors: Vector[];
  tokens: number;
  resolve(embedded: Embedded): void;
  reject(failure: Failure): void;
}

/** One life of the process that runs the local model. */
export class ModelProcess {
  /** Rejects with an outage if the model does not load. */
  readonly loaded: Promise<unknown>;
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, Pending>();
  private readonly silence: NodeJS.Timeout;
  private lastId = LOADING;
  private death: Failure | undefined;

  constructor({ folder, name }: LocalModel) {
    const inherited = Object.entries(process.env).filter(([variable]) => INHERITED.test(variable));
    this.child = fork(new URL("child.js", import.meta.url), [folder, name], {
      env: { ...Object.fromEntries(inherited), ORT_DISABLE_TELEMETRY: "1" },
      execArgv: NODE_FLAGS,
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    this.child.on("message", (report: Report) => {
      this.receive(report);
    });
    this.child.on("error", ({ message }) => {
      this.end(message);
    });
    this.child.on("exit", (code, signal) => {
      this.end(`its process ended with ${signal ?? `status ${code ?? 0}`}`);
    });
    this.silence = setTimeout(() => {
      if (this.pending.size > 0) this.end("its process stopped answering");
    }, MAX_SILENCE_MS).unref();
    this.loaded = this.expect(LOADING, 0);
    try {
      if (this.child.pid) setPriority(this.child.pid, Math.max(getPriority(), NICE));
    } catch {
      // Where priorities may not be changed, it runs at Weir's own.
    }
  }

  get hasEnded(): boolean {
    return this.death !== undefined;
  }

  async embed(inputs: Input[], { signal, urgent }: Errand): Promise<Embedded> {
    await untilAborted(this.loaded, signal);
    if (this.death) throw this.death;
    const id = ++this.lastId;
    const answer = this.expect(id, inputs.length);
    this.send({ id, inputs, urgent });
    try {
      return await untilAborted(answer, signal);
    } finally {
      if (this.pending.delete(id)) this.send({ cancel: id });
    }
  }

  end(reason: string): void {
    this.death ??= this.pending.has(LOADING)
      ? new Failure("outage", `The local model cannot be loaded: ${reason}`)
      : new Failure("breakdown", `The local model failed: ${reason}`);
    clearTimeout(this.silence);
    this.child.kill("SIGKILL");
    for (const job of this.pending.values()) job.reject(this.death);
    this.pending.clear();
  }

  private expect(id: number, count: number): Promise<Embedded> {
    if (this.pending.size === 0) this.silence.refresh();
    return new Promise((resolve, reject) => this.pending.set(id, { count, vectors: [], tokens: 0, resolve, reject }));
  }

  private send(order: Order): void {
    // If the channel has closed, the exit follows.
    this.child.send(order, () => undefined);
  }

  private receive(report: Report): void {
    this.silence.refresh();
    const id = ("id" in report ? report.id : undefined) ?? LOADING;
    const job = this.pending.get(id);
    if (!job) return;
    if ("error" in report) {
      const reason = report.error.replace(/\s+/g, " ").slice(0, 300);
      if (id === LOADING) this.end(reason);
      else job.reject(new Failure("breakdown", `The local model failed: ${reason}`));
      return;
    }
    if ("vector" in report) {
      // It arrives as a view of the whole message.
      job.vectors.push(report.vector.slice());
      job.tokens += report.tokens;
    }
    if (job.vectors.length < job.count) return;
    this.pending.delete(id);
    job.resolve(job);
  }
}
