import { action } from "./actions.js";
import { get, ifFound, post, remove, type Schemas } from "./api.js";
import { h, type Child, type Part } from "./dom.js";
import { count, dateAndTime } from "./format.js";
import { OpenForm } from "./open-form.js";
import { backTo, card, dotted, empty, errorText, link, note, titledCard } from "./parts.js";
import { entityPlace, type Pair } from "./peer-pair.js";
import { href, type Place } from "./place.js";
import { definitionForm } from "./wiki-definition.js";
import { listPages, stateOf, wikiPath, wikiPlace, type WikiPage } from "./wiki-pages.js";
import type { Progress } from "./wiki-progress.js";
import { authorOf, statementsOf } from "./wiki-statements.js";

type Revision = Schemas["WikiRevision"];

/** One wiki page, as it is or at an earlier revision. */
export class Reading {
  private readonly form = new OpenForm();

  constructor(
    private readonly pair: Pair,
    private readonly progress: Progress,
    private readonly onEdit: () => void,
  ) {}

  async load(id: string, wanted: Place["revision"]): Promise<Part> {
    const { pair } = this;
    const back = (): Child => backTo(wikiPlace(pair), "All pages");
    const [page] = (await listPages(pair, { id }, { size: 1 })).items;
    if (!page)
      return () => [back(), card("Wiki page", null, empty("There is no such page. It may have been deleted."))];
    const [history, progress] = await Promise.all([
      ifFound(get<Schemas["WikiRevisionPage"]>(`${wikiPath(pair, id)}/revisions`, { size: 100 })),
      this.progress.load(),
    ]);
    const revisions = history?.items ?? [];
    const earlier = revisions.find(({ revision }) => String(revision) === wanted && revision < page.revision);
    const isLost = wanted !== undefined && !earlier && wanted !== String(page.revision);
    const remark = earlier
      ? `This is revision ${earlier.revision}, and may be out of date.`
      : isLost && "That revision is not kept. This is the newest.";
    return () => [
      back(),
      h(
        "div",
        { class: "with-aside", "data-key": id },
        titledCard(
          "Wiki page",
          page.title,
          this.tools(page),
          this.about(page),
          progress(),
          remark && h("p", { class: "waiting", "data-tone": "wait" }, remark),
          this.text(earlier ?? page),
        ),
        this.history(page, revisions, earlier?.revision ?? page.revision),
      ),
    ];
  }

  private tools({ id }: WikiPage): Child {
    const refresh = async (): Promise<string> => {
      const { operation_id } = await post<{ operation_id: string }>(`${wikiPath(this.pair, id)}/refresh`);
      this.progress.follow(operation_id);
      return "A refresh is queued. It makes a revision only if there is something new.";
    };
    return [
      action("Refresh", "the page", refresh),
      this.form.opener("define", "Edit"),
      this.form.opener("delete", "Delete"),
    ];
  }

  private about(page: WikiPage): HTMLElement {
    const { pair, form } = this;
    const { id, query, refresh, time_zone, entity_id, error } = page;
    const schedules: Partial<Record<string, string>> = { on_change: "after changes", manual: "only on request" };
    const send = async (): Promise<string> => {
      await remove(wikiPath(pair, id));
      this.onEdit();
      location.hash = href(wikiPlace(pair));
      return "Deleted.";
    };
    return h(
      "div",
      { class: "card-body" },
      h("p", { class: "text question", dir: "auto" }, query),
      note(
        dotted(
          stateOf(page),
          `refreshes ${schedules[refresh] ?? `at ${refresh}, ${time_zone}`}`,
          h("code", {}, id),
          entity_id !== null && link(entityPlace(pair, entity_id), "Its entity"),
        ),
      ),
      errorText(error),
      definitionForm(form, pair, page, ({ operation_id }) => {
        this.progress.follow(operation_id);
      }),
      form.draw(
        "delete",
        { label: "Delete for good", tone: "bad", send },
        note("The page goes with its revisions. Its conclusions stay."),
      ),
    );
  }

  private text(written: WikiPage | Revision): HTMLElement {
    if (written.revision === 0) return empty("Its first refresh has yet to write it.");
    if (written.statements.length === 0) return empty("Nothing is known that answers this.");
    return h(
      "div",
      { class: "found card-body" },
      statementsOf(this.pair, written),
      note(`Written ${authorOf(written)}, from ${count(written.conclusion_ids.length, "conclusion")}`),
    );
  }

  private history(page: WikiPage, revisions: Revision[], shown: number): Child {
    const rows = revisions.map(({ revision, created_at, statements }) => {
      const place = {
        ...wikiPlace(this.pair, page.id),
        revision: revision < page.revision ? String(revision) : undefined,
      };
      return h(
        "li",
        { "data-key": revision },
        h(
          "div",
          {},
          h("a", { href: href(place), "aria-current": revision === shown && "true" }, `Revision ${revision}`),
          note(dotted(dateAndTime(created_at), count(statements.length, "statement"))),
        ),
      );
    });
    return card("Revisions", null, rows.length > 0 ? h("ul", { class: "rows" }, rows) : empty("None yet."));
  }
}
