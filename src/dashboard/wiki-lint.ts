import { action, redraw } from "./actions.js";
import { get, ifFound, post, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { count } from "./format.js";
import { button } from "./forms.js";
import { badge, card, link, note, type Tone } from "./parts.js";
import { entityPath, entityPlace, placeOf, type Pair } from "./peer-pair.js";
import { listPages, wikiPath, wikiPlace } from "./wiki-pages.js";
import type { Progress } from "./wiki-progress.js";

type Finding = Schemas["WikiFinding"] & { name: string };

const PROBLEMS: Record<Finding["problem"], [Tone, string]> = {
  stale: ["wait", "A refresh would have something new."],
  orphaned: ["plain", "No conclusion bears on it."],
  contradictory: ["bad", "It cites what another conclusion disputes. Correct or delete the wrong one."],
  gap: ["busy", "It has no page yet."],
};

/** What the last lint found. It runs only when asked, since it searches for every page. */
export class Lint {
  private findings: Finding[] = [];

  constructor(
    private readonly pair: Pair,
    private readonly progress: Progress,
  ) {}

  forget(): void {
    this.findings = [];
  }

  button(): HTMLElement {
    return action("Lint", "the wiki", async () => {
      this.findings = await this.named((await this.run(false)).findings);
      return this.findings.length > 0 ? `Found ${count(this.findings.length, "problem")}.` : "Nothing is wrong.";
    });
  }

  draw(): Child {
    if (this.findings.length === 0) return false;
    const repair = async (): Promise<string> => {
      const { findings, operation_id } = await this.run(true);
      this.progress.follow(operation_id);
      this.findings = await this.named(findings.filter(({ problem }) => problem === "contradictory"));
      return operation_id === null ? "No page needed writing." : "The repairs are queued.";
    };
    const close = (): void => {
      this.forget();
      redraw();
    };
    return card(
      "Findings",
      [action("Repair", "the wiki", repair), button("Close", close, { "aria-label": "Close the findings" })],
      h("ul", { class: "rows" }, ...this.findings.map((finding) => this.row(finding))),
      h(
        "div",
        { class: "found card-body" },
        note("Repair refreshes stale pages, fills gaps, and deletes orphaned pages that were compiled."),
      ),
    );
  }

  private row({ problem, page_id, entity_id, conclusion_ids, name }: Finding): HTMLElement {
    const { pair } = this;
    const [tone, meaning] = PROBLEMS[problem];
    const subject = entity_id === null ? placeOf(pair) : entityPlace(pair, entity_id);
    const disputed = conclusion_ids.map((id, n) => [" ", link({ ...placeOf(pair), conclusion: id }, `[${n + 1}]`)]);
    return h(
      "li",
      { "data-key": `${problem} ${page_id}` },
      h("div", {}, link(problem === "gap" ? subject : wikiPlace(pair, page_id), name), note(meaning, disputed)),
      badge(tone, problem),
    );
  }

  private run(repair: boolean): Promise<Schemas["WikiLint"]> {
    const { observer, observed } = this.pair;
    return post(wikiPath(this.pair, "lint"), { observer_id: observer, observed_id: observed, repair });
  }

  private async named(findings: Schemas["WikiFinding"][]): Promise<Finding[]> {
    if (findings.length === 0) return [];
    const { pair } = this;
    const { items } = await listPages(pair, { id: { in: findings.map(({ page_id }) => page_id) } }, { size: 100 });
    const nameOf = async (id: string | null): Promise<string> =>
      id === null
        ? pair.observed
        : ((await ifFound(get<Schemas["Entity"]>(entityPath(pair, id), { size: 1 })))?.name ?? id);
    return Promise.all(
      findings.map(async (finding) => ({
        ...finding,
        name: items.find(({ id }) => id === finding.page_id)?.title ?? (await nameOf(finding.entity_id)),
      })),
    );
  }
}
