import { CHECKS, type Violation } from "./check.js";
import type { History } from "./history.js";
import { FAULT_KINDS } from "./schedule.js";

const SHOWN = 5;

export function describe(history: History, violations: Violation[]): string {
  const { seed, seconds, journal, results, items, workspaces } = history;
  const count = <T>(things: T[], thing: T): number => things.filter((other) => other === thing).length;
  const states = items.map(({ state }) => state);
  const figures = {
    "acknowledged messages": journal.sent.length,
    faults: journal.faults.length,
    ...Object.fromEntries(FAULT_KINDS.map((kind) => [`  ${kind}`, count(journal.faults, kind)])),
    "requests sent again": journal.repeatedRequests,
    "attempts that found their lease lost": journal.lostLeases,
    "committed results": results.length,
    "items retried by hand": journal.retried.length,
    "items left cancelled": count(states, "cancelled"),
    "items left failed": count(states, "failed"),
    "sessions erased": journal.erased.length,
    "events streamed": workspaces.reduce((sum, { streamed }) => sum + streamed.length, 0),
    recounts: journal.recounts,
  };
  const verdicts = Object.keys(CHECKS).flatMap((promise) => {
    const own = violations.filter((violation) => violation.promise === promise);
    if (own.length === 0) return `held    ${promise}`;
    return [`BROKEN  ${promise} (${own.length})`, ...own.slice(0, SHOWN).map(({ detail }) => `          ${detail}`)];
  });
  return [
    `Seed ${seed}, ${Math.round(seconds)} s`,
    ...Object.entries(figures).map(([name, figure]) => `${name.padEnd(38)}${String(figure).padStart(8)}`),
    "",
    ...verdicts,
  ].join("\n");
}
