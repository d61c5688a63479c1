import { changed } from "./actions.js";
import { get, workspacePath, type Schemas } from "./api.js";
import type { Counts } from "./counts.js";

/** After a longer silence, as in a hidden tab, the server knows better what happened. */
const GAP_MS = 60_000;
/** A long history takes a while, and the rest of the page does not wait for it. */
const PATIENCE_MS = 300;

const DEFAULT_SECONDS = 10_800;

export const SPANS: [seconds: string | undefined, name: string][] = [
  ["600", "10 minutes"],
  [undefined, "3 hours"],
  ["43200", "12 hours"],
];

interface Step {
  /** When it ends. */
  at: number;
  unfinished: number;
  completed: number;
}

/** What the charts show: the server's history, read once, and then carried on from each queue status. */
export class Timeline {
  steps: Step[] = [];
  stepMs = 1;
  unfinished = 0;
  private readonly seconds: number;
  private completed = 0;
  private updatedAt = 0;
  private isLoading = false;

  constructor(
    private readonly workspace: string,
    readonly type: string | undefined,
    readonly span: string | undefined,
  ) {
    this.seconds = Number(SPANS.find(([seconds]) => seconds === span)?.[0] ?? DEFAULT_SECONDS);
  }

  async update(counts: Counts): Promise<void> {
    this.unfinished = counts.pending_work_units + counts.in_progress_work_units;
    // The count also falls, when completed items are cleaned up.
    const completed = Math.max(counts.completed_work_units - this.completed, 0);
    this.completed = counts.completed_work_units;
    if (this.isLoading) return;
    if (Date.now() - this.updatedAt <= GAP_MS) {
      this.add(completed);
      return;
    }
    this.isLoading = true;
    // If it fails, the next update tries again. The page says so itself when the server is away.
    const loaded = this.load()
      .then(changed, () => undefined)
      .finally(() => (this.isLoading = false));
    await Promise.race([loaded, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  }

  private async load(): Promise<void> {
    const query = { task_type: this.type, seconds: this.seconds };
    const history = await get<Schemas["QueueHistory"]>(`${workspacePath(this.workspace)}/queue/history`, query);
    this.stepMs = history.step_seconds * 1000;
    // By this browser's clock, which may differ from the server's.
    const first = Date.now() - (history.steps.length - 1) * this.stepMs;
    this.steps = history.steps.map((step, n) => ({ ...step, at: first + n * this.stepMs }));
    this.updatedAt = Date.now();
  }

  private add(completed: number): void {
    const now = Date.now();
    let step = this.steps.at(-1);
    while (!step || step.at < now) {
      step = { at: (step?.at ?? now) + this.stepMs, unfinished: this.unfinished, completed: 0 };
      this.steps.push(step);
    }
    step.unfinished = Math.max(step.unfinished, this.unfinished);
    step.completed += completed;
    this.updatedAt = now;
    this.steps = this.steps.filter(({ at }) => at > now - this.seconds * 1000);
  }
}
