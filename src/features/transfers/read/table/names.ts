import type { ImportOptions } from "../options.js";
import { fieldName } from "../source.js";

/** The usual names of a field's column, as `keyOf` writes them. A group goes before the next; within one they compete. */
type Names = string[][];

const groups = (...lists: string[]): Names => lists.map((list) => list.split(" "));

export const CONTENT = groups(
  "content",
  "text message body msg utterance messagetext messagecontent messagebody msgtext textcontent contents",
);
/** These name a conversation whatever else is known. */
export const SESSION = groups(
  "sessionid",
  "conversationid convid convoid chatid threadid dialogid dialogueid conversationuuid sessionuuid",
  "session conversation sessionname conversationname conversationtitle",
);
/** These may also be a label, such as "web" or "sms". */
export const PLACE = groups("channelid roomid", "chat channel room chatname chattitle channelname roomname", "thread");
export const SENDER = groups(
  "sendername authorname fromname speakername peername",
  "sender author from speaker peer user username fromuser sentby screenname",
);
/** These may also be the name of something else. */
export const NAME = groups("displayname fullname nickname", "name");
export const SENDER_ID = groups("senderid authorid fromid speakerid fromuserid", "userid");
export const ROLE = groups("role", "senderrole authorrole speakerrole messagerole sendertype authortype");
export const TIME = groups(
  "createdat",
  "timestamp datetime ts sentat sent senttime sendtime created createdon createtime createdtime creationtime " +
    "createddate creationdate datecreated datesent sentdate postedat messagetime messagedate messagetimestamp " +
    "timestampms timestamputc date time",
);
export const ID = groups("messageid msgid messageuuid", "id uuid");

const BESIDE_CONTENT = new Set(
  [["peerid"], ...SESSION, ...PLACE, ...SENDER, ...NAME, ...SENDER_ID, ...ROLE, ...TIME].flat(),
);
const PERSON =
  "who|person|member|customer|participant|contact|nick|login|handle|e?mail|sender|author|speaker|user|writer|poster|" +
  "owner|account|player|student|patient|from|uid|absender|autor|auteur|remitente|afzender|usuario|benutzer";
const LIKE_SENDER = new RegExp(
  `(^|_)(${PERSON}|by)(_?(id|uuid|name|e?mail|number))?$|^(client|first|last)_?(id|name)$`,
);

/** "Sent At", "sentAt", "message.sent_at" and "sent_at (UTC)" differ only in spelling. */
export function keyOf(name: string): string {
  return (
    fieldName(name)
      .replace(/\(utc\)$/, "")
      .replace(/[^\p{L}\p{M}\p{N}]/gu, "") || name.trim()
  );
}

/** Whether a JSON object is a row with a text. */
export function hasText(row: object, { content_column }: ImportOptions): boolean {
  const names = content_column === undefined ? CONTENT.flat() : [keyOf(content_column)];
  return Object.keys(row).some((key) => key.length < 100 && names.includes(keyOf(key)));
}

export function soundsLikeSender(name: string): boolean {
  return LIKE_SENDER.test(name);
}

export function soundsLikeTime(name: string): boolean {
  return /(^|_)(time|date|datetime|timestamp|when|datum|zeit|fecha)(_|$)|_at$/.test(name);
}

/** Whether a row of cells names the column of the text, and whether it also names another field's. */
export function headerFit(cells: string[], options: ImportOptions): { content: boolean; others: boolean } {
  const keys = cells.filter((cell) => cell.length < 100).map(keyOf);
  const { content_column, session_column, peer_column, time_column } = options;
  const has = (name?: string): boolean => name !== undefined && keys.includes(keyOf(name));
  return {
    content: content_column === undefined ? CONTENT.flat().some(has) : has(content_column),
    others:
      keys.some((key) => BESIDE_CONTENT.has(key)) ||
      ["metadata", "configuration", session_column, peer_column, time_column].some(has),
  };
}
