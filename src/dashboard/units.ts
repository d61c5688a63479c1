import type { Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { ago, count, number } from "./format.js";
import { badge, errorText, note, sessionLink, table } from "./parts.js";
import { explain } from "./reasons.js";
import { flushButton, isPaused, pauseButton } from "./steering.js";

type Unit = Schemas["WorkUnit"];

function subjectOf(workspace: string, unit: Unit): Child {
  const { observer, observed, session_id: session, task_type: type } = unit;
  const seenBy = observer !== null && observer !== observed && `, as ${observer} sees them`;
  return [
    h("strong", {}, observed ?? (type === "summary" ? "Summary" : unit.work_unit_key)),
    note(type, seenBy, session !== null && [" in ", sessionLink(workspace, session)]),
  ];
}

function fillOf(unit: Unit, threshold: number, tone: string): Child {
  const items = note(`${count(unit.pending_items, "item")}, oldest ${ago(unit.oldest_item_at)}`);
  if (threshold === 0) return items;
  const text = `${number(unit.pending_tokens)} of ${number(threshold)} tokens`;
  const bar = h("progress", { max: threshold, value: unit.pending_tokens, "aria-label": text, "data-tone": tone });
  return [h("div", { class: "fill" }, bar, h("span", { "aria-hidden": "true" }, text)), items];
}

/** `thresholds` is by task type; a type without one has no gate, and so no bar. */
export function unitTable(
  workspace: string,
  units: Unit[],
  thresholds: Map<string, number>,
  pauses: Schemas["Pause"][],
): HTMLElement {
  const rows = units.map((unit) => {
    const key = unit.work_unit_key;
    const selection = { work_unit_key: key };
    const { name, tone, text } = explain(unit);
    const paused = isPaused(pauses, selection);
    const buttons = [
      !unit.hit_threshold && flushButton(workspace, key, selection),
      // No button if a pause on more than this work unit covers it: that is resumed from the list of pauses.
      (paused || unit.waiting_reason !== "paused") && pauseButton(workspace, key, selection, paused),
    ];
    const cells = [
      subjectOf(workspace, unit),
      fillOf(unit, thresholds.get(unit.task_type) ?? 0, tone),
      [badge(tone, name), note(text), errorText(unit.last_error)],
      h("div", { class: "tools" }, buttons),
    ];
    return { key, cells };
  });
  return table("units", ["Work", "Waiting", "Why", "Actions"], rows);
}
