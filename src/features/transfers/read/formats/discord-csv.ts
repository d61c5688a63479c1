import type { Conversation, Reader, Speaker } from "../reader.js";
import { titleOf } from "../source.js";
import { textOf } from "../table/cells.js";
import { mapsColumns } from "../table/survey.js";
import { digestOf } from "./json-lists.js";
import { Repeats } from "./repeats.js";
import { delimitedRows } from "./rows.js";

const HEADER = /^\W*AuthorID\W+Author\W+Date\W+Content\W+Attachments\W+Reactions\W*$/i;
/** The exporter writes these as if their author had said them. */
const NOTICE = new RegExp(
  "^(Pinned a message|Joined the server|Left the group|Started a thread|A poll has closed|(Added|Removed) a recipient|" +
    "(Added .{1,40} to|Removed .{1,40} from) the group|Started a call that lasted [\\d,.]+ minutes|" +
    "Changed the channel (icon|name))\\.$|^Changed the channel name: .{1,100}$",
);

/** The CSV of DiscordChatExporter. */
export const DISCORD_CSV: Reader = {
  format: "discord",
  ofApp: true,
  recognises: ({ text }, options) => !mapsColumns(options) && HEADER.test(text.slice(0, 200).split("\n", 1)[0] ?? ""),
  async *read(file, sample, reading) {
    const repeats = new Repeats();
    let conversation: Conversation | undefined;
    for await (const row of delimitedRows(file, sample, reading)) {
      if ("problem" in row) {
        yield row;
        continue;
      }
      const { line, fields } = row;
      const [id, name, time] = [textOf(fields.authorid), textOf(fields.author), textOf(fields.date)];
      const { content } = fields;
      conversation ??= channelOf(titleOf(file.name), [id, time]);
      if (typeof content !== "string") yield { line, problem: "has fewer cells than the header" };
      else if (NOTICE.test(content)) yield { line, leftOut: "notice" };
      else if (content.trim() === "") yield { line, leftOut: fields.attachments ? "media" : "empty" };
      else {
        const turn = { conversation, speaker: authorOf(id, name), content, time: time || undefined };
        yield { line, id: repeats.idOf(time, id, content), ...turn };
      }
    }
  },
};

/** The exporter calls a file "Server - Category - channel [id]". */
function channelOf(title: string, start: string[]): Conversation {
  const [, name, id] = /^(?:.* - )?(.*) \[(\d{15,20})\]/.exec(title.slice(0, 255)) ?? [];
  if (id) return { handle: id, name, madeUp: true };
  return { name: title || `discord-${digestOf(start)}`, madeUp: true };
}

function authorOf(id: string, given: string): Speaker {
  const name = given.replace(/#0+$/, "");
  // A spreadsheet rounds a long id to 9E+17, which many then share.
  const key = /^\d+$/.test(id) ? `discord:${id}` : undefined;
  return { name, handle: name === "Deleted User" ? undefined : name, key };
}
