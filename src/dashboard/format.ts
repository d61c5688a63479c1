export function number(value: number): string {
  return value.toLocaleString("en", { maximumFractionDigits: 1 });
}

export function count(value: number, one: string, many = `${one}s`): string {
  return `${number(value)} ${value === 1 ? one : many}`;
}

export function duration(ms: number): string {
  const seconds = Math.max(Math.round(ms / 1000), 0);
  if (seconds < 90) return `${seconds} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  if (seconds < 48 * 3600) return `${Math.round(seconds / 3600)} h`;
  return `${number(Math.round(seconds / 86_400))} days`;
}

export function ago(time: string): string {
  const ms = Date.now() - Date.parse(time);
  return ms < 5000 ? "just now" : `${duration(ms)} ago`;
}

export function until(time: string): string {
  const ms = Date.parse(time) - Date.now();
  return ms < 1000 ? "any moment now" : `in ${duration(ms)}`;
}

export function dateAndTime(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** A calendar date, which is the same in every time zone. */
export function period(date: string, granularity: "day" | "week" | "month" | "year" | null): string {
  const text = new Date(date).toLocaleDateString(undefined, {
    timeZone: "UTC",
    year: "numeric",
    month: granularity === "year" ? undefined : "short",
    day: granularity === "year" || granularity === "month" ? undefined : "numeric",
  });
  return granularity === "week" ? `the week of ${text}` : text;
}
