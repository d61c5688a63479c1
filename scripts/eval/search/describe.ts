import { CUT, DEPTHS } from "./ask.js";
import type { Recall, SearchReport, SearchRun } from "./evaluate.js";

export const row = (label: string, ...cells: (string | number)[]): string =>
  label.padEnd(48) + cells.map((cell) => String(cell).padStart(11)).join("");

/** A data set's text may hold control characters. */
export const plain = (text: string): string => JSON.stringify(text).slice(1, -1);

function describeRun({ embeddings, by_words, categories, causes, again, ...all }: SearchRun): string[] {
  const figures = (label: string, { questions, recall }: Recall): string =>
    row(`  ${plain(label)}`, questions, ...DEPTHS.map((depth) => recall[depth]?.toFixed(3) ?? ""));
  const lines = [
    row(`Search ${embeddings} embeddings`, "Questions", ...DEPTHS.map((depth) => `Recall@${depth}`)),
    ...Object.entries(categories).map(([category, recall]) => figures(category, recall)),
    figures("All", all),
  ];
  if (embeddings === "with" && by_words > 0) lines.push(`${by_words} of these searches were by words alone.`);
  if (causes) {
    const commonest = Object.entries(causes).sort((a, b) => b[1] - a[1]);
    const missed = commonest.reduce((sum, [, count]) => sum + count, 0);
    lines.push(row(`Missed in the top ${CUT}`, missed), ...commonest.map(([cause, count]) => row(`  ${cause}`, count)));
  }
  if (again) {
    lines.push(`Against the slice: ${again.better} better, ${again.same} the same, ${again.worse.length} worse`);
    lines.push(...again.worse.map((question) => `  ${plain(question)}`));
  }
  return lines;
}

export function describeSearch({ runs, slice }: SearchReport): string {
  const written = slice ? [`A slice of ${slice.questions} misses is in ${slice.path}. Ask them with --again.`] : [];
  return [...runs.map((run) => describeRun(run).join("\n")), ...written].join("\n\n");
}
