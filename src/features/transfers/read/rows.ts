import { WeirError } from "../../../core/errors.js";
import { pace } from "../../../core/pace.js";
import { abbreviate, cleanText } from "../../../core/text.js";
import { offsetOf } from "../../chat/local-time.js";
import { cutText } from "../../uploads/cut.js";
import { reject, type Entry, type Introductions, type Row } from "../rows.js";
import { withTimes } from "./dates.js";
import { stableId, type PartyIds } from "./ids.js";
import type { ImportOptions } from "./options.js";
import type { Part } from "./parts.js";
import type { Found, LeftOut, Reader, Reading, Turn } from "./reader.js";

/** Holds a row to the rules of the API. A string says what is wrong, and quotes nothing. */
export type Check = (fields: Record<string, unknown>) => Promise<Entry | string>;

interface Rules {
  options: ImportOptions;
  check: Check;
  peers: PartyIds;
  sessions: PartyIds;
  maxMessageLength: number;
}

const MAX_IGNORED = 20;
const MAX_FILE_NAME = 200;
/** In these, `peer_id` only fills rows that name nobody. */
const TABLES: Reader["format"][] = ["csv", "json", "jsonl", "xlsx"];

/** Turns what readers find in an import's files into checked rows, and keeps count of the rest. */
export class RowMaker implements Reading {
  readonly options: ImportOptions;
  readonly ignored = new Set<string>();
  readonly leftOut: Partial<Record<LeftOut, number>> = {};
  rows = 0;

  constructor(private readonly rules: Rules) {
    this.options = rules.options;
  }

  ignore(field: string): void {
    if (this.ignored.size < MAX_IGNORED) this.ignored.add(abbreviate(field, 40));
  }

  /** Throws if the file as a whole is unreadable or ambiguous. */
  async *rowsOf({ file, sample, inArchive }: Part, reader: Reader): AsyncGenerator<Row> {
    const where = inArchive ? { file: abbreviate(file.name, MAX_FILE_NAME) } : {};
    try {
      for await (const found of withTimes(reader.read(file, sample, this), this.options)) {
        await pace();
        for await (const entry of this.entriesOf(found, reader)) {
          const place = { line: found.line, row: ++this.rows };
          yield typeof entry === "string" ? { ...reject(place, entry), ...where } : { ...entry, ...place };
        }
      }
    } catch (error) {
      if (where.file && error instanceof WeirError) error.message = `${where.file}: ${error.message}`;
      throw error;
    }
  }

  private async *entriesOf(found: Found, reader: Reader): AsyncGenerator<Entry | string> {
    if ("leftOut" in found) this.leftOut[found.leftOut] = (this.leftOut[found.leftOut] ?? 0) + 1;
    else if ("problem" in found) yield found.problem;
    else if ("record" in found) yield await this.rules.check(found.record);
    else yield* this.entriesOfTurn(found, reader);
  }

  private async *entriesOfTurn(turn: Turn, { format }: Reader): AsyncGenerator<Entry | string> {
    const { options, check, peers, sessions, maxMessageLength } = this.rules;
    const { conversation = {}, speaker = {}, content, time } = turn;
    const user = options.user ?? (TABLES.includes(format) ? undefined : options.peer_id);
    const peer = await peers.identify(speaker.role === "user" && user ? { name: user } : speaker);
    const session = conversation.madeUp && options.session_id ? undefined : await sessions.identify(conversation);
    const [peerId, sessionId] = [peer?.id ?? options.peer_id, session?.id ?? options.session_id];
    const introductions: Introductions = {
      ...(peer?.described && { peer: peer.described }),
      ...(session?.described && !turn.isFact && { session: session.described }),
      ...(speaker.role === "assistant" && !options.observe_assistants && { unobserved: true }),
    };
    // Not the ids that they got: these depend on options, and on what the workspace held.
    const origin = [session ? undefined : sessionId, conversation.key ?? conversation.handle ?? conversation.name];
    const pieces = typeof content === "string" ? [...cutText(cleanText(content), maxMessageLength)] : [content];
    for (const [index, piece] of pieces.entries()) {
      const entry = await check(
        turn.isFact
          ? factFields(stableId(turn.id, peerId, piece), peerId, piece, time)
          : {
              weir: "new",
              id: turn.id && stableId(...origin, speaker.key, turn.id, index),
              session_id: sessionId,
              peer_id: peerId,
              content: piece,
              created_at: time,
              utc_offset: offsetOf(time),
              metadata: turn.metadata,
              configuration: turn.configuration,
            },
      );
      yield typeof entry === "string" ? entry : { ...entry, ...introductions };
      if (typeof entry === "string") return;
    }
  }
}

/** A line of an export, for a conclusion that a client wrote. A fact that was reworded since is a new one. */
function factFields(id: string, peerId: unknown, content: unknown, time: unknown): Record<string, unknown> {
  const at = time ?? new Date().toISOString();
  const pair = { observer_id: peerId, observed_id: peerId };
  return { weir: "conclusion", id, ...pair, content, level: "explicit", stated_at: at, created_at: at, sources: [] };
}
