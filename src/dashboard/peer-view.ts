import { h, type Part, type View } from "./dom.js";
import { Entities } from "./entities-view.js";
import { choices } from "./parts.js";
import { Asking } from "./peer-ask.js";
import { cardPart } from "./peer-card.js";
import { Conclusions } from "./peer-conclusions.js";
import { placeOf, type Pair } from "./peer-pair.js";
import { Targets } from "./peer-targets.js";
import type { WorkspacePlace } from "./place.js";
import { Wiki } from "./wiki-view.js";

const PARTS: [string | undefined, string][] = [
  [undefined, "Conclusions"],
  ["wiki", "Wiki"],
  ["entities", "Entities"],
];

/** What one peer knows of itself or of another, and what has been typed or opened on that page. */
export class PeerPage {
  private readonly asking: Asking;
  private readonly targets: Targets;
  private part: Conclusions | Wiki | Entities | undefined;

  constructor(readonly pair: Pair) {
    this.asking = new Asking(pair);
    this.targets = new Targets(pair);
  }

  async view(place: WorkspacePlace): Promise<View> {
    const { pair } = this;
    const [targets, body] = await Promise.all([this.targets.load(place.part), this.load(place)]);
    return () => [
      h(
        "div",
        { class: "peer-head" },
        h("h2", {}, `Peer ${pair.observer}`),
        choices("Show", { ...placeOf(pair), part: place.part }, "part", PARTS),
        targets(),
      ),
      body(),
    ];
  }

  close(): void {
    this.asking.clear();
  }

  private async load(place: WorkspacePlace): Promise<Part> {
    const { pair } = this;
    const Wanted = place.part === "wiki" ? Wiki : place.part === "entities" ? Entities : Conclusions;
    // An answer may rest on what was just taken back.
    const onEdit = (): void => {
      this.asking.clear();
    };
    // A part that is left forgets what it had found, which another may then change.
    if (!(this.part instanceof Wanted)) this.part = new Wanted(pair, onEdit);
    if (!(this.part instanceof Conclusions)) return this.part.load(place);
    const [card, conclusions] = await Promise.all([cardPart(pair), this.part.load(place)]);
    const key = `${pair.observer} ${pair.observed}`;
    return () => h("div", { class: "peer", "data-key": key }, this.asking.draw(), card(), conclusions());
  }
}
