import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import { route } from "../../http/route.js";
import type { Telemetry } from "./telemetry.js";

declare module "../../http/route.js" {
  interface ApiContext {
    telemetry: Telemetry;
  }
}

export const monitoringRoutes = [
  route({
    id: "getHealth",
    method: "get",
    path: "/health",
    access: "probe",
    tag: "service",
    onWorkers: true,
    summary: "Check that the process is alive",
    description: "Needs no database.",
    standalone: true,
    reply: z.object({ status: z.literal("ok") }).meta({ id: "Health" }),
    handle: () => ({ status: "ok" as const }),
  }),
  route({
    id: "getReadiness",
    method: "get",
    path: "/ready",
    access: "probe",
    tag: "service",
    onWorkers: true,
    summary: "Check that the process can do its work",
    description:
      "503 until the database is migrated, while it is read-only or does not answer within a second, and during shutdown.",
    reply: z.object({ status: z.literal("ready") }).meta({ id: "Readiness" }),
    async handle({ app }) {
      const answers = await app.telemetry.databaseAnswers();
      if (app.stopping.aborted) throw new WeirError("unavailable", "This process is shutting down");
      if (!answers) throw new WeirError("unavailable", "The database is read-only, or did not answer within a second");
      return { status: "ready" as const };
    },
  }),
  route({
    id: "getMetrics",
    method: "get",
    path: "/metrics",
    tag: "service",
    onWorkers: true,
    summary: "Get metrics for Prometheus",
    description: "While the database is down it still answers, without the queue's gauges.",
    standalone: true,
    statuses: { 200: "The metrics, in Prometheus's text format" },
    rawReply: { "text/plain": z.string() },
    async handle({ app, response }) {
      response.body = await app.telemetry.scrape();
      response.set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
    },
  }),
];
