import { get, workspacePath, type Schemas } from "./api.js";
import { h, type Child, type Part } from "./dom.js";
import { count } from "./format.js";
import { searchForm } from "./forms.js";
import { card, choices, empty, link, numberedPager } from "./parts.js";
import { Editing } from "./peer-editing.js";
import { listConclusions, placeOf, readConclusions, type Conclusion, type Pair } from "./peer-pair.js";
import { quote } from "./peer-quote.js";
import { Rows } from "./peer-rows.js";
import { Search } from "./peer-search.js";
import { href, type WorkspacePlace } from "./place.js";
import { flushButton } from "./steering.js";

const PAGE_SIZE = 20;
const MESSAGES_SHOWN = 10;

/** Which conclusions are shown, and what goes above and below them. */
interface Selection {
  items: Conclusion[];
  ifNone: string;
  tools: Part;
  footer?: Part;
}

/** The pair's conclusions: a page of them, those that a search finds, or the one that a link names. */
export class Conclusions {
  private readonly search: Search;
  private readonly editing: Editing;
  private readonly rows: Rows;
  private linked: string | undefined;

  constructor(
    private readonly pair: Pair,
    onEdit: () => void,
  ) {
    this.search = new Search(pair);
    this.editing = new Editing(pair, (id, correction) => {
      this.search.forget();
      onEdit();
      if (id === this.linked) location.hash = href({ ...placeOf(pair), conclusion: correction });
    });
    this.rows = new Rows(pair, this.editing);
  }

  async load(place: WorkspacePlace): Promise<Part> {
    const [{ items, ifNone, tools, footer }, waiting] = await Promise.all([this.select(place), this.waiting()]);
    const rows = await this.rows.load(this.editing.keepIn(items, href(place)));
    return () =>
      card(
        "Conclusions",
        tools(),
        searchForm("Search conclusions and messages", { ...place, status: undefined }),
        waiting(),
        rows() || empty(ifNone),
        footer?.(),
      );
  }

  private select(place: WorkspacePlace): Promise<Selection> {
    const { conclusion, search } = place;
    if (conclusion !== undefined && conclusion !== this.linked) this.rows.open(conclusion);
    this.linked = conclusion;
    if (search === undefined) this.search.forget();
    if (conclusion !== undefined) return this.one(conclusion);
    return search === undefined ? this.page(place) : this.found(search);
  }

  private async one(id: string): Promise<Selection> {
    return {
      items: await readConclusions(this.pair, [id]),
      ifNone: "There is no such conclusion. It may have been deleted.",
      tools: () => link(placeOf(this.pair), "All conclusions"),
    };
  }

  private async page(place: WorkspacePlace): Promise<Selection> {
    const isPast = place.status === "superseded";
    const filters = isPast ? { superseded_by: { ne: null } } : {};
    const page = await listConclusions(this.pair, filters, { page: place.page, size: PAGE_SIZE });
    return {
      items: page.items,
      ifNone: isPast ? "No superseded conclusions here." : "No conclusions here.",
      tools: () =>
        choices(count(page.total, "conclusion"), place, "status", [
          [undefined, "Current"],
          ["superseded", "Superseded"],
        ]),
      footer: () => numberedPager(place, page),
    };
  }

  private async found(query: string): Promise<Selection> {
    const found = await this.search.find(query);
    const ids = found.filter(({ kind }) => kind === "conclusion").map(({ id }) => id);
    const pages = found.filter(({ kind }) => kind === "wiki");
    const messages = found.filter(({ kind }) => kind === "message").slice(0, MESSAGES_SHOWN);
    return {
      items: await readConclusions(this.pair, ids.slice(0, PAGE_SIZE)),
      ifNone: "No conclusion matches.",
      tools: () => "Best matches first",
      footer: () => [this.quotes("Wiki pages that match", pages), this.quotes("Messages that match", messages)],
    };
  }

  private quotes(heading: string, items: Schemas["RecalledItem"][]): Child {
    const quotes = items.map((item) => quote(this.pair, item));
    return quotes.length > 0 && h("div", { class: "found card-body" }, h("h3", {}, heading), quotes);
  }

  /** Why something that was just said is not here yet. */
  private async waiting(): Promise<Part> {
    const { workspace, observer, observed } = this.pair;
    const selection = { observer_id: observer, sender_id: observed, task_type: "representation" };
    const query = { ...selection, include_sessions: false };
    const counts = await get<Schemas["QueueStatus"]>(`${workspacePath(workspace)}/queue/status`, query);
    const unfinished = counts.pending_work_units + counts.in_progress_work_units;
    return () =>
      unfinished > 0 &&
      h(
        "div",
        { class: "waiting", "data-tone": "wait" },
        h("span", {}, link({ workspace }, count(unfinished, "message")), " not derived yet"),
        counts.pending_stalled_work_units > 0 && flushButton(workspace, `the messages of ${observed}`, selection),
      );
  }
}
