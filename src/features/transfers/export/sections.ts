import { REPRESENTATION, SUMMARY } from "../../chat/work.js";
import type { Records } from "../rows.js";

/** The order in the file: nothing comes before what it refers to, and work comes after the results that it adds to. */
export const FILE_ORDER: (keyof Records)[] = [
  "workspace",
  "peer",
  "session",
  "member",
  "message",
  "conclusion",
  "supersession",
  "summary",
  "card",
  "dream",
  "pending_representation",
  "pending_summary",
];

/** A query that is read in pages. It may use `w`, the export's `workspace`, `session` (or null) and `as_of`. */
export interface Section {
  kind: keyof Records;
  columns: string;
  from: string;
  where: string;
  /** Unique; text and numbers, as in `start`. */
  key: string[];
  start: (string | number)[];
}

const inScope = (column: string): string => `(w.session is null or ${column} = w.session)`;
const isMember = (peer: string): string =>
  `exists (select from weir.members where workspace_id = w.workspace and session_id = w.session and peer_id = ${peer})`;
const PAIR_IN_SCOPE = `(w.session is null or ${isMember("r.observer_id")} and ${isMember("r.observed_id")})`;
const OF_PAIR = "c.workspace_id = w.workspace and c.observer_id = r.observer_id and c.observed_id = r.observed_id";
const EXPORTED_MESSAGE = `m.workspace_id = w.workspace and m.accepted_at <= w.as_of and ${inScope("m.session_id")}`;

const sourcesOf = (c: string): string =>
  `weir.conclusion_sources s where s.workspace_id = w.workspace and s.conclusion_id = ${c}.id`;
const exportedSources = (c: string): string =>
  `${sourcesOf(c)} and exists (select from weir.messages m where m.id = s.message_id and ${EXPORTED_MESSAGE})`;
const isExported = (c: string): string => `
  case when exists (select from ${sourcesOf(c)}) then exists (select from ${exportedSources(c)})
       else ${inScope(`${c}.session_id`)} end`;

const DESCRIBED = "r.metadata, r.configuration, r.created_at";
const BY_SEQ = { key: ["r.seq"], start: [0] };
const BY_PAIR = { key: ["r.observed_id", "r.observer_id"], start: ["", ""] };
const BY_SUMMARY = { key: ["r.session_id", "r.kind"], start: ["", ""] };
const OWN = "r.workspace_id = w.workspace";

const unfinished = (type: string): Pick<Section, "from" | "where" | "key" | "start"> => ({
  from: `weir.queue_items r join weir.queue_units u on u.id = r.unit_id
         join weir.messages m on m.id = r.payload ->> 'message_id'`,
  where: `${OWN} and r.state in ('pending', 'failed') and u.task_type = '${type}' and ${EXPORTED_MESSAGE}`,
  key: ["r.id"],
  start: [0],
});

/**
 * In the order of reading, while the workspace is in use. Work is read before its results, so that what finishes in
 * between is not lost, and peers and sessions after all that names them.
 */
export const SECTIONS: Section[] = [
  {
    kind: "pending_representation",
    columns:
      "u.session_id, u.observer_id, u.observed_id, m.id as message_id, r.payload -> 'instructions' as instructions",
    ...unfinished(REPRESENTATION),
  },
  {
    kind: "pending_summary",
    columns: "u.session_id, m.id as message_id, r.payload -> 'through' as through",
    ...unfinished(SUMMARY),
  },
  {
    kind: "summary",
    columns: `r.session_id, r.kind, r.content, r.token_count, r.message_id, r.position, r.derived_by, r.created_at,
              array(select distinct peer_id from weir.members
                    where workspace_id = w.workspace and session_id = r.session_id) as peer_ids`,
    from: "weir.summaries r join weir.messages m on m.id = r.message_id",
    where: `${OWN} and ${EXPORTED_MESSAGE}`,
    ...BY_SUMMARY,
  },
  {
    // A summary that has moved past the exported messages is made again, as far as they go.
    kind: "pending_summary",
    columns: "r.session_id, last.id as message_id, json_build_object(r.kind, last.position) as through",
    from: `weir.summaries r join weir.messages newer on newer.id = r.message_id
           cross join lateral (select id, position from weir.messages m
                               where m.session_id = r.session_id and ${EXPORTED_MESSAGE} order by position desc limit 1) last`,
    where: `${OWN} and newer.workspace_id = w.workspace and newer.accepted_at > w.as_of`,
    ...BY_SUMMARY,
  },
  {
    kind: "conclusion",
    columns: `r.id, r.observer_id, r.observed_id, coalesce(w.session, r.session_id) as session_id, r.content, r.level,
              r.derived_by, r.date, r.date_granularity, r.stated_at, r.reviewed_as_of, r.created_at,
              array(select json_build_object('session_id', s.session_id, 'message_id', s.message_id)
                    from ${exportedSources("r")} order by s.seq) as sources`,
    from: "weir.conclusions r",
    where: `${OWN} and ${isExported("r")}`,
    ...BY_SEQ,
  },
  {
    kind: "supersession",
    columns: "r.id, r.observer_id, r.observed_id, r.superseded_by, r.superseded_as",
    from: "weir.conclusions r",
    where: `${OWN} and r.superseded_as is not null and ${isExported("r")}`,
    ...BY_SEQ,
  },
  {
    kind: "card",
    columns: `r.observer_id, r.observed_id, r.lines, r.derived_by, r.given_lines, r.updated_at,
              array(select session_id from weir.conclusions c where ${OF_PAIR} and session_id is not null
                    union select s.session_id from weir.conclusions c join weir.conclusion_sources s
                      on s.workspace_id = w.workspace and s.conclusion_id = c.id where ${OF_PAIR}) as session_ids`,
    from: "weir.peer_cards r",
    where: `${OWN} and ${PAIR_IN_SCOPE}`,
    ...BY_PAIR,
  },
  {
    kind: "dream",
    columns: `r.observer_id, r.observed_id, r.dreamt_at,
              (select id from weir.conclusions c where ${OF_PAIR} and c.seq <= r.through_seq and ${isExported("c")}
               order by c.seq desc limit 1) as through_id`,
    from: "weir.dreams r",
    where: `${OWN} and ${PAIR_IN_SCOPE}`,
    ...BY_PAIR,
  },
  {
    kind: "message",
    columns: "m.id, m.session_id, m.position, m.peer_id, m.content, m.metadata, m.configuration, m.created_at",
    from: "weir.messages m",
    where: EXPORTED_MESSAGE,
    key: ["m.session_id", "m.position"],
    start: ["", 0],
  },
  {
    kind: "member",
    columns: "r.session_id, r.peer_id, r.observe_me, r.observe_others, r.joined_after, r.left_after",
    from: "weir.members r",
    where: `${OWN} and ${inScope("r.session_id")}`,
    key: ["r.session_id", "r.seq"],
    start: ["", 0],
  },
  {
    kind: "session",
    columns: `r.id as session_id, ${DESCRIBED}`,
    from: "weir.sessions r",
    where: `${OWN} and ${inScope("r.id")}`,
    ...BY_SEQ,
  },
  {
    kind: "peer",
    columns: `r.id as peer_id, ${DESCRIBED}`,
    from: "weir.peers r",
    where: `${OWN} and (w.session is null or ${isMember("r.id")})`,
    ...BY_SEQ,
  },
  {
    kind: "workspace",
    columns: DESCRIBED,
    from: "weir.workspaces r",
    where: "r.id = w.workspace and w.session is null",
    ...BY_SEQ,
  },
];
