import { get, ifFound, type Schemas } from "./api.js";
import { h, type Part } from "./dom.js";
import { dotted, link, note } from "./parts.js";
import { conclusionPath, entityPlace, readConclusions, type Pair } from "./peer-pair.js";
import { quoteConclusion } from "./peer-quote.js";

const EACH = 3;
const LISTS = [
  ["by_entity", "Names the same entities"],
  ["by_meaning", "Says something alike"],
  ["by_time", "Stated at about the same time"],
] as const;

/** What is related to one conclusion. It is found once, since that may cost a call to an embedder. */
export class Related {
  private found: Schemas["RelatedConclusions"] | undefined;

  constructor(
    private readonly pair: Pair,
    private readonly id: string,
  ) {}

  async load(): Promise<Part> {
    const { pair } = this;
    const path = `${conclusionPath(pair, this.id)}/related`;
    const found = (this.found ??= await ifFound(
      get<Schemas["RelatedConclusions"]>(path, { limit: EACH * LISTS.length }),
    ));
    const ids = [...new Set(LISTS.flatMap(([list]) => found?.[list].map(({ id }) => id) ?? []))];
    // Read again, so that what has been deleted or corrected since does not stay.
    const left = new Map((await readConclusions(pair, ids)).flatMap((c) => (c.superseded_by ? [] : [[c.id, c]])));
    const lists = LISTS.flatMap(([list, heading]) => {
      const own = (found?.[list] ?? []).flatMap(({ id }) => left.get(id) ?? []).slice(0, EACH);
      for (const { id } of own) left.delete(id);
      return own.length > 0 ? { heading, own } : [];
    });
    const entities = found?.entities ?? [];
    return () =>
      h(
        "div",
        { class: "related" },
        entities.length > 0 && [
          h("h3", {}, "Mentions"),
          h("p", {}, dotted(...entities.map(({ id, name }) => link(entityPlace(pair, id), name)))),
        ],
        lists.map(({ heading, own }) => [h("h3", {}, heading), own.map((one) => quoteConclusion(pair, one))]),
        lists.length === 0 && note("No other conclusion is related."),
      );
  }
}
