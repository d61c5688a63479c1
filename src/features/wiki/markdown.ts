import { BUILTIN } from "../model-calls/ask.js";
import { citedIn, type Statement } from "./statements.js";

/** A model's statements make paragraphs, and quoted conclusions a list. `[n]` is the nth of the cited conclusions. */
export function toMarkdown(statements: Statement[], derivedBy: string): string {
  const cited = citedIn(statements);
  const withMarks = ({ text, cites }: Statement): string =>
    `${escape(text)} ${cites.map((id) => `[${cited.indexOf(id) + 1}]`).join(" ")}`;
  return [...new Set(statements.map(({ heading }) => heading))]
    .flatMap((heading) => {
      const own = statements.filter((statement) => statement.heading === heading).map(withMarks);
      const body = derivedBy === BUILTIN ? own.map((line) => `- ${line}`).join("\n") : own.join(" ");
      return heading === "" ? body : [`## ${escape(heading)}`, body];
    })
    .join("\n\n");
}

/** So that users' text makes no markup, link, image, citation or block. */
function escape(text: string): string {
  return text
    .replace(/[\\`*_~[\]<>|]|&(?=#?\w+;)/g, "\\$&")
    .replace(/^[#+=(-]/, "\\$&")
    .replace(/^(\d+)([.)] )/, "$1\\$2");
}
