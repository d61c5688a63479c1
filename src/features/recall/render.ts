import { LEVELS } from "../conclusions/read.js";
import type { Recalled } from "./representation.js";

const HEADINGS = {
  explicit: "Explicit Observations",
  deductive: "Deductive Observations",
  inductive: "Inductive Observations",
  contradiction: "Contradictions",
};

const PERIODS = {
  day: (date: string) => `on ${date}`,
  week: (date: string) => `in the week of ${date}`,
  month: (date: string) => `in ${date.slice(0, 7)}`,
  year: (date: string) => `in ${date.slice(0, 4)}`,
};

/** Markdown with one section for each level, oldest first. */
export function render(conclusions: Recalled[]): string {
  const ordered = conclusions.toSorted((a, b) => Date.parse(a.stated_at) - Date.parse(b.stated_at) || a.seq - b.seq);
  return LEVELS.flatMap((level) => {
    const lines = ordered.filter((conclusion) => conclusion.level === level).map(line);
    return lines.length === 0 ? [] : [`## ${HEADINGS[level]}\n\n${lines.join("\n")}`];
  }).join("\n\n");
}

/** The period that a conclusion speaks of, such as "in 2026-03". */
export function whenOf({ date, date_granularity }: Pick<Recalled, "date" | "date_granularity">): string | undefined {
  return date && date_granularity ? PERIODS[date_granularity](date) : undefined;
}

function line({ stated_at, content, ...dated }: Recalled): string {
  const when = whenOf(dated);
  const period = when ? ` (${when})` : "";
  // On one line, so that a conclusion's text cannot pass for a heading or for another conclusion.
  const text = content.replace(/[\s\x85]+/g, " ").trim();
  return `[${stated_at.slice(0, 19).replace("T", " ")}] ${text}${period}`;
}
