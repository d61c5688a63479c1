import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { z } from "zod";
import { fromSchema, type JsonSchema } from "./json-schema.ts";
import { flowing, thing, type Entry } from "./thing.ts";

interface SettingsModule {
  settingsSchema: z.ZodObject<Record<string, z.ZodType>>;
  ALIASES: Record<string, string>;
}

/** An alias counts as a setting, so one can be renamed if its old name stays as an alias. */
export async function readSettings(root: string, namedInHelp: string[]): Promise<Entry[]> {
  const module = pathToFileURL(join(root, "dist/core/settings/schema.js"));
  const { settingsSchema, ALIASES } = (await import(module.href)) as SettingsModule;
  const settings = Object.entries(settingsSchema.shape).flatMap(([name, field]) => {
    // Every variable is text on the way in: only the output has the kinds and choices.
    const schema = field.toJSONSchema({ io: "output", unrepresentable: "any" }) as JsonSchema;
    const setting = flowing("in", !field.safeParse(undefined).success, fromSchema(schema, "in", schema));
    const aliases = Object.keys(ALIASES).filter((alias) => ALIASES[alias] === name);
    return [name, ...aliases].map((spelt): Entry => [spelt, setting]);
  });
  return [...namedInHelp.map((name): Entry => [name, flowing("in", false, thing([], ["string"]))]), ...settings];
}
