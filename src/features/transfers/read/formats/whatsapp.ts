import { withTimes } from "../dates.js";
import type { ImportOptions } from "../options.js";
import type { Conversation, Found, Reader, Sample, Speaker, Turn } from "../reader.js";
import { linesOf, MAX_ROW_CHARACTERS, textsOf, titleOf, TOO_LONG, unreadable } from "../source.js";
import { readingsOf } from "../times.js";
import { digestOf } from "./json-lists.js";
import { Repeats } from "./repeats.js";
import { mayBeProse } from "./rows.js";
import { notationOf, stampedLine, type Stamped } from "./whatsapp-lines.js";
import { ENCRYPTED, wordsIn } from "./whatsapp-texts.js";

interface Entry extends Stamped {
  line: number;
}

const HABITS = { orders: ["dmy", "mdy"], chronological: true } as const;
const SAMPLE_LINES = 200;
const LOG_SOURCE =
  /\b(trace|debug|info|notice|warn|warning|error|err|fatal|critical|severe|stdout|stderr)\b|\[\d+\]|[=/]/i;
const FIRST_YEAR = 2009;

/** The text file of "Export chat", from Android or iOS. */
export const WHATSAPP: Reader = {
  format: "whatsapp",
  ofApp: true,
  recognises,
  async *read(file, sample, reading) {
    const repeats = new Repeats();
    let conversation = namedBy(file.name);
    // Without the zone, so that an id does not depend on that option.
    const { date_order } = reading.options;
    for await (const found of withTimes(foundIn(entriesOf(textsOf(file, reading))), { date_order }, HABITS)) {
      if (!("content" in found)) {
        yield "leftOut" in found ? { line: found.line, leftOut: found.leftOut } : found;
        continue;
      }
      const time = String(found.time).replace(/Z$/, "");
      const year = Number(/^\d{4}(?=-\d\d-\d\dT)/.exec(time)?.[0]);
      if (year < FIRST_YEAR || year > new Date().getUTCFullYear() + 1) {
        yield { line: found.line, problem: "has a year that cannot be right; export it with the Gregorian calendar" };
        continue;
      }
      // To the minute, which is all that Android gives.
      const id = repeats.idOf(time.slice(0, 16), found.speaker?.name ?? "", String(found.content));
      conversation ??= startingWith(id, time, sample, file.archive);
      yield { ...found, id, conversation, time };
    }
  },
};

function recognises(sample: Sample, options: ImportOptions): boolean {
  const lines = firstLines(sample);
  const stamped = lines.flatMap((line) => stampedLine(line) ?? []);
  const [first] = stamped;
  if (!first || !lines.slice(0, 3).some(stampedLine)) return false;
  const isSigned = ({ text }: Stamped): boolean =>
    text.includes("\u200e") || ENCRYPTED.test(text) || text === "<Media omitted>";
  if (/whatsapp|(^|\/)_chat\.txt$/i.test(sample.name) && !/\.(log|[ct]sv)$/i.test(sample.name)) return true;
  if (stamped.some(isSigned)) return true;

  // Log files start their lines in much the same way.
  if (!stampedLine(lines[0] ?? "") || /\.log$/i.test(sample.name) || first.style === ":") return false;
  if (first.style === "-" && /\d:\d\d:\d\d/.test(first.stamp)) return false;
  const senders = stamped.flatMap(({ sender }) => sender ?? []);
  if (senders.length === 0 || senders.some((sender) => LOG_SOURCE.test(sender))) return false;
  const isLogStamp = /^\d{4}[-/]\d\d[-/]\d\d \d\d:\d\d(:\d\d)?$/.test(first.stamp);
  return !isLogStamp || (!mayBeProse(sample, options) && senders.some((sender) => !/^[a-z\d_.-]+$/.test(sender)));
}

function firstLines({ text }: Sample): string[] {
  return text.split("\n", SAMPLE_LINES).filter((line) => line.trim() !== "");
}

