import { rules } from "@secretlint/secretlint-rule-preset-recommend";
import type { Span } from "./spans.js";

/** The part of secretlint's interface that its rules use on plain text. Its engine is asynchronous; they are not. */
interface Rule {
  meta: { id: string };
  create(
    context: { createTranslator: () => () => string; report: (found: { range: [number, number] }) => void },
    options: object,
  ): { file(source: { content: string }): void };
}

/** These read files, report more than the secret or the wrong place, or let the text switch the scan off. */
const UNFIT = /-(?:aws|gcp|basicauth|privatekey|database-connection-string|filter-comments)$/;

const RULES = (rules as unknown as Rule[]).filter(({ meta }) => !UNFIT.test(meta.id));

/** Keys in the exact formats of their vendors. */
export function vendorKeys(content: string): Span[] {
  const spans: Span[] = [];
  const report = ({ range: [start, end] }: { range: [number, number] }): void => {
    // A whole URL with credentials is left to the rule that masks only its password.
    if (!content.slice(start, end).includes("@")) spans.push({ start, end });
  };
  for (const rule of RULES) rule.create({ createTranslator: () => () => "", report }, {}).file({ content });
  return spans;
}
