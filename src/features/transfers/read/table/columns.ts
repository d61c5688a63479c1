import { speakerOf } from "../formats/words.js";
import { isClock, readingsOf } from "../times.js";
import { asLabel, dayOf, textOf, type Cells } from "./cells.js";
import * as usual from "./names.js";
import { isSide, sideColumns } from "./sides.js";
import type { Survey } from "./survey.js";

/** The keys of the columns that hold each field. */
export interface Columns {
  content: string;
  session?: string;
  sessionName?: string;
  sender?: string;
  senderId?: string;
  role?: string;
  /** Tells the rows of the person who is named from those of the other side. */
  side?: string;
  time?: string;
  /** The time of day, where `time` is only a date. */
  clock?: string;
  id?: string;
  /** It has only Weir's own names. Every role is then an observed peer, and an empty text a message. */
  isPlain: boolean;
}

/** A number is taken for a Unix time only between 2001 and 2033. */
const LIKELY_EPOCH = /^1\d{9}(\d{3}){0,3}(\.\d+)?$/;

/** Which column holds what. Throws where that would be a guess. */
export function columnsOf(table: Survey): Columns {
  const content = contentOf(table);
  const [sessions, senders, times] = [sessionsOf(table), sendersOf(table), timesOf(table)];
  const sender = senders.sender ?? senders.senderId;
  const tellsSides = (key: string): boolean => table.values(key).every((value) => isSide(key, value));
  const sides = senders.role ? [] : sideColumns(sender).map((key) => [key]);
  const side = table.take(sides, "peer_column", tellsSides);
  if (!times.time) expectNoTime(table);
  if (!sender) expectNoSender(table, senders.role ?? side);
  const isPlain =
    !side &&
    content === "content" &&
    (sessions.session ? sessions.session === "sessionid" : table.options.session_id !== undefined) &&
    (sender === "peerid" || (!sender && (senders.role ?? "role") === "role"));
  return { content, ...sessions, ...senders, side, ...times, id: idOf(table, sessions.session), isPlain };
}

function contentOf(table: Survey): string {
  const key =
    table.mapped.content_column ??
    table.has("content") ??
    table.take(usual.CONTENT, "content_column") ??
    usual.CONTENT.flat().find((empty) => table.has(empty));
  if (key === undefined) throw table.noContent();
  table.take([[key]], "content_column");
  return key;
}

function sessionsOf(table: Survey): Pick<Columns, "session" | "sessionName"> {
  const names = table.options.session_id === undefined ? [...usual.SESSION, ...usual.PLACE] : usual.SESSION;
  const session = table.mapped.session_column ?? table.take(names, "session_column");
  if (session === undefined || session === "sessionid" || !session.endsWith("id")) return { session };
  const stem = session.slice(0, -2);
  return { session, sessionName: table.take([[`${stem}name`], [`${stem}title`], [stem]], "session_column") };
}

function sendersOf(table: Survey): Pick<Columns, "sender" | "senderId" | "role"> {
  const given = table.mapped.peer_column;
  const take = (names: string[][], fits?: (key: string) => boolean): string | undefined =>
    table.take(names, "peer_column", fits);
  // It goes before the role, which then only fills its gaps.
  if ((given ?? take([["peerid"]])) === "peerid") return { sender: "peerid", role: take([["role"]]) };
  if (given && (given === "role" || holdsRoles(table, given))) return { role: given };
  const role = take([["role"]]) ?? take([...usual.ROLE, ...usual.SENDER, ["type"]], (key) => holdsRoles(table, key));

  const people = table.rows.filter((row) => {
    const speaker = speakerOf(textOf(role && row.get(role)));
    return typeof speaker === "object" && speaker.role !== "assistant";
  });
  const namesPeople = (key: string): boolean => table.values(key, people).length > 0;
  const mayBeName =
    role !== undefined || !table.options.peer_id || usual.SENDER_ID.flat().some((key) => table.has(key));
  // Beside "user_name", "user" is an id.
  const isName = (key: string): boolean => namesPeople(key) && !table.has(`${key}name`);
  const sender = given ?? take([...usual.SENDER, ...(mayBeName ? usual.NAME : [])], isName);
  const stem = sender?.replace(/(?<=.)name$/, "");
  const ownId = stem && take([[`${stem}id`], [stem]], namesPeople);
  const senderId = ownId ?? (given ? undefined : take(usual.SENDER_ID, namesPeople));

  // A "user_id" may also be the owner of the whole chat. Its names then take turns, as they would not after a renaming.
  if (sender && senderId === "userid" && !ownId) {
    const mayBeRenamed = usual.NAME.flat().includes(sender);
    const isOne = (names: string[]): boolean => names.length === (mayBeRenamed ? new Set(names).size : 1);
    if (!namesById(people, senderId, sender).every(isOne)) throw table.rivals([sender, senderId], "peer_column");
  }
  return { sender, senderId, role };
}

