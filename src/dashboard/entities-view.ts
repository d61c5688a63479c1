import { h, type Part } from "./dom.js";
import { EntityPage } from "./entity-page.js";
import { entityRow, listEntities } from "./entity-rows.js";
import { count } from "./format.js";
import { searchForm } from "./forms.js";
import { card, empty, numberedPager } from "./parts.js";
import type { Pair } from "./peer-pair.js";
import type { Place } from "./place.js";

const PAGE_SIZE = 30;

/** The pair's entities: a list of them, or the one that the place names. */
export class Entities {
  private readonly page: EntityPage;

  constructor(
    private readonly pair: Pair,
    onEdit: () => void,
  ) {
    this.page = new EntityPage(pair, onEdit);
  }

  async load(place: Place): Promise<Part> {
    if (place.entity !== undefined) return this.page.load(place.entity, place);
    const listed = await listEntities(this.pair, place.search, { page: place.page, size: PAGE_SIZE });
    const ifNone =
      place.search === undefined
        ? "No entities here. They are the people, places, organisations and things that conclusions name."
        : "No entity has such a name.";
    return () =>
      card(
        "Entities",
        `${count(listed.total, "entity", "entities")}, the most mentioned first`,
        searchForm("Find an entity by a name", place),
        listed.items.length > 0
          ? h("ul", { class: "rows columns" }, ...listed.items.map((entity) => entityRow(this.pair, entity)))
          : empty(ifNone),
        numberedPager(place, listed),
      );
  }
}
