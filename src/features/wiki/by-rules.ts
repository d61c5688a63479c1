import { countTokens } from "../../core/tokens.js";
import type { Draft } from "../recall/draft.js";
import { whenOf } from "../recall/render.js";
import { oneLine, type Statement } from "./statements.js";

const HEADINGS = ["Facts", "Events", "Inferred", "Contradictions"] as const;
const TOKENS_PER_CITATION = 5;

/** A page without a model: the best conclusions as they stand, grouped and dated. */
export async function listFacts(facts: Draft[], maxTokens: number): Promise<Statement[]> {
  const statements = await within(facts.map(toStatement), maxTokens);
  const place = ({ heading }: Statement): number => HEADINGS.findIndex((each) => each === heading);
  // Events by time, and the rest as ranked.
  return statements
    .sort((a, b) => place(a) - place(b) || (a.heading === "Events" ? a.date.localeCompare(b.date) : 0))
    .map(({ heading, text, cites, reads }) => ({ heading, text, cites, reads }));
}

function toStatement({ id, content, level, stated_at, inner: { conclusion } }: Draft): Statement & { date: string } {
  const happened = conclusion && whenOf(conclusion);
  const heading =
    level === "explicit" ? (happened ? "Events" : "Facts") : level === "contradiction" ? "Contradictions" : "Inferred";
  const when = happened ?? `as of ${stated_at.slice(0, 10)}`;
  return { heading, text: `${oneLine(content)} (${when})`, cites: [id], reads: [], date: conclusion?.date ?? "" };
}

/** Those that fit a page, the first ones first. */
export async function within<S extends Statement>(statements: S[], maxTokens: number): Promise<S[]> {
  const kept: S[] = [];
  let left = maxTokens;
  for (const statement of statements) {
    const isFirst = !kept.some(({ heading }) => heading === statement.heading);
    const text = isFirst ? `## ${statement.heading} ${statement.text}` : statement.text;
    const tokens = (await countTokens(text, left)) + TOKENS_PER_CITATION * statement.cites.length;
    if (tokens > left) continue;
    kept.push(statement);
    left -= tokens;
  }
  return kept;
}