function holdsRoles(table: Survey, key: string): boolean {
  const roles = table.values(key).map((value) => {
    const speaker = speakerOf(textOf(value));
    return typeof speaker === "string" ? speaker : speaker.role;
  });
  return roles.includes("user") && !roles.includes(undefined);
}

/** For each id, its names in the order in which they change. */
function namesById(rows: Cells[], id: string, name: string): string[][] {
  const names = new Map<string, string[]>();
  for (const row of rows) {
    const [who, called] = [textOf(row.get(id)), textOf(row.get(name))];
    const earlier = names.get(who) ?? [];
    if (who && called && earlier.at(-1) !== called) names.set(who, [...earlier, called]);
  }
  return [...names.values()];
}

function timesOf(table: Survey): Pick<Columns, "time" | "clock"> {
  const given = table.mapped.time_column;
  const take = (names: string[][], fits?: (key: string) => boolean): string | undefined =>
    table.take(names, "time_column", fits);
  const holdsClocks = (key: string): boolean => table.mostly(key, isClock);
  const holdsDays = (key: string): boolean => table.mostly(key, (text) => isTime(`${dayOf(text)} 12:00`));
  const day = (): string | undefined => take([...usual.TIME, ["day"]], holdsDays);
  if (given && holdsClocks(given)) return { time: day() ?? given, clock: given };
  if (!given && take([["createdat"]])) return { time: "createdat" };
  const time = given ?? take(usual.TIME, (key) => table.mostly(key, isTime) && !holdsDays(key)) ?? day();
  if (time === undefined || !holdsDays(time)) return { time };
  const clock = table.find((key, name) => (usual.soundsLikeTime(name) || /time|hour/.test(key)) && holdsClocks(key));
  return { time, clock: take([["time"], clock ? [clock] : []], holdsClocks) };
}

function idOf(table: Survey, session = ""): string | undefined {
  const isDistinct = (key: string): boolean => {
    const rows = table.rows.filter((row) => asLabel(row.get(key)) !== undefined);
    const ids = new Set(rows.map((row) => `${textOf(row.get(session))}\n${textOf(row.get(key))}`));
    return rows.length > 0 && ids.size === rows.length;
  };
  return table.mapped.id_column ?? usual.ID.flat().find((key) => table.has(key) && isDistinct(key));
}

function expectNoSender(table: Survey, role?: string): void {
  const isNamed = role !== undefined || table.options.peer_id !== undefined;
  const mayBeName = (text: string): boolean => text.length <= 60 && /\p{L}/u.test(text) && !isTime(text);
  // Where the rows already have a sender, only a column that would tell several apart matters.
  const likely =
    table.find((key, name) => usual.soundsLikeSender(name) && new Set(table.values(key)).size > Number(isNamed)) ??
    (isNamed ? undefined : table.find((key) => table.mostly(key, mayBeName)));
  if (likely) throw table.unusedColumn(likely, "sender", "peer_column");
}

function expectNoTime(table: Survey): void {
  // Not an ordinary number, nor a version such as 1.2.24.
  const isMoment = (text: string): boolean =>
    isTime(text) && (/[^\d.]|\..*\.\d{4}$/.test(text) || LIKELY_EPOCH.test(text));
  const isDuration = (text: string): boolean => /^\d{1,4}([.,]\d+)? ?[a-z]*$/.test(text);
  const likely = table.find(
    (key, name) =>
      (!/id$|phone|number|version/.test(key) && table.mostly(key, isMoment)) ||
      (usual.TIME.flat().includes(key) && table.mostly(key, (text) => /\d/.test(text) && !isDuration(text))) ||
      (usual.soundsLikeTime(name) && table.mostly(key, (text) => isTime(text) || /\d([-/.])\d+\1\d/.test(text))),
  );
  if (likely) throw table.unusedColumn(likely, "time", "time_column");
}

function isTime(text: string): boolean {
  return readingsOf(text) !== undefined;
}
