import { termsIn } from "#weir/features/speech/terms.js";
import { englishWords } from "#weir/features/speech/words.js";
import { plain, row } from "../search/describe.js";
import { grouped } from "../search/evaluate.js";

export interface Answered {
  category: string;
  reference: string;
  /** Undefined if the request failed. */
  answer?: string;
  /** The judge's verdict, if it gave one. */
  right?: boolean;
}

interface Scores {
  questions: number;
  /** The share judged right, of those with a verdict. A failed request is wrong. */
  right: number | null;
  /** Over the stems of content words. */
  f1: number;
  /** The share of the reference's stems that the answer has. */
  coverage: number;
}

export interface AnswerReport extends Scores {
  answered_by: string[];
  judged_by: string | null;
  failed: number;
  unjudged: number;
  categories: Record<string, Scores>;
}

export function scoreAnswers(all: Answered[], answeredBy: string[], judgedBy: string | undefined): AnswerReport {
  return {
    answered_by: answeredBy,
    judged_by: judgedBy ?? null,
    ...scoresOf(all),
    failed: all.filter(({ answer }) => answer === undefined).length,
    unjudged: all.filter(({ right }) => right === undefined).length,
    categories: grouped(all, ({ category }) => category, scoresOf),
  };
}

function scoresOf(all: Answered[]): Scores {
  const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
  const verdicts = all.flatMap(({ right }) => (right === undefined ? [] : Number(right)));
  const overlaps = all.map(({ reference, answer = "" }) => overlap(reference, answer));
  return {
    questions: all.length,
    right: verdicts.length > 0 ? mean(verdicts) : null,
    f1: mean(overlaps.map(({ f1 }) => f1)),
    coverage: mean(overlaps.map(({ coverage }) => coverage)),
  };
}

function overlap(reference: string, answer: string): Pick<Scores, "f1" | "coverage"> {
  // A reference such as "No" has no content word.
  const hasTerms = termsIn(englishWords(reference)).length > 0;
  const stems = (text: string): Set<string> => new Set(hasTerms ? termsIn(englishWords(text)) : englishWords(text));
  const [wanted, given] = [stems(reference), stems(answer)];
  const shared = [...wanted].filter((stem) => given.has(stem)).length;
  return { f1: shared && (2 * shared) / (wanted.size + given.size), coverage: shared && shared / wanted.size };
}

export function describeAnswers(report: AnswerReport): string {
  const { answered_by, judged_by, failed, unjudged, categories } = report;
  const figures = (label: string, { questions, right, f1, coverage }: Scores): string =>
    row(`  ${plain(label)}`, questions, right?.toFixed(3) ?? "-", f1.toFixed(3), coverage.toFixed(3));
  return [
    row(`Answers by ${plain(answered_by.join(", "))}`, "Questions", "Right", "Word F1", "Coverage"),
    ...Object.entries(categories).map(([category, scores]) => figures(category, scores)),
    figures("All", report),
    judged_by
      ? `Judged by ${plain(judged_by)}, which gave no verdict on ${unjudged}.`
      : "No model is set to judge them.",
    ...(failed > 0 ? [`${failed} requests failed, and count as wrong.`] : []),
  ].join("\n");
}
