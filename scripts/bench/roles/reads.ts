import { encodeCursor } from "../../../dist/queue/cursor.js";
import { queueStatus } from "../../../dist/queue/status.js";
import { listWorkUnits } from "../../../dist/queue/work-units.js";
import { expectCount, median, now } from "../measure.ts";
import { numberOf, withDatabase } from "../sql.ts";
import { WORKSPACE, type Block } from "../workload.ts";

const PAGE = 50;
const filter = { workspaceId: WORKSPACE };

// Totals as a queue without counts on its units would find them: the gate needs each unit's weight.
const SCAN = `
  select sum(pending) from (
    select count(*) filter (where state = 'pending') as pending, count(*) filter (where state = 'completed') as completed,
           sum(weight) filter (where state = 'pending') as weight
    from weir.queue_items where workspace_id = '${WORKSPACE}' group by unit_id) units
  where weight >= 0 and completed >= 0`;

/** The median milliseconds of a read whose answer is known, after a few rounds to warm up. */
async function time(what: string, rounds: number, expected: number, read: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (let round = -Math.ceil(rounds / 5); round < rounds; round++) {
    const start = now();
    expectCount(what, await read(), expected);
    if (round >= 0) times.push(now() - start);
  }
  return median(times);
}

export function timeReads(url: string, { prefix, keys, perKey }: Block): Promise<Record<string, number>> {
  return withDatabase(url, async (db) => {
    const pending = async (sessionId?: string): Promise<number> =>
      (await queueStatus(db, { ...filter, sessionId }, false)).pending_work_units;
    const rows = async (cursor?: string): Promise<number> =>
      (await listWorkUnits(db, filter, { cursor, size: PAGE })).items.length;
    const boundary = await numberOf(
      db,
      `select opened_seq from weir.queue_units order by 1 desc offset ${PAGE} limit 1`,
    );
    const last = encodeCursor(WORKSPACE, { direction: "forward", boundary });
    return {
      "totals ms": await time("Totals", 30, keys * perKey, pending),
      "session ms": await time("One session", 300, perKey, () => pending(`${prefix}0`)),
      "first page ms": await time("First page", 30, Math.min(PAGE, keys), rows),
      "last page ms": await time("Last page", 30, Math.min(PAGE, keys), () => rows(last)),
      "scan ms": await time("Scan", 3, keys * perKey, () => numberOf(db, SCAN)),
    };
  });
}
