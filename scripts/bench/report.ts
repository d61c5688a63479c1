import { sum } from "./measure.ts";
import { medianOf, type Result } from "./rounds.ts";
import type { Check, Figure, Sample } from "./scenarios/scenario.ts";

interface Reading {
  trial: string;
  unit: string;
  median: number;
  notes: string[];
}

interface Verdict extends Pick<Check, "what" | "target"> {
  scenario: string;
  figure?: Reading;
  against?: Reading;
  /** The ratio, or the figure itself where the target is absolute. */
  value?: number;
  verdict: "met" | "missed" | "reported" | "not judged";
}

export interface Report {
  setup: Record<string, string | number>;
  trials: { name: string; medians: Record<string, number>; notes: string[]; runs: Sample[] }[];
  checks: Verdict[];
}

function notesOf({ samples, error }: Result): string[] {
  const disorder = sum(samples.map((sample) => sample.disorder ?? 0));
  return [
    ...(samples.some(({ capped }) => capped) ? ["rate over a capped window"] : []),
    ...(disorder > 0 ? [`BROKE ORDER for ${disorder} items`] : []),
    ...(error === undefined ? [] : [`FAILED: ${error}`]),
  ];
}

/** The best of those that ran in the most rounds: one that left a sweep has a single run, which is no median. */
function read({ trials, value }: Figure, results: Result[]): Reading | undefined {
  const own = results.filter(({ trial }) => trials.some(({ name }) => name === trial.name));
  // Were a failed peer passed over, the next best would flatter Weir.
  if (own.some(({ error }) => error !== undefined)) return undefined;
  const rounds = Math.max(...own.map(({ samples }) => samples.length));
  return own
    .filter(({ samples }) => samples.length === rounds)
    .map((result) => ({
      trial: result.trial.name,
      unit: value,
      median: medianOf(result, value),
      notes: notesOf(result),
    }))
    .sort((a, b) => b.median - a.median)[0];
}

function judge(scenario: string, check: Check, results: Result[]): Verdict {
  const { what, target } = check;
  const figure = read(check.figure, results);
  const against = check.against && read(check.against, results);
  const base = { scenario, what, target, figure, against };
  if (!figure || (check.against && !against)) return { ...base, verdict: "not judged" };
  const value = figure.median / (against?.median ?? 1);
  if (!target) return { ...base, value, verdict: "reported" };
  const met = target[0] === ">=" ? value >= target[1] : value <= target[1];
  return { ...base, value, verdict: met ? "met" : "missed" };
}

export function buildReport(setup: Report["setup"], checks: [string, Check][], results: Result[]): Report {
  return {
    setup,
    trials: results.map((result) => ({
      name: result.trial.name,
      medians: Object.fromEntries(
        Object.keys(result.samples[0]?.values ?? {}).map((key) => [key, medianOf(result, key)]),
      ),
      notes: notesOf(result),
      runs: result.samples,
    })),
    checks: checks.map(([scenario, check]) => judge(scenario, check, results)),
  };
}

const show = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 4 });

function table(rows: string[][]): string {
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const line = (row: string[]): string => row.map((cell, column) => cell.padEnd(width(column))).join("  ");
  return rows.map((row) => line(row).trimEnd()).join("\n");
}

export function formatReport({ setup, trials, checks }: Report): string {
  const trialRows = trials.flatMap(({ name, medians, notes, runs }) => {
    const rows = Object.entries(medians).map(([unit, median]) => {
      const each = runs.map(({ values }) => show(values[unit] ?? NaN)).join(" / ");
      return [name, `${show(median)} ${unit}`, each, notes.join("; ")];
    });
    return rows.length > 0 ? rows : [[name, "", "", notes.join("; ")]];
  });
  const checkRows = checks.map(({ scenario, what, figure, against, value, target, verdict }) => [
    scenario,
    what,
    figure ? `${show(figure.median)} ${figure.unit}` : "",
    against ? show(against.median) : "",
    against && value !== undefined ? `${show(value)} x` : "",
    target?.join(" ") ?? "",
    verdict,
    against ? [against.trial, ...against.notes].join("; ") : "",
  ]);
  return [
    table(Object.entries(setup).map(([name, value]) => [name, String(value)])),
    table([["Trial", "Median", "Runs", "Notes"], ...trialRows]),
    table([["Scenario", "Measure", "Figure", "Against", "Ratio", "Target", "Verdict", "Compared with"], ...checkRows]),
  ].join("\n\n");
}
