import type { ImportOptions } from "./options.js";

/** A file as it arrives, or an entry of an archive. Its name and type are hints, and may be empty. */
export interface ImportFile {
  /** In an archive, the whole path. */
  name: string;
  type: string;
  /** The name of the archive that it is in. */
  archive?: string;
  /** Can be read once. */
  content: AsyncIterable<Buffer>;
  /** Opens another entry of the same archive, by its whole path. */
  beside?(name: string): ImportFile | undefined;
}

/** The start of a file, by which its format is told. */
export interface Sample extends Pick<ImportFile, "name" | "type"> {
  bytes: Buffer;
  /** Decoded as well as can be, with line feeds. It may end anywhere. */
  text: string;
}

/** A person or a conversation, as the file knows it. `partyIds` says which id it gets. */
export interface Party {
  /** What people read. Others may have the same. */
  name?: string;
  /** A name or id that nobody else in the source has, such as a user name. */
  handle?: string;
  /** What stays the same when it is renamed, with the source's name in front: `slack:U024BE7LH`. */
  key?: string;
}

export interface Speaker extends Party {
  /** `user`: the file's nameless owner, whom an option can name. `assistant`: a model or a bot. */
  role?: "user" | "assistant";
}

export interface Conversation extends Party {
  /** The file names none, so the option `session_id` goes first. */
  madeUp?: boolean;
}

/** What somebody said. Values of unknown type are checked later, so that a bad one costs only its row. */
export interface Turn {
  /** Where it starts in its file. */
  line: number;
  /** Stays the same in a later export, and tells it from the conversation's other turns. */
  id?: string;
  conversation?: Conversation;
  speaker?: Speaker;
  content: unknown;
  /** As text, in any notation that `readTime` knows. */
  time?: unknown;
  metadata?: unknown;
  configuration?: unknown;
  /** It is known about the speaker, not said by them, and becomes a conclusion. */
  isFact?: boolean;
}

/** What a file holds that is nobody's words. It is counted, and not stored. */
export type LeftOut = "system" | "tool" | "notice" | "media" | "forwarded" | "empty";

/** A problem quotes nothing from the file. A record is a line of Weir's own export. */
export type Found =
  | Turn
  | { line: number; problem: string }
  | { line: number; leftOut: LeftOut }
  | { line: number; record: Record<string, unknown> };

/** One import's reading. An archive's entries share it. */
export interface Reading {
  options: ImportOptions;
  /** Notes the name of a column that is not imported. */
  ignore(field: string): void;
}

/** One format. It streams, and throws a WeirError if the file as a whole is unreadable or ambiguous. */
export interface Reader {
  format: NonNullable<ImportOptions["format"]>;
  /** An app's own export. In an archive that holds one, other files are its attachments. */
  ofApp?: boolean;
  recognises(sample: Sample, options: ImportOptions): boolean;
  read(file: ImportFile, sample: Sample, reading: Reading): AsyncIterable<Found>;
}
