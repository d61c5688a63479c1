import { readFile } from "node:fs/promises";
import type { Sql } from "../../dist/db/database.js";
import { sum } from "./measure.ts";
import { numberOf } from "./sql.ts";

const MS_PER_TICK = 10;

/** The fields of /proc/PID/stat that follow the name; none if the process has ended. */
async function statOf(pid: number): Promise<number[]> {
  const text = await readFile(`/proc/${pid}/stat`, "utf8").catch(() => "");
  return (text.split(") ").at(-1) ?? "").split(" ").map(Number);
}

/** The CPU time of all of the server's processes, living and ended. Linux alone tells it. */
export async function serverCpuMs(sql: Sql): Promise<number> {
  if (process.platform !== "linux") return NaN;
  const [, postmaster = 0] = await statOf(await numberOf(sql, "pg_backend_pid()"));
  const living = await sql.query<{ pid: number }>("select pid from pg_stat_activity");
  const stats = await Promise.all([postmaster, ...living.map(({ pid }) => pid)].map(statOf));
  // Its own user and system time, and those of its ended children.
  return sum(stats.flatMap((fields) => fields.slice(11, 15))) * MS_PER_TICK;
}
