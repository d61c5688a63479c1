/** In seconds. */
export const DAY = 86_400;

/** The longest delay that `setTimeout` takes. With a longer one, it fires at once. */
export const MAX_TIMER_MS = 2 ** 31 - 1;

const ISO = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d+))?)? ?(?:Z|([+-])(\d\d)(?::?([0-5]\d))?)?)?$/i;

/**
 * An ISO 8601 date or time as UTC with up to six decimals, or undefined if it is not a real moment of the years
 * 1 to 9999. A missing time means midnight, and a missing zone UTC.
 */
export function parseTime(text: string): string | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, day = "", clock = "00:00", seconds = ":00", fraction = "", sign, hours = "0", minutes = "0"] = match;
  const local = `${day}T${clock}${seconds}`;
  const date = new Date(`${local}Z`);
  // Date would turn 30 February into a day in March.
  if (Number.isNaN(date.getTime()) || !date.toISOString().startsWith(local) || Number(hours) > 23) return undefined;
  date.setUTCMinutes(date.getUTCMinutes() - (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes)));
  if (date.getUTCFullYear() < 1 || date.getUTCFullYear() > 9999) return undefined;
  return `${date.toISOString().slice(0, 19)}${fraction ? `.${fraction.slice(0, 6)}` : ""}Z`;
}
