import { z } from "zod";
import type { Transaction } from "../../db/database.js";
import { givenTime, id, list, optional, text } from "../../http/schemas/fields.js";
import { lockPairsOf, pairsOf } from "../conclusions/pair.js";
import { PAIR_COLUMNS } from "../conclusions/records.js";
import { givenRows, pairFields, record, restoreBy, type Restoring } from "../records.js";
import { BY_SEQ, IN_WORKSPACE, querySection } from "../sections.js";
import { followConclusions } from "./follow.js";
import { findPage, LIMITS, PAGE_KINDS } from "./page.js";
import { revise } from "./revisions.js";
import { pageFields } from "./schemas.js";
import { groundsOf, oneLine, readStanding, withoutGone } from "./statements.js";
import { queueCheck } from "./work.js";

const RESTORE_PAGE = `
  insert into weir.wiki_pages
    (workspace_id, id, observer_id, observed_id, kind, title, query, entity_id, max_tokens, refresh, time_zone, created_at)
  select $1, id, observer_id, observed_id, kind, title, query, entity_id, max_tokens, refresh, time_zone, created_at
  from ${givenRows(`id text, ${PAIR_COLUMNS}, kind text, title text, query text, entity_id text, max_tokens int, refresh text,
                    time_zone text, created_at timestamptz`)}
  where (select count(*) from weir.wiki_pages p where ${ofGivenPair("p")}) < ${LIMITS.pagesOfPair}
    and (entity_id is null or exists (select from weir.entities e where ${ofGivenPair("e")} and e.id = g.entity_id))
  on conflict do nothing returning 1`;

function ofGivenPair(alias: string): string {
  return `${alias}.workspace_id = $1 and ${alias}.observer_id = g.observer_id and ${alias}.observed_id = g.observed_id`;
}

const pageLine = z
  .object({
    id,
    ...pairFields,
    ...pageFields,
    kind: z.enum(PAGE_KINDS),
    title: optional(pageFields.title),
    query: optional(pageFields.query),
    entity_id: optional(id),
    created_at: givenTime,
  })
  .refine(
    ({ kind, title, query, entity_id }) =>
      [title, query].every((given) => (given !== undefined) === (kind === "question")) &&
      (entity_id !== undefined) === (kind === "entity"),
    { path: ["kind"], error: "does not suit title, query and entity_id" },
  );

const ids = list(id, 0, 200);
const line = text.max(50_000).transform(oneLine);

const revisionLine = z.object({
  page_id: id,
  ...pairFields,
  /** Where its statements may come from. */
  session_ids: z.array(id),
  revision: z
    .int()
    .min(1)
    .max(2 ** 30),
  statements: list(z.object({ heading: line, text: line, cites: list(id, 1, 200), reads: ids }), 0, 1000),
  derived_by: text,
  created_at: givenTime,
  /** On a page's last revision. */
  refreshed_at: optional(givenTime),
  basis: optional(ids),
});

/** Only into a page that has never been refreshed here. */
async function restoreRevision(
  tx: Transaction,
  into: Restoring,
  given: z.output<typeof revisionLine>,
): Promise<boolean> {
  const page = await findPage(tx, into.workspaceId, given.page_id);
  const isItsPage = page?.observerId === given.observer_id && page.observedId === given.observed_id;
  if (!page || !isItsPage || page.refreshedAt !== null || page.revision >= given.revision) return false;
  const statements = withoutGone(given.statements, await readStanding(tx, page, groundsOf(given.statements)));
  for (const statement of statements) {
    Object.assign(statement, { heading: await into.mask(statement.heading), text: await into.mask(statement.text) });
  }
  await revise(tx, into.context, page, { ...given, statements });
  if (given.refreshed_at === undefined) return true;
  await tx.query(
    `update weir.wiki_pages set refreshed_at = $3, basis = $4, stale = $4::text[] is null, (through_seq, through_time) = (
       select coalesce(max(seq), 0), max(stated_at) from weir.conclusions where workspace_id = $1 and id = any($4))
     where workspace_id = $1 and id = $2`,
    [page.workspaceId, page.id, given.refreshed_at, statements.length === given.statements.length ? given.basis : null],
  );
  await followConclusions(tx, into.context, page, false);
  return true;
}

export const records = [
  record({
    kind: "wiki_page",
    schema: pageLine,
    async restore(tx, into, rows) {
      await lockPairsOf(tx, into.workspaceId, rows);
      let restored = 0;
      // One at a time, since each counts toward its pair's limit.
      for (const row of rows) restored += await restoreBy(tx, RESTORE_PAGE, into, [row]);
      if (restored > 0) for (const pair of pairsOf(into.workspaceId, rows)) await queueCheck(tx, into.context, pair);
      return restored;
    },
  }),
  record({
    kind: "wiki_revision",
    schema: revisionLine,
    async restore(tx, into, rows) {
      await lockPairsOf(tx, into.workspaceId, rows);
      let restored = 0;
      for (const row of rows) restored += Number(await restoreRevision(tx, into, row));
      return restored;
    },
    withoutTakenBack: (given, { peerId, conclusionIds }) =>
      given.observed_id === peerId || groundsOf(given.statements).some((ground) => conclusionIds.includes(ground))
        ? undefined
        : given,
  }),
];

const ITS_PAIR = "c.workspace_id = w.workspace and c.observer_id = p.observer_id and c.observed_id = p.observed_id";
const ifLast = (column: string): string => `case when r.revision = p.revision then p.${column} end as ${column}`;

// A page draws on every session, so a session's export has none.
export const sections = [
  querySection({
    kind: "wiki_page",
    columns: `r.id, r.observer_id, r.observed_id, r.kind, r.title, r.query, r.entity_id, r.max_tokens, r.refresh,
              r.time_zone, r.created_at`,
    from: "weir.wiki_pages r",
    where: `${IN_WORKSPACE} and w.session is null`,
    ...BY_SEQ,
  }),
  querySection({
    kind: "wiki_revision",
    columns: `r.page_id, p.observer_id, p.observed_id, r.revision, r.statements, r.derived_by, r.created_at,
      ${ifLast("refreshed_at")}, ${ifLast("basis")},
      array(select session_id from weir.conclusions c where ${ITS_PAIR} and session_id is not null
            union select s.session_id from weir.conclusions c join weir.conclusion_sources s
                    on s.workspace_id = w.workspace and s.conclusion_id = c.id where ${ITS_PAIR}) as session_ids`,
    from: "weir.wiki_revisions r, weir.wiki_pages p",
    where: `${IN_WORKSPACE} and w.session is null and p.workspace_id = w.workspace and p.id = r.page_id`,
    key: ["r.page_id", "r.revision"],
    start: ["", 0],
  }),
];
