import { h, type Part } from "./dom.js";
import { form, textField } from "./forms.js";
import { choices } from "./parts.js";
import { listConclusions, placeOf, type Pair } from "./peer-pair.js";
import { href, type Place } from "./place.js";

const MOST_SHOWN = 8;
/** Finding them reads all of the workspace's conclusions, so it is not done at every refresh. */
const FRESH_MS = 60_000;

/** The choice of whom the page is about: the peer itself, or another that it has conclusions about. */
export class Targets {
  private found: string[] = [];
  private foundAt = 0;

  constructor(private readonly pair: Pair) {}

  async load(part: Place["part"]): Promise<Part> {
    const { pair } = this;
    if (Date.now() - this.foundAt > FRESH_MS) [this.found, this.foundAt] = [await this.find(), Date.now()];
    const others = new Set([...this.found.slice(0, MOST_SHOWN), pair.observed].sort());
    others.delete(pair.observer);
    const options = [...others].map((id): [string, string] => [id, id]);
    const goTo = (observed: string): string => (location.hash = href({ ...placeOf({ ...pair, observed }), part }));
    return () => [
      others.size > 0 && choices("About", { ...placeOf(pair), part }, "target", [[undefined, "itself"], ...options]),
      this.found.length > MOST_SHOWN &&
        form("field", goTo, textField("Another peer's id", { required: "" }), h("button", { type: "submit" }, "Show")),
    ];
  }

  /** Those with the newest conclusions first. */
  private async find(): Promise<string[]> {
    const found = new Set<string>();
    while (found.size <= MOST_SHOWN) {
      const unseen = { observed_id: { nin: [this.pair.observer, ...found] } };
      const { items, pages } = await listConclusions(this.pair, unseen, { size: 50 });
      for (const { observed_id } of items) found.add(observed_id);
      if (pages <= 1) break;
    }
    return [...found];
  }
}
