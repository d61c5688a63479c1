import { h, type Child } from "./dom.js";
import { dateAndTime } from "./format.js";
import { badge, dotted, link, note, sessionLink, usersText } from "./parts.js";
import { placeOf, type Conclusion, type Pair } from "./peer-pair.js";
import { wikiPlace } from "./wiki-pages.js";

interface Quoted {
  kind: string;
  id: string;
  content: string;
  peer_id: string;
  session_id: string | null;
  stated_at: string | null;
  level?: Conclusion["level"] | null;
  outdated_by?: string | null;
}

/** Nothing for what was said. */
export function inferenceBadge(level: Quoted["level"]): Child {
  return level && level !== "explicit" && badge(level === "contradiction" ? "wait" : "busy", `inferred: ${level}`);
}

/** A message, a conclusion or any other evidence, with where it comes from. */
export function quote(pair: Pair, quoted: Quoted): HTMLElement {
  const { kind, id, content, peer_id: peer, session_id, stated_at, level, outdated_by } = quoted;
  const about = { ...pair, observed: peer };
  const origin = dotted(
    Boolean(outdated_by) && badge("wait", "outdated"),
    inferenceBadge(level),
    kind === "message" ? h("strong", {}, peer) : `${kind === "wiki" ? "wiki page" : kind} about ${peer}`,
    session_id !== null && sessionLink(pair.workspace, session_id),
    stated_at !== null && dateAndTime(stated_at),
    kind === "conclusion" && link({ ...placeOf(about), conclusion: id }, "Open"),
    kind === "wiki" && link(wikiPlace(about, id), "Open"),
  );
  return h("blockquote", { class: "quote", "data-kind": kind }, usersText(content), note(origin));
}

export function quoteConclusion(pair: Pair, conclusion: Conclusion): HTMLElement {
  return quote(pair, { ...conclusion, kind: "conclusion", peer_id: conclusion.observed_id });
}
