import { h, type Child } from "./dom.js";
import type { Feed, LifecycleEvent } from "./feed.js";
import { count, number } from "./format.js";
import { badge, card, empty, note, sessionLink, table, type Tone } from "./parts.js";

function toneOf(type: string): Tone {
  if (/_(failed|error)$/.test(type)) return "bad";
  if (type === "lagging") return "wait";
  if (type.endsWith("_progress") || type === "captured") return "busy";
  return type === "indexed" || type === "forgotten" ? "plain" : "good";
}

/** Reads any event's data, so that a new type of event needs nothing here. Lists of ids are given as counts. */
function describe({ data }: LifecycleEvent): string {
  const facts = Object.entries(data).flatMap(([field, value]: [string, unknown]) => {
    const name = field.replace(/_ids?$/, "").replaceAll("_", " ");
    if (Array.isArray(value)) {
      if (value.length === 0) return [];
      return field.endsWith("_ids") ? count(value.length, name) : `${number(value.length)} ${name}`;
    }
    if (typeof value === "number") return `${name} ${number(value)}`;
    if (typeof value === "string") return `${name} ${value}`;
    return value === true ? name : [];
  });
  return facts.join(" · ");
}

export function eventsView({ workspace, events, isOpen }: Feed): Child {
  const rows = events.map((event) => ({
    key: event.id,
    cells: [
      note(h("time", { datetime: event.created_at }, new Date(event.created_at).toLocaleTimeString())),
      badge(toneOf(event.type), event.type),
      event.session_id !== null && sessionLink(workspace, event.session_id),
      describe(event),
    ],
  }));
  return card(
    "Events",
    isOpen ? "Listening, newest first" : "Connecting…",
    rows.length > 0
      ? table("events", ["Time", "Event", "Session", "Details"], rows)
      : empty("Events appear here as they happen."),
  );
}
