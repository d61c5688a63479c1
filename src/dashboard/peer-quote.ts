import { h } from "./dom.js";
import { dateAndTime } from "./format.js";
import { badge, dotted, link, note, sessionLink, usersText } from "./parts.js";
import { placeOf, type Pair } from "./peer-pair.js";

interface Quoted {
  kind: string;
  id: string;
  content: string;
  peer_id: string;
  session_id: string | null;
  stated_at: string | null;
  outdated_by?: string | null;
}

/** A message, a conclusion or any other evidence, with where it comes from. */
export function quote(pair: Pair, quoted: Quoted): HTMLElement {
  const { kind, id, content, peer_id: peer, session_id, stated_at, outdated_by } = quoted;
  const origin = dotted(
    Boolean(outdated_by) && badge("wait", "outdated"),
    kind === "message" ? h("strong", {}, peer) : `${kind} about ${peer}`,
    session_id !== null && sessionLink(pair.workspace, session_id),
    stated_at !== null && dateAndTime(stated_at),
    kind === "conclusion" && link({ ...placeOf({ ...pair, observed: peer }), conclusion: id }, "Open"),
  );
  return h("blockquote", { class: "quote", "data-kind": kind }, usersText(content), note(origin));
}
