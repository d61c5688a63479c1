import { workspacePath } from "./api.js";
import { h } from "./dom.js";
import { currentKey } from "./key.js";
import { card, note } from "./parts.js";

export function firstMessage(workspace = "demo"): HTMLElement {
  // The workspace may come from a link, and this text is pasted into a shell.
  const { href } = new URL(`${workspacePath(workspace).replaceAll("'", "%27")}/sessions/chat/messages`, location.href);
  const command = [
    `curl '${href}'`,
    ...(currentKey() === undefined ? [] : [`-H "authorization: Bearer $WEIR_API_KEY"`]),
    "-H 'content-type: application/json'",
    `-d '{"messages": [{"peer_id": "mira", "content": "Hi! I live in Ghent."}]}'`,
  ].join(" \\\n  ");
  return card(
    "Send a first message",
    null,
    h(
      "div",
      { class: "card-body" },
      h("p", {}, "There are no messages here yet. Run this in a terminal, and the page will follow."),
      h("pre", { class: "command", tabindex: 0 }, command),
      note(
        "The workspace, the session and the peer are made as needed. See the ",
        h("a", { href: "docs" }, "API"),
        ".",
      ),
    ),
  );
}
