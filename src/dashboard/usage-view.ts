import { get, workspacePath, type Schemas } from "./api.js";
import { chart } from "./chart.js";
import { h, type Child } from "./dom.js";
import { count, number, period } from "./format.js";
import { card, choices, empty, note, numberedPager, table } from "./parts.js";
import type { WorkspacePlace } from "./place.js";

type Usage = Schemas["Usage"];
type Item = Usage["items"][number];

const DAY_MS = 86_400_000;
const PAGE_SIZE = 25;
const SPANS: [string | undefined, string][] = [
  ["7", "7 days"],
  [undefined, "30 days"],
  ["365", "a year"],
];
const COUNTS = [
  ["calls", "Calls", "to a model"],
  ["failed_calls", "Failed", "with no usable reply"],
  ["input_tokens", "Input tokens", "sent"],
  ["output_tokens", "Output tokens", "received"],
  ["unsupported", "Unsupported", "statements dropped"],
] as const;

function budgetCard({ daily_tokens: limit, used_today: used }: Usage["budget"]): HTMLElement {
  const text = limit === null ? count(used, "token") : `${number(used)} of ${count(limit, "token")}`;
  const tone = limit !== null && used >= limit ? "bad" : "busy";
  const bar = limit !== null && h("progress", { max: limit, value: used, "aria-label": text, "data-tone": tone });
  return card(
    "Today",
    null,
    h(
      "div",
      { class: "card-body" },
      h("div", { class: "fill" }, bar, h("span", {}, text)),
      note("Since 00:00 UTC, without embedding.", limit === null && " This workspace has no daily budget."),
    ),
  );
}

function dailyChart(title: string, items: Item[], days: number, of: (item: Item) => number): HTMLElement {
  const totals = new Map<string, number>();
  for (const item of items) totals.set(item.day, (totals.get(item.day) ?? 0) + of(item));
  const points = Array.from({ length: days }, (_, n): [number, number] => {
    const at = Date.now() - (days - 1 - n) * DAY_MS;
    return [at, totals.get(new Date(at).toISOString().slice(0, 10)) ?? 0];
  });
  return chart(title, `${number(points.at(-1)?.[1] ?? 0)} today`, "busy", points);
}

export async function usageView(place: WorkspacePlace): Promise<Child> {
  const days = Number(SPANS.find(([value]) => value === place.span)?.[0] ?? 30);
  const usage = await get<Usage>(`${workspacePath(place.workspace)}/usage`, { days });
  const { items } = usage;
  const tiles = COUNTS.map(([field, name, hint]) =>
    h(
      "div",
      { "data-key": name },
      h("dt", {}, name),
      h("dd", {}, h("span", { class: "figure" }, number(usage[field])), h("small", {}, hint)),
    ),
  );
  const page = Math.max(Math.floor(Number(place.page)) || 1, 1);
  const rows = items.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE).map((item) => ({
    key: `${item.day} ${item.task_type} ${item.model}`,
    cells: [
      [period(item.day, "day"), note(`${item.task_type} · ${item.model}`)],
      ...COUNTS.map(([field]) => number(item[field])),
    ],
  }));
  return [
    budgetCard(usage.budget),
    choices("The last", place, "span", SPANS),
    h("dl", { class: "tiles usage" }, tiles),
    items.length > 0 &&
      h(
        "div",
        { class: "charts" },
        dailyChart("Tokens a day", items, days, (item) => item.input_tokens + item.output_tokens),
        dailyChart("Calls a day", items, days, (item) => item.calls),
      ),
    card(
      "By day, task type and model",
      "UTC days, newest first",
      rows.length > 0
        ? table("counts", ["Day", ...COUNTS.map(([, name]) => name)], rows)
        : empty("No model was called in this time. The built-in deriver makes no calls."),
      numberedPager(place, { page, pages: Math.ceil(items.length / PAGE_SIZE) }),
    ),
  ];
}
