import { action } from "./actions.js";
import { post } from "./api.js";
import { h, type Part } from "./dom.js";
import { ago, count } from "./format.js";
import { OpenForm } from "./open-form.js";
import { card, dotted, empty, link, note, numberedPager } from "./parts.js";
import type { Pair } from "./peer-pair.js";
import { href, type Place } from "./place.js";
import { definitionForm } from "./wiki-definition.js";
import { Lint } from "./wiki-lint.js";
import { Reading } from "./wiki-page.js";
import { listPages, stateOf, wikiPath, wikiPlace, type WikiPage } from "./wiki-pages.js";
import { Progress } from "./wiki-progress.js";

const PAGE_SIZE = 20;

/** The pair's wiki: its list of pages, or the one that the place names. */
export class Wiki {
  private readonly form = new OpenForm();
  private readonly progress: Progress;
  private readonly lint: Lint;
  private readonly reading: Reading;

  constructor(
    private readonly pair: Pair,
    onEdit: () => void,
  ) {
    this.progress = new Progress(pair.workspace);
    this.lint = new Lint(pair, this.progress);
    this.reading = new Reading(pair, this.progress, () => {
      this.lint.forget();
      onEdit();
    });
  }

  async load(place: Place): Promise<Part> {
    if (place.wiki !== undefined) return this.reading.load(place.wiki, place.revision);
    const { pair, form, lint } = this;
    // First, so that the list is whole once the progress has gone.
    const progress = await this.progress.load();
    const listed = await listPages(pair, {}, { page: place.page, size: PAGE_SIZE });
    const open = ({ id, operation_id }: WikiPage): void => {
      this.progress.follow(operation_id);
      location.hash = href(wikiPlace(pair, id));
    };
    return () => [
      lint.draw(),
      card(
        "Wiki",
        [form.opener("define", "New page"), action("Compile", "the wiki", () => this.compile()), lint.button()],
        h("div", { class: "card-body" }, definitionForm(form, pair, undefined, open)),
        progress(),
        listed.items.length > 0
          ? h("ul", { class: "rows" }, ...listed.items.map((page) => this.row(page)))
          : empty(`No pages here. Compile makes one for ${pair.observed} and one for each of the main entities.`),
        numberedPager(place, listed),
      ),
    ];
  }

  private async compile(): Promise<string> {
    const body = { observer_id: this.pair.observer, observed_id: this.pair.observed };
    const { operation_id } = await post<{ operation_id: string }>(wikiPath(this.pair, "compile"), body);
    this.progress.follow(operation_id);
    this.lint.forget();
    return "A compile is queued.";
  }

  private row(page: WikiPage): HTMLElement {
    const { id, kind, title, statements, refreshed_at } = page;
    const facts = dotted(kind, count(statements.length, "statement"), refreshed_at && `refreshed ${ago(refreshed_at)}`);
    return h("li", { "data-key": id }, h("div", {}, link(wikiPlace(this.pair, id), title), note(facts)), stateOf(page));
  }
}
