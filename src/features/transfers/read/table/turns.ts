import type { Json } from "../../../../core/json.js";
import { digestOf } from "../formats/json-lists.js";
import { speakerOf, wordsOf, type Words } from "../formats/words.js";
import type { Conversation, Found, Speaker } from "../reader.js";
import { asJson, asLabel, asText, asValue, dayOf, textOf, type Cells } from "./cells.js";
import type { Columns } from "./columns.js";
import { otherSide } from "./sides.js";

/** Other tables count their users from 1 too, so such an id needs its first name to be anyone's. */
const COUNTED = /^\d{1,6}$/;
/** Beside a `user_id`, these are the other side of the user's conversation. */
const STAFF = /^(agent|support|operator|staff)$/i;

/** Makes turns of one table's rows. */
export class TurnMaker {
  columns: Columns = { content: "content", isPlain: true };
  private madeUp?: Conversation;
  private readonly firstNames = new Map<string, string>();

  constructor(
    private readonly title: string,
    private readonly defaultPeer = "user",
  ) {}

  turnOf(line: number, cells: Cells): Found {
    const { session, sender, senderId, role, id } = this.columns;
    const labels = { session_id: [session], peer_id: [sender, senderId, sender ? undefined : role] };
    for (const [field, keys] of Object.entries(labels)) {
      const isText = keys.every((key) => ["string", "undefined"].includes(typeof asLabel(key && cells.get(key))));
      if (!isText) return { line, problem: `${field}: must be text` };
    }
    const speaker = this.speakerIn(cells);
    if (typeof speaker === "string") return { line, leftOut: speaker };
    const words = this.wordsIn(cells);
    if (!("content" in words)) return { line, ...words };
    const time = this.timeIn(cells);
    const said = [speaker?.key ?? speaker?.name, time, words.content].map(textOf);
    const given = textOf(id && cells.get(id));
    // Honcho's ids are unique by themselves, and are the same in its pages.
    const isListed = cells.has("workspaceid") && cells.has("tokencount");
    return {
      line,
      id: given === "" ? undefined : isListed ? given : `${given} ${digestOf(said)}`,
      conversation: this.conversationIn(cells, said),
      speaker,
      content: words.content,
      time,
      metadata: objectIn(cells.get("metadata")),
      configuration: objectIn(cells.get("configuration")),
    };
  }

  /** The columns whose value in this row is not stored. */
  unusedIn(cells: Cells, ignored: Set<string>): string[] {
    const { id, isPlain, role, ...others } = this.columns;
    const roleIsUsed = others.sender !== "peerid" || asLabel(cells.get("peerid")) === undefined;
    const used = [...Object.values(others), roleIsUsed && role, !isPlain && id, "metadata", "configuration"];
    const isUnused = (key: string): boolean => ignored.has(key) || !used.includes(key);
    return [...cells.keys()].filter((key) => isUnused(key) && asLabel(cells.get(key)) !== undefined);
  }

  private speakerIn(cells: Cells): Speaker | "system" | "tool" | undefined {
    const { sender, senderId, side, isPlain } = this.columns;
    const [name = "", id = "", role = ""] = [sender, senderId, this.columns.role].map((key) =>
      textOf(key && cells.get(key)),
    );
    if (sender === "peerid" && name) return named(name);
    const other = side && otherSide(side, cells.get(side), sender ?? senderId);
    if (other) return other;
    if (side && !sender && !senderId) return named(this.defaultPeer);
    const byRole = role ? speakerOf(role) : undefined;
    if (isPlain) return byRole === "tool" ? byRole : role ? named(role) : undefined;
    if (typeof byRole === "string") return byRole;
    if (byRole?.role === "assistant") return { name: byRole.handle, role: "assistant" };
    if (STAFF.test(role) && senderId === "userid") return { name: name || role };
    if (name === "" && id === "") return byRole && { name: byRole.handle ?? role, role: byRole.role };
    if (/^(true|1|yes)$/i.test(String(cells.get("isbot")))) return { name: name || id, role: "assistant" };
    if (id !== "" && sender) return this.known(id, name);
    // Among people's names, only words that are nobody's name are roles.
    const isModel = !byRole && /^(assistant|bot|chatbot|chatgpt)$/i.test(name);
    if (!byRole && /^system$/i.test(name)) return "system";
    return isModel ? { name, role: "assistant" } : named(name || id);
  }

  private known(id: string, given: string): Speaker {
    const first = this.firstNames.get(id) ?? (given || id);
    this.firstNames.set(id, first);
    const name = given || first;
    return { name, handle: name, key: COUNTED.test(id) ? `table:${id} ${first}` : `table:${id}` };
  }

  private wordsIn(cells: Cells): Words | { content: unknown } {
    const { content, isPlain } = this.columns;
    const given = cells.get(content);
    const calls = asValue(cells.get("toolcalls") ?? cells.get("functioncall")) !== undefined;
    if (isPlain && !Array.isArray(given) && !(calls && asText(given ?? undefined) === undefined)) {
      return { content: asText(given ?? undefined) };
    }
    if (given === undefined && !calls) return { content: undefined };
    const isParts = typeof given === "string" && /^\[\s*\{\s*["'](type|text)["']/.test(given);
    const value = isParts ? asJson(given) : given === "NULL" || given === "\\N" ? null : given;
    return wordsOf(value as Json | undefined, calls ? "tool" : "empty");
  }

  private timeIn(cells: Cells): unknown {
    const { time, clock } = this.columns;
    const [day, hour] = [time, clock].map((key) => (key === undefined ? undefined : asValue(cells.get(key))));
    if (typeof hour !== "string" || time === clock) return day;
    return typeof day === "string" ? `${dayOf(day)} ${hour}` : (day ?? hour);
  }

  private conversationIn(cells: Cells, [speaker = "", time = "", content = ""]: string[]): Conversation | undefined {
    const { session, sessionName } = this.columns;
    if (session === undefined) {
      // Without a time, many conversations start alike.
      const key = (): string => `table:${digestOf([speaker, time || this.title, content])}`;
      return (this.madeUp ??= { name: this.title || "table", key: key(), madeUp: true });
    }
    const [id, name] = [textOf(cells.get(session)), textOf(sessionName && cells.get(sessionName))];
    return id || name ? { handle: id || undefined, name: name || id } : undefined;
  }
}

function named(name: string): Speaker {
  return /^(user|human)$/i.test(name) ? { name, role: "user" } : { name };
}

function objectIn(cell: unknown): unknown {
  return asJson(typeof cell === "string" ? asValue(cell) : (cell ?? undefined));
}
