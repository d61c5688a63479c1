import { get, ifFound, post, type Schemas } from "./api.js";
import { h, type Child, type Part } from "./dom.js";
import { entityRow, factsOf, listEntities, type Entity } from "./entity-rows.js";
import { count } from "./format.js";
import { searchForm } from "./forms.js";
import { OpenForm } from "./open-form.js";
import { backTo, card, dotted, empty, link, note, numberedPager, titledCard } from "./parts.js";
import { Editing } from "./peer-editing.js";
import { entityPath, entityPlace, type Pair } from "./peer-pair.js";
import { Rows } from "./peer-rows.js";
import { href, type Place } from "./place.js";
import { listPages, stateOf, wikiPlace, type WikiPage } from "./wiki-pages.js";

type Detail = Schemas["EntityDetail"];

const PAGE_SIZE = 20;
const CANDIDATES = 8;
const GONE = "There is no such entity. It may have been merged, or no current conclusion mentions it.";

/** One entity with its conclusions, its wiki page and its neighbours. */
export class EntityPage {
  private readonly form = new OpenForm();
  private readonly editing: Editing;
  private readonly rows: Rows;

  constructor(
    private readonly pair: Pair,
    onEdit: () => void,
  ) {
    this.editing = new Editing(pair, onEdit);
    this.rows = new Rows(pair, this.editing);
  }

  async load(id: string, place: Place): Promise<Part> {
    const { pair } = this;
    const back = (): Child => backTo(entityPlace(pair), "All entities");
    const entity = await ifFound(get<Detail>(entityPath(pair, id), { page: place.page, size: PAGE_SIZE }));
    if (entity?.observer_id !== pair.observer || entity.observed_id !== pair.observed)
      return () => [back(), card("Entity", null, empty(GONE))];
    const [rows, pages, found] = await Promise.all([
      this.rows.load(this.editing.keepIn(entity.conclusions.items, href(place))),
      listPages(pair, { entity_id: id }, { size: 1 }),
      place.search === undefined ? undefined : listEntities(pair, place.search, { size: CANDIDATES }),
    ]);
    const others = found?.items.filter((other) => other.id !== id);
    return () => [
      back(),
      h(
        "div",
        { class: "with-aside", "data-key": id },
        titledCard(
          "Entity",
          entity.name,
          null,
          h("div", { class: "card-body" }, note(factsOf(entity)), this.wikiLine(pages.items[0])),
          rows(),
          numberedPager(place, entity.conclusions),
        ),
        h("div", { class: "stack" }, this.neighbours(entity), this.merging(entity, others, place)),
      ),
    ];
  }

  private wikiLine(page: WikiPage | undefined): Child {
    return page && h("p", {}, link(wikiPlace(this.pair, page.id), "Its wiki page"), " ", stateOf(page));
  }

  private neighbours({ neighbours }: Detail): Child {
    const rows = neighbours.map(({ id, name, kind, shared }) =>
      h(
        "li",
        { "data-key": id },
        link(entityPlace(this.pair, id), name),
        note(dotted(kind, `together in ${count(shared, "conclusion")}`)),
      ),
    );
    const ifNone = "No other entity is mentioned with it.";
    return card("Neighbours", null, rows.length > 0 ? h("ul", { class: "rows" }, rows) : empty(ifNone));
  }

  private merging(kept: Entity, others: Entity[] | undefined, place: Place): Child {
    const { pair, form } = this;
    const rows = others?.map((other) => {
      const send = async (): Promise<string> => {
        await post(`${entityPath(pair, kept.id)}/merge`, { entity_id: other.id });
        location.hash = href(entityPlace(pair, kept.id));
        return "Merged.";
      };
      return entityRow(
        pair,
        other,
        form.opener(other.id, "Merge", { "aria-label": `Merge ${other.name}` }),
        form.draw(
          other.id,
          { label: "Merge for good", tone: "bad", send },
          note(`From now on ${other.name} means ${kept.name}. This cannot be undone.`),
        ),
      );
    });
    return card(
      "Merge",
      null,
      searchForm("Another name for it", place),
      rows && (rows.length > 0 ? h("ul", { class: "rows" }, rows) : empty("No other entity has such a name.")),
    );
  }
}
