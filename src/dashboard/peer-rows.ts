import { reload } from "./actions.js";
import { h, type Child, type Part } from "./dom.js";
import { count, dateAndTime, period } from "./format.js";
import { button } from "./forms.js";
import { dotted, link, note, sessionLink, usersText } from "./parts.js";
import type { Editing } from "./peer-editing.js";
import { placeOf, readConclusions, type Conclusion, type Pair } from "./peer-pair.js";
import { inferenceBadge } from "./peer-quote.js";
import { Related } from "./peer-related.js";
import { sourcesPart } from "./peer-sources.js";

/** Conclusions, each of which opens to show where it comes from, and what is related to it. */
export class Rows {
  /** The page of sources that each opened conclusion shows. */
  private readonly opened = new Map<string, number>();
  private readonly related = new Map<string, Related>();

  constructor(
    private readonly pair: Pair,
    private readonly editing: Editing,
  ) {}

  open(id: string, page = 1): void {
    this.opened.set(id, page);
  }

  /** The part draws nothing if there are no conclusions. */
  async load(conclusions: Conclusion[]): Promise<Part> {
    const successors = await readConclusions(this.pair, [
      ...new Set(conclusions.flatMap((c) => c.superseded_by ?? [])),
    ]);
    const rows = await Promise.all(
      conclusions.map(async (conclusion) => {
        const opened = await Promise.all([this.sources(conclusion), this.related.get(conclusion.id)?.load()]);
        const successor = successors.find(({ id }) => id === conclusion.superseded_by);
        return () => this.draw(conclusion, successor, opened);
      }),
    );
    return () =>
      rows.length > 0 &&
      h(
        "ul",
        { class: "conclusions" },
        rows.map((row) => row()),
      );
  }

  private async sources(conclusion: Conclusion): Promise<Part | undefined> {
    const page = this.opened.get(conclusion.id);
    if (page === undefined) return undefined;
    return sourcesPart(this.pair, conclusion, page, (next) => {
      this.open(conclusion.id, next);
      reload();
    });
  }

  private draw(conclusion: Conclusion, successor: Conclusion | undefined, opened: (Part | undefined)[]): HTMLElement {
    const { id, content, superseded_by } = conclusion;
    const { pair, editing } = this;
    return h(
      "li",
      { "data-key": id, class: superseded_by !== null && "superseded" },
      editing.editor(conclusion) || usersText(content),
      h(
        "div",
        { class: "row-foot" },
        note(this.facts(conclusion)),
        h("div", { class: "tools" }, this.tools(conclusion)),
      ),
      successor &&
        h(
          "div",
          { class: "successor" },
          note("Superseded by"),
          h(
            "p",
            { class: "preview", dir: "auto" },
            link({ ...placeOf(pair), conclusion: successor.id }, successor.content),
          ),
        ),
      editing.confirmation(conclusion),
      opened.map((part) => part?.()),
    );
  }

  private facts({ level, date, date_granularity, stated_at, session_id, derived_by }: Conclusion): Child {
    return dotted(
      inferenceBadge(level) || level,
      dateAndTime(stated_at),
      session_id !== null && sessionLink(this.pair.workspace, session_id),
      date !== null && `speaks of ${period(date, date_granularity)}`,
      derived_by ?? "given, not derived",
    );
  }

  private tools(conclusion: Conclusion): Child {
    const { id, level, message_ids: sources, source_ids: earlier } = conclusion;
    const label = [
      sources.length > 0 && count(sources.length, "source"),
      earlier?.length && count(earlier.length, level === "explicit" ? "earlier conclusion" : "premise"),
    ].filter(Boolean);
    const toggle = (): void => {
      if (!this.opened.delete(id)) this.open(id);
      reload();
    };
    const attributes = { class: "quiet", "data-key": "sources", "aria-expanded": String(this.opened.has(id)) };
    return [
      label.length > 0 && button(label.join(", "), toggle, attributes),
      this.relatedButton(id),
      this.editing.buttons(conclusion),
    ];
  }

  private relatedButton(id: string): HTMLElement {
    const toggle = (): void => {
      if (!this.related.delete(id)) this.related.set(id, new Related(this.pair, id));
      reload();
    };
    return button("Related", toggle, {
      class: "quiet",
      "data-key": "related",
      "aria-expanded": String(this.related.has(id)),
    });
  }
}
