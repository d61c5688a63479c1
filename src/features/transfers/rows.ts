import type { NewMessage } from "../chat/append.js";
import type { Feature } from "../feature.js";
import type { ExportRecord, Mentions } from "../records.js";

export const IMPORT = "import";
export const EXPORT = "export";
export const EXPORT_VERSION = 1;

/** The kinds of row that are no feature's record. */
interface Kinds {
  /** A message from anywhere else, which is yet to be derived. One with an id is stored only once. */
  new: NewMessage & { session_id: string; id?: string };
  /** Its bytes lie beside the chunk's rows. */
  document: { session_id: string; peer_id: string; name: string; type: string; charset?: string };
  /** The reason quotes nothing from the row. */
  rejected: { reason: string; file?: string };
}

/** A line of a file. `weir` is its kind. */
export type Entry = { weir: string } & Mentions;

/** Where a row starts in its file. `row` counts rows, which tells apart those of a JSON array on one line. */
export interface Place {
  line: number;
  row: number;
}

/** Metadata that says which person or conversation of the file a peer or session is. */
export interface Described {
  name?: string;
  source_id?: string;
}

/** Every row has them, since any other may be rejected or erased. */
export interface Introductions {
  peer?: Described;
  session?: Described;
  /** The sender joins the session with `observe_me` off. */
  unobserved?: boolean;
}

export type Row = Entry & Place & Introductions;
export type RowOf<K extends keyof Kinds> = Row & Kinds[K];

export function reject({ line, row }: Place, reason: string): RowOf<"rejected"> {
  return { weir: "rejected", line, row, reason };
}

export function ofKind<K extends keyof Kinds>(rows: Row[], kind: K): RowOf<K>[] {
  return rows.filter((row): row is RowOf<K> => row.weir === kind);
}

/** Whether it becomes one message as it stands. */
export function isMessage<E extends Entry>(entry: E): entry is E & NewMessage {
  return entry.weir === "new" || entry.weir === "message";
}

/** In the order of the file: nothing comes before what it refers to, and work after the results that it adds to. */
export function recordsOf(features: readonly Feature[]): ExportRecord[] {
  const all = features.flatMap(({ records = [] }) => records);
  return ["first", undefined, "last"].flatMap((when) => all.filter((record) => record.when === when));
}

export interface Names {
  session: string[];
  peer: string[];
}

/** The sessions and peers whose words the entries may hold, in the order of their first mention. */
export function namesOf(entries: Mentions[]): Names {
  const distinct = (ids: (string | undefined)[]): string[] => [...new Set(ids)].filter((id) => id !== undefined);
  const sessions = entries.flatMap(({ session_id, sources = [], session_ids = [] }) => [
    session_id,
    ...sources.map((source) => source.session_id),
    ...session_ids,
  ]);
  const peers = entries.flatMap((entry) => [
    entry.peer_id,
    entry.observer_id,
    entry.observed_id,
    ...(entry.peer_ids ?? []),
  ]);
  return { session: distinct(sessions), peer: distinct(peers) };
}

/** What is left of an entry once a session or a peer has been erased. As in the tables, what rests on others stays. */
export function without<T extends Entry>(
  records: ExportRecord[],
  entry: T,
  kind: keyof Names,
  id: string,
): T | undefined {
  if (!namesOf([entry])[kind].includes(id)) return entry;
  const left =
    kind === "session" ? records.find((record) => record.kind === entry.weir)?.withoutSession?.(entry, id) : undefined;
  return left && { ...entry, ...left };
}
