import { z } from "zod";
import { laxTime } from "../../core/lax.js";
import { TIME_RULE, timeInput } from "../../http/schemas/fields.js";

/** When a message was sent, and how many minutes its sender's clock was ahead of UTC. */
export interface SentAt {
  created_at?: string;
  utc_offset?: number;
}

const ZONE = /:\d\d(?:[.,]\d+)? ?([+-])(\d\d):?(\d\d)?$/;
const MAX_OFFSET = 24 * 60 - 1;

/** That of a valid ISO 8601 time, in minutes. Z says nothing about the sender's clock. */
export function offsetOf(time: unknown): number | undefined {
  const [, sign, hours, minutes = "0"] = (typeof time === "string" && ZONE.exec(time)) || [];
  return sign === undefined ? undefined : (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

export const utcOffset = z.int().min(-MAX_OFFSET).max(MAX_OFFSET);

export const sentAt = timeInput.transform((value, ctx): SentAt => {
  const created_at = laxTime(value);
  if (created_at === undefined) ctx.addIssue(TIME_RULE);
  return { created_at, utc_offset: offsetOf(value) };
});

/** Makes a parsed `sentAt` two fields of its message. */
export function withSentAt<T extends { created_at?: SentAt }>({
  created_at,
  ...rest
}: T): Omit<T, "created_at"> & SentAt {
  return { ...rest, ...created_at };
}
