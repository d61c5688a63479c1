import { embedding } from "./embedding.ts";
import { growth } from "./growth.ts";
import { ingest, overhead } from "./ingestion.ts";
import { mainJob } from "./main-job.ts";
import { memory } from "./memory.ts";
import { lookups, totals } from "./reads.ts";
import type { Scenario } from "./scenario.ts";
import { search, tenants } from "./search.ts";
import { snapshot } from "./snapshot.ts";
import { batched, depth, large, narrow, singles, small } from "./throughput.ts";
import { busy, fairness, latency } from "./timing.ts";
import { vectors } from "./vectors.ts";

export const SCENARIOS: Record<string, Scenario> = {
  "main-job": mainJob,
  small,
  large,
  narrow,
  singles,
  batched,
  latency,
  busy,
  depth,
  totals,
  lookups,
  ingest,
  overhead,
  fairness,
  growth,
  search,
  tenants,
  embedding,
  memory,
  snapshot,
  vectors,
};
