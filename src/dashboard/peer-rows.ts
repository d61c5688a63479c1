import { reload } from "./actions.js";
import { h, type Child, type Part } from "./dom.js";
import { count, dateAndTime, period } from "./format.js";
import { button } from "./forms.js";
import { badge, dotted, link, note, sessionLink, usersText } from "./parts.js";
import type { Editing } from "./peer-editing.js";
import { placeOf, readConclusions, type Conclusion, type Pair } from "./peer-pair.js";
import { sourcesPart } from "./peer-sources.js";

/** Conclusions, each of which opens to show where it comes from. */
export class Rows {
  /** The page of sources that each opened conclusion shows. */
  private readonly opened = new Map<string, number>();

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
        const sources = await this.sources(conclusion);
        const successor = successors.find(({ id }) => id === conclusion.superseded_by);
        return () => this.draw(conclusion, successor, sources);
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

  private draw(conclusion: Conclusion, successor: Conclusion | undefined, sources: Part | undefined): HTMLElement {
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
      sources?.(),
    );
  }

  private facts({ level, date, date_granularity, stated_at, session_id, derived_by }: Conclusion): Child {
    return dotted(
      level !== "explicit" && badge(level === "contradiction" ? "wait" : "busy", level),
      dateAndTime(stated_at),
      session_id !== null && sessionLink(this.pair.workspace, session_id),
      date !== null && `speaks of ${period(date, date_granularity)}`,
      derived_by ?? "given, not derived",
    );
  }

  private tools(conclusion: Conclusion): Child {
    const { id, message_ids: sources, source_ids: earlier } = conclusion;
    const label = [
      sources.length > 0 && count(sources.length, "source"),
      earlier?.length && count(earlier.length, "earlier conclusion"),
    ].filter(Boolean);
    const toggle = (): void => {
      if (!this.opened.delete(id)) this.open(id);
      reload();
    };
    const attributes = { class: "quiet", "data-key": "sources", "aria-expanded": String(this.opened.has(id)) };
    return [label.length > 0 && button(label.join(", "), toggle, attributes), this.editing.buttons(conclusion)];
  }
}
