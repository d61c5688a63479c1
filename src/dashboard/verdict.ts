import type { Schemas } from "./api.js";
import { claimable, type Counts } from "./counts.js";
import { h, type Child } from "./dom.js";
import { count, dateAndTime, duration } from "./format.js";
import { link, type Tone } from "./parts.js";
import type { WorkspacePlace } from "./place.js";
import { REASONS, type Reason } from "./reasons.js";

/** A worker that missed its wake-up still polls within this time, by default. */
const UNCLAIMED_MS = 8000;

interface Findings {
  counts: Counts;
  /** Units by their reason for waiting, most pressing first. */
  waiting: [Reason, number][];
  unclaimedMs: number;
  isAdvancing: boolean;
  troubles: Schemas["ModelTrouble"][];
}

const TROUBLES: Record<Schemas["ModelTrouble"]["state"], string> = {
  slow: "has not answered",
  out: "has been out",
  fallback: "has been out, with the fallback model answering,",
};

function describeTrouble({ model, state, since, error }: Schemas["ModelTrouble"]): string {
  const when = `${dateAndTime(since)} (${duration(Date.now() - Date.parse(since))})`;
  return `The model ${model} ${TROUBLES[state]} since ${when}. ${error}`;
}

function headline({ counts, waiting, unclaimedMs, isAdvancing }: Findings): [Tone, string] {
  const waits = (reason: Reason): boolean => waiting.some(([found]) => found === reason);
  if (waits("provider")) return ["bad", "Waiting for the model"];
  if (claimable(counts) > 0 && unclaimedMs > UNCLAIMED_MS) return ["bad", "No worker is taking this work"];
  if (waits("blocked")) return ["bad", "Blocked by a failure"];
  if (counts.in_progress_work_units > 0)
    return isAdvancing ? ["busy", "Advancing"] : ["wait", "Running, with nothing completed yet"];
  if (claimable(counts) > 0) return ["busy", "Ready for a worker"];
  if (waits("paused")) return ["wait", waiting.length > 1 ? "Partly paused" : "Paused"];
  if (waits("backoff")) return ["bad", "Retrying after errors"];
  if (waits("below_threshold")) return ["wait", "Waiting for more messages"];
  if (counts.pending_work_units > 0) return ["plain", "Waiting for scheduled work"];
  return counts.failed_work_units > 0 ? ["bad", "Nothing waits, but some work failed"] : ["good", "All caught up"];
}

/** The answer to "why isn't this advancing?". */
export function verdict(place: WorkspacePlace, findings: Findings, tools: Child): HTMLElement {
  const { workspace, type } = place;
  const { counts, waiting, unclaimedMs, troubles } = findings;
  const [tone, title] = headline(findings);
  const ready = claimable(counts);
  const running = counts.in_progress_work_units;
  const failed = counts.failed_work_units;
  const lines: Child[] = [
    ...new Set(troubles.map(describeTrouble)),
    ready > 0 &&
      unclaimedMs > UNCLAIMED_MS &&
      `${count(ready, "item")} ready, and none taken for ${duration(unclaimedMs)}. ` +
        "Either no worker runs, or all are busy with other work.",
    running + ready > 0 && `${count(running, "item is", "items are")} running, and ${count(ready, "is", "are")} ready.`,
    ...waiting.map(([reason, units]) => [
      link({ workspace, type, reason }, count(units, "work unit")),
      ` ${units === 1 ? "waits" : "wait"} ${REASONS[reason].why}`,
    ]),
    failed > 0 && [link({ workspace, view: "operations" }, count(failed, "item")), " failed for good."],
  ].filter(Boolean);
  const list = (lines.length > 0 ? lines : ["Nothing is waiting."]).map((line) => h("li", {}, line));
  return h(
    "section",
    { class: "verdict", "data-tone": tone, "aria-label": "State of the queue" },
    h("div", {}, h("h2", {}, title), h("ul", {}, list)),
    h("div", { class: "tools" }, tools),
  );
}
