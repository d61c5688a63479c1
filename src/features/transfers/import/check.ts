import { z } from "zod";
import { FieldError } from "../../../core/errors.js";
import { isLongerThan } from "../../../core/text.js";
import type { Context } from "../../../db/context.js";
import { id } from "../../../http/schemas/fields.js";
import type { NewMessage } from "../../chat/append.js";
import { checkInstructions } from "../../chat/configuration.js";
import { messageFields } from "../../chat/records.js";
import type { Check } from "../read/rows.js";
import { isMessage, recordsOf, type Entry } from "../rows.js";

const newRow = z.object({ ...messageFields, id: id.optional() });

/** Holds an import's rows to the rules of the routes that would otherwise have stored them. */
export function rowCheck({ settings, features }: Context): Check {
  const schemas = new Map<unknown, z.ZodType<object>>(recordsOf(features).map(({ kind, schema }) => [kind, schema]));
  schemas.set("new", newRow);
  return async (fields) => {
    const parsed = schemas.get(fields.weir)?.safeParse(fields);
    if (!parsed) return "weir: is not a kind of line that Weir exports";
    const { error } = parsed;
    if (error) {
      // Only the first step of a path, since the others may be the row's own words.
      const reasons = error.issues.map(({ path, message: problem }) => {
        const field = String(path[0]);
        return fields[field] === undefined ? `${field} is required` : `${field}: ${problem.split(/: "/)[0] ?? ""}`;
      });
      return [...new Set(reasons)].slice(0, 3).join("; ");
    }
    const data: Entry & Pick<NewMessage, "configuration"> = { ...parsed.data, weir: String(fields.weir) };
    const max = settings.MAX_MESSAGE_SIZE;
    if (isMessage(data) && isLongerThan(data.content, max)) {
      return `content: must have at most ${max} characters`;
    }
    try {
      if (data.weir !== "peer") await checkInstructions(settings, data.configuration);
      return data;
    } catch (thrown) {
      if (thrown instanceof FieldError) return thrown.message.replace(/^body\./, "");
      throw thrown;
    }
  };
}
