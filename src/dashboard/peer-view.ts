import { h, type View } from "./dom.js";
import { Asking } from "./peer-ask.js";
import { cardPart } from "./peer-card.js";
import { Conclusions } from "./peer-conclusions.js";
import type { Pair } from "./peer-pair.js";
import { Targets } from "./peer-targets.js";
import type { WorkspacePlace } from "./place.js";

/** What one peer knows of itself or of another, and what has been typed or opened on that page. */
export class PeerPage {
  private readonly asking: Asking;
  private readonly conclusions: Conclusions;
  private readonly targets: Targets;

  constructor(readonly pair: Pair) {
    this.asking = new Asking(pair);
    this.targets = new Targets(pair);
    // An answer may rest on what was just taken back.
    this.conclusions = new Conclusions(pair, () => {
      this.asking.clear();
    });
  }

  async view(place: WorkspacePlace): Promise<View> {
    const [targets, card, conclusions] = await Promise.all([
      this.targets.load(),
      cardPart(this.pair),
      this.conclusions.load(place),
    ]);
    return () => [
      h("div", { class: "peer-head" }, h("h2", {}, `Peer ${this.pair.observer}`), targets()),
      h(
        "div",
        { class: "peer", "data-key": `${this.pair.observer} ${this.pair.observed}` },
        this.asking.draw(),
        card(),
        conclusions(),
      ),
    ];
  }

  close(): void {
    this.asking.clear();
  }
}
