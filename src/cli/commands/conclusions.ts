import type { Schemas } from "../../client/index.js";
import { clip, table } from "./terminal.js";
import { day } from "./words.js";

type Conclusion = Schemas["Conclusion"];

const SHOWN_CHARACTERS = 200;

/** What was said, and apart from it what was inferred. */
export function describeConclusions(conclusions: Conclusion[]): string[] {
  if (conclusions.length === 0) return ["No conclusions. weir status says whether messages wait."];
  const text = ({ content }: Conclusion): string => clip(content, SHOWN_CHARACTERS);
  const said = conclusions
    .filter(({ level }) => level === "explicit")
    .map((each) => [each.id, day(each.stated_at), each.session_id, text(each)]);
  const inferred = conclusions
    .filter(({ level }) => level !== "explicit")
    .flatMap((each) => [
      [each.id, day(each.stated_at), each.level, text(each)],
      ["", "", "", `from ${(each.source_ids ?? []).join(", ")}`],
    ]);
  return [
    ...(said.length > 0 ? table([["ID", "DAY", "SESSION", "CONCLUSION"], ...said]) : []),
    ...(said.length > 0 && inferred.length > 0 ? [""] : []),
    ...(inferred.length > 0 ? table([["ID", "DAY", "LEVEL", "INFERRED, NOT SAID"], ...inferred]) : []),
  ];
}
