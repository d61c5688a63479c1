import type { Configuration, PeerConfiguration } from "../chat/configuration.js";
import type { Draft, NewMessage } from "../chat/append.js";
import type { SummaryKind } from "../chat/work.js";
import type { JsonObject } from "../../core/json.js";
import type { Dated } from "../conclusions/dates/resolve.js";

export const IMPORT = "import";
export const EXPORT = "export";
export const EXPORT_VERSION = 1;

interface Described<C> {
  metadata: JsonObject;
  configuration: C;
  created_at: string;
}

interface OfPair {
  observer_id: string;
  observed_id: string;
}

/** The lines of an export, by their `weir` field. */
export interface Records {
  workspace: Described<Configuration>;
  peer: Described<PeerConfiguration> & { peer_id: string };
  session: Described<Configuration> & { session_id: string };
  member: {
    session_id: string;
    peer_id: string;
    observe_me?: boolean;
    observe_others?: boolean;
    joined_after: number;
    left_after?: number;
  };
  message: NewMessage & { session_id: string; id: string; position: number };
  conclusion: OfPair & {
    id: string;
    session_id?: string;
    content: string;
    level: string;
    derived_by?: string;
    date?: string;
    date_granularity?: Dated["granularity"];
    stated_at: string;
    reviewed_as_of?: string;
    created_at: string;
    sources: { session_id: string; message_id: string }[];
  };
  supersession: OfPair & { id: string; superseded_by?: string; superseded_as: string };
  summary: {
    session_id: string;
    /** Whose words it may hold. */
    peer_ids: string[];
    kind: SummaryKind;
    content: string;
    token_count: number;
    message_id: string;
    position: number;
    derived_by?: string;
    created_at: string;
  };
  card: OfPair & {
    /** Where its derived lines may come from. */
    session_ids: string[];
    lines: string[];
    derived_by?: string;
    given_lines: number;
    updated_at: string;
  };
  dream: OfPair & { through_id?: string; dreamt_at: string };
  pending_representation: OfPair & { session_id: string; message_id: string; instructions?: string };
  pending_summary: { session_id: string; message_id: string; through: Partial<Record<SummaryKind, number>> };
}

interface Kinds extends Records {
  /** A message from anywhere else, which is yet to be derived. */
  new: NewMessage & { session_id: string };
  /** Its bytes lie beside the chunk's rows. */
  document: { session_id: string; peer_id: string; name: string; type: string };
  /** The reason quotes nothing from the row. */
  rejected: { reason: string };
}

export type Kind = keyof Kinds;
export type Entry<K extends Kind = Kind> = { [Each in K]: { weir: Each } & Kinds[Each] }[K];

/** Where a row starts in its file. `row` counts rows, which tells apart those of a JSON array on one line. */
export interface Place {
  line: number;
  row: number;
}

export type Row<K extends Kind = Kind> = Entry<K> & Place;

/** The messages that each row becomes, by its number. */
export type Drafts = Map<number, Draft[]>;

export function reject({ line, row }: Place, reason: string): Row<"rejected"> {
  return { weir: "rejected", line, row, reason };
}

export function ofKind<K extends Kind>(rows: Row[], kind: K): Row<K>[] {
  return rows.filter((row): row is Row & Row<K> => row.weir === kind);
}

export interface Names {
  session: string[];
  peer: string[];
}

/** The sessions and peers whose words the entries may hold, in the order of their first mention. */
export function namesOf(entries: Entry[]): Names {
  const sessions = new Set<string>();
  const peers = new Set<string>();
  for (const entry of entries) {
    if ("session_id" in entry && entry.session_id) sessions.add(entry.session_id);
    if ("sources" in entry) for (const source of entry.sources) sessions.add(source.session_id);
    if ("session_ids" in entry) for (const id of entry.session_ids) sessions.add(id);
    if ("peer_id" in entry) peers.add(entry.peer_id);
    if ("observer_id" in entry) peers.add(entry.observer_id).add(entry.observed_id);
    if ("peer_ids" in entry) for (const id of entry.peer_ids) peers.add(id);
  }
  return { session: [...sessions], peer: [...peers] };
}

/** What is left of an entry once a session or a peer has been erased. As in the tables, what rests on others stays. */
export function without<T extends Entry>(entry: T, kind: keyof Names, id: string): T | undefined {
  if (!namesOf([entry])[kind].includes(id)) return entry;
  if (kind === "peer") return undefined;
  const known: Entry = entry;
  if (known.weir === "conclusion") {
    const sources = known.sources.filter(({ session_id }) => session_id !== id);
    return sources[0] && { ...entry, sources, session_id: sources[0].session_id };
  }
  if (known.weir !== "card") return undefined;
  const lines = known.derived_by ? known.lines.slice(0, known.given_lines) : known.lines;
  return lines.length > 0 ? { ...entry, lines, session_ids: [], derived_by: undefined, given_lines: 0 } : undefined;
}
