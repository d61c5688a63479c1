import { action } from "./actions.js";
import { get, post, workspacePath, type Schemas } from "./api.js";
import { h, type Part } from "./dom.js";
import { count } from "./format.js";
import { card, empty } from "./parts.js";
import { observerPath, type Pair } from "./peer-pair.js";

export async function cardPart(pair: Pair): Promise<Part> {
  const { workspace, observer, observed } = pair;
  const { peer_card } = await get<Schemas["PeerCard"]>(`${observerPath(pair)}/card`, { target: observed });
  const dream = async (): Promise<string> => {
    await post(`${workspacePath(workspace)}/schedule_dream`, { observer, observed, dream_type: "omni" });
    return "A dream is queued. It tidies the conclusions and rewrites the card.";
  };
  return () => {
    const lines = (peer_card ?? []).map((line) => h("li", { class: "text", dir: "auto" }, line));
    return card(
      "Card",
      [lines.length > 0 && count(lines.length, "line"), action("Dream", "now", dream)],
      lines.length > 0
        ? h("ul", { class: "card-lines", tabindex: 0 }, lines)
        : empty("No card yet. A dream writes it from the lasting conclusions."),
    );
  };
}