/** Each stamped line with the lines that continue it. */
async function* entriesOf(texts: AsyncIterable<string>): AsyncGenerator<Entry | Found> {
  let entry: Entry | undefined;
  for await (const { line, text } of linesOf(texts)) {
    const stamped = stampedLine(text);
    if (stamped && (!entry || notationOf(stamped) === notationOf(entry))) {
      if (entry) yield entry;
      entry = { ...stamped, line };
    } else if (entry) {
      entry.text += `\n${text}`;
      if (entry.text.length > MAX_ROW_CHARACTERS) throw unreadable(entry.line, `the message ${TOO_LONG}`);
    } else if (text.trim() !== "") yield { line, problem: "does not start with a date and a time" };
  }
  if (entry) yield entry;
}

/** What is left out keeps its time, which may show the order of day and month. */
async function* foundIn(entries: AsyncIterable<Entry | Found>): AsyncGenerator<Found & Pick<Turn, "time">> {
  let title: string | undefined;
  let group: string | undefined;
  for await (const entry of entries) {
    if (!("stamp" in entry)) {
      yield entry;
      continue;
    }
    const { line, sender, text, style } = entry;
    // Korean phones put a short year first.
    const time = entry.stamp.replace(/^(?=\d\d\. .*오[전후])/, "20");
    // iOS writes a group's notices under its name.
    if (ENCRYPTED.test(text.replace(/^\p{Cf}+/u, ""))) title ??= sender;
    if (sender === title && /^.{1,60} created (this group|group ["“])/.test(text)) group = sender;
    if (sender === undefined || sender === group) yield { line, time, leftOut: "notice" };
    else if (readingsOf(time) === undefined) yield { line, problem: "has a date or a time that cannot be read" };
    else yield { line, time, speaker: speakerNamed(sender), ...wordsIn(text, style !== "-") };
  }
}

/** "~ Mira" is what a stranger calls herself, so she is not the contact Mira. */
function speakerNamed(sender: string): Speaker {
  if (sender === "Meta AI") return { name: sender, role: "assistant" };
  const name = sender.replace(/^~ ?(?=.)/, "");
  return name === sender ? { name } : { name, key: `whatsapp:~${name}` };
}

/** As in "WhatsApp Chat with Mira.txt", or the folder "WhatsApp Chat - Mira". */
function namedBy(path: string): Conversation | undefined {
  const name = path
    .split(/[/\\]/)
    .map((part) => titleOf(part.replace(/\.(txt|zip)$/i, "") + ".txt").replace(/\p{Bidi_Control}/gu, ""))
    .findLast((part) => /whatsapp|واتساب/i.test(part) && /chat|conversa|discussion|sohbet|czat|\P{ASCII}/iu.test(part));
  const rest = name?.replace(
    /whatsapp|(?<![a-z])(chats?|exports?|backups?|history|android|ios)(?![a-z])|[-\s_.]/gi,
    "",
  );
  return rest ? { name, madeUp: true } : undefined;
}

function startingWith(id: string, time: string, sample: Sample, archive = ""): Conversation {
  // On iOS, the first notice stands under the chat's name.
  const first = stampedLine(firstLines(sample)[0] ?? "");
  const opening = first && ENCRYPTED.test(first.text.replace(/^\p{Cf}+/u, "")) ? first.sender : undefined;
  // An export holds only the latest messages, so its start may move.
  const known = opening ?? namedBy(archive)?.name?.replace(/^WhatsApp Chat - /, "");
  const title = known ?? (first?.text.startsWith("\u200e") ? first.sender : undefined);
  const name = title ? `WhatsApp Chat - ${title}` : `WhatsApp Chat of ${time.slice(0, 10)}`;
  return { name, key: `whatsapp:${digestOf([known ? "" : id, title ?? ""])}`, madeUp: true };
}
