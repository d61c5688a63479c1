import type { JsonObject } from "../../../../core/json.js";
import { WeirError } from "../../../../core/errors.js";
import type { ImportOptions } from "../options.js";
import type { Reader, Sample } from "../reader.js";
import { titleOf, type RawRow } from "../source.js";
import { hasText, keyOf, SESSION, TIME } from "../table/names.js";
import { tableTurns } from "../table/table.js";
import { digestOf, labelOf, listsOf, listWith, sampledObjects } from "./json-lists.js";
import type { Stretch } from "./json-walker.js";
import { CONVERSATION_FIELDS, firstOf, SESSION_FIELDS, TIME_FIELDS, USER_FIELDS } from "./unnumbered.js";

/** An app's own JSON, whose rows are in a list: `{"messages": [{"sender": …, "text": …}]}`. They are read as a table. */
export const WRAPPED: Reader = {
  format: "json",
  recognises: (sample, options) => pathsIn(sample, options) !== undefined,
  read(file, sample, reading) {
    // Their letters are encoded twice, and their notices look like speech.
    if (sampledObjects(sample).some((object) => "thread_path" in object)) {
      throw new WeirError("unsupported_media", "The file is an export of Messenger or Instagram, which is not read");
    }
    const layout = { lists: pathsIn(sample, reading.options) ?? [], about: CONVERSATION_FIELDS };
    const rows = rowsOf(listsOf(file, reading, layout, sample.text), reading.options);
    return tableTurns(rows, { title: titleOf(file.name), isOneOfSeveral: file.beside !== undefined }, reading);
  },
};

function pathsIn(sample: Sample, options: ImportOptions): string[] | undefined {
  const isRow = (object: JsonObject): boolean => hasText(object, options);
  return sampledObjects(sample).some(isRow) ? undefined : listWith(sample, isRow)?.paths;
}

/** A row takes from the object around it what it does not say itself. */
async function* rowsOf(lists: AsyncIterable<Stretch>, options: ImportOptions): AsyncGenerator<RawRow> {
  let id = "";
  for await (const { about, items, isFirst } of lists) {
    if (isFirst) {
      // Without a time, many conversations start alike.
      const start = items.slice(0, has(items[0]?.fields ?? {}, TIME) ? 1 : undefined).map(({ fields }) => fields);
      id = firstOf(about, [...SESSION_FIELDS, "id"]) ?? options.session_id ?? `chat-${digestOf(start)}`;
    }
    const session = { conversation_id: id, conversation_title: labelOf(about.title) };
    const [user_id, time] = [firstOf(about, USER_FIELDS), firstOf(about, TIME_FIELDS)];
    for (const { line, fields, problem } of items) {
      const around = {
        ...(!has(fields, SESSION) && options.session_column === undefined && session),
        ...(user_id && has(fields, [["role"]]) && !has(fields, [["userid"]]) && { user_id }),
        ...(time && !has(fields, TIME) && options.time_column === undefined && { created_at: time }),
      };
      yield problem ? { line, problem } : { line, fields: { ...around, ...fields } };
    }
  }
}

function has(fields: JsonObject, names: string[][]): boolean {
  return Object.keys(fields)
    .map(keyOf)
    .some((key) => names.some((group) => group.includes(key)));
}
