import { isIPv6 } from "node:net";
import { z } from "zod";
import { DAY } from "../time.js";
import { hostName } from "./access.js";
import { integer, listOf, number } from "./fields.js";

/** Refuses an entry with a port: it would seem to allow only that port, but ports are not checked. */
function bareHost(entry: string): string | undefined {
  return /:\d+$/.test(entry) && !isIPv6(entry) ? undefined : hostName(entry);
}

export const webhookSettings = {
  WEBHOOK_SECRET: z.string().optional(),
  WEBHOOK_SECRET_OVERLAP_SECONDS: number(0, 365 * DAY).default(DAY),
  WEBHOOK_ALLOWED_HOSTS: listOf(bareHost, "must be hosts without ports, like hooks.example.com,10.0.0.7").default([
    "*",
  ]),
  WEBHOOK_MAX_WORKSPACE_LIMIT: integer(0, 100).default(10),
  WEBHOOK_TIMEOUT_SECONDS: number(0.01, 300).default(30),
  WEBHOOK_MAX_ATTEMPTS: integer(1, 1000).default(16),
  WEBHOOK_RETRY_BASE_SECONDS: number(0, DAY).default(5),
  WEBHOOK_MAX_AGE_SECONDS: number(0, 365 * DAY).default(DAY),
};
