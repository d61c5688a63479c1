import { h, svg } from "./dom.js";
import { count, duration, number } from "./format.js";
import type { Tone } from "./parts.js";
import type { Timeline } from "./timeline.js";

type Point = [at: number, value: number];

const SHORTEST_MS = 10_000;

/** The next of 1, 2, 5, 10, 20 and so on. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return ([1, 2, 5].find((step) => step * power >= value) ?? 10) * power;
}

export function chart(title: string, caption: string, tone: Tone, points: Point[]): HTMLElement {
  const end = points.at(-1)?.[0] ?? 0;
  const span = Math.max(end - (points[0]?.[0] ?? end), SHORTEST_MS);
  const peak = Math.max(0, ...points.map(([, value]) => value));
  const top = roundUp(peak);
  const x = (at: number): string => (100 - ((end - at) / span) * 100).toFixed(2);
  const line = points.map(([at, value]) => `${x(at)},${(100 - (value / top) * 100).toFixed(2)}`).join(" ");
  const description = `${title} over the last ${duration(span)}: ${caption}, at most ${number(peak)}`;
  return h(
    "figure",
    { class: "chart", "data-tone": tone },
    h("figcaption", {}, h("h2", {}, title), h("span", {}, caption)),
    h("div", { class: "y-axis", "aria-hidden": "true" }, h("span", {}, number(top)), h("span", {}, "0")),
    svg(
      "svg",
      { viewBox: "0 0 100 100", preserveAspectRatio: "none", role: "img", "aria-label": description },
      svg("path", { class: "grid", d: "M0 0H100M0 50H100M0 100H100" }),
      svg("polygon", { points: `${x(points[0]?.[0] ?? end)},100 ${line} 100,100` }),
      svg("polyline", { points: line }),
    ),
    h("div", { class: "x-axis", "aria-hidden": "true" }, h("span", {}, `${duration(span)} ago`), h("span", {}, "now")),
  );
}

export function charts({ steps, stepMs, unfinished }: Timeline): HTMLElement {
  const completed = steps.reduce((sum, step) => sum + step.completed, 0);
  const backlog = steps.map((step): Point => [step.at, step.unfinished]);
  const rates = steps.map((step): Point => [step.at, (step.completed * 60_000) / stepMs]);
  return h(
    "div",
    { class: "charts" },
    chart("Backlog", `${count(unfinished, "unfinished item")} now`, "wait", backlog),
    chart("Throughput", `items a minute, ${number(completed)} in all`, "good", rates),
  );
}
