import type { System } from "./system.ts";

export const SYSTEMS = ["weir", "graphile-worker", "pg-boss"] as const;
export type SystemName = (typeof SYSTEMS)[number];

export async function loadSystem(name: SystemName): Promise<System> {
  return ((await import(`./${name}.ts`)) as { system: System }).system;
}
