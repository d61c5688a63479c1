import { h } from "./dom.js";
import { dateAndTime } from "./format.js";
import { dotted, link, note, sessionLink, usersText } from "./parts.js";
import { placeOf, type Pair } from "./peer-pair.js";

export interface Quoted {
  kind: string;
  id: string | null;
  content: string;
  peer_id: string;
  session_id: string | null;
  stated_at: string | null;
}

/** A message, a conclusion or any other evidence, with where it comes from. */
export function quote(pair: Pair, { kind, id, content, peer_id: peer, session_id, stated_at }: Quoted): HTMLElement {
  const origin = dotted(
    kind === "message" ? h("strong", {}, peer) : `${kind} about ${peer}`,
    session_id !== null && sessionLink(pair.workspace, session_id),
    stated_at !== null && dateAndTime(stated_at),
    kind === "conclusion" && id !== null && link({ ...placeOf({ ...pair, observed: peer }), conclusion: id }, "Open"),
  );
  return h("blockquote", { class: "quote", "data-kind": kind }, usersText(content), note(origin));
}
