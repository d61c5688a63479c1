// Reads labelled chats. chats/README.md describes the format.
import { readdir, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { z } from "zod";
import { toError } from "#weir/core/errors.js";
import { ScriptError } from "../lib/script.js";

export const CHATS = fileURLToPath(new URL("chats", import.meta.url));
export const PARTS = ["tuning", "held-back"] as const;
export type Part = (typeof PARTS)[number];

const phrases = z.array(z.string().min(1)).default([]);
const labels = { facts: phrases, traps: phrases, secrets: phrases };

const turn = z
  .strictObject({ user: z.string().optional(), assistant: z.string().optional(), ...labels })
  .refine(({ user, assistant }) => !user !== !assistant, "needs either user or assistant")
  .transform(({ user, assistant, ...rest }) => ({ byUser: Boolean(user), text: user ?? assistant ?? "", ...rest }))
  .refine(
    ({ text, facts, traps, secrets }) => [...facts, ...traps, ...secrets].every((phrase) => text.includes(phrase)),
    "has a label that is not in its text",
  );

const person = z.strictObject({
  language: z.string().regex(/^[a-z]{2,3}$/),
  style: z.string(),
  sessions: z.array(z.strictObject({ start: z.iso.datetime({ offset: true }), turns: z.array(turn).min(1) })).min(1),
  card: z.strictObject({ wanted: phrases, stale: phrases }),
});

export type Turn = z.output<typeof turn>;
export type Person = z.output<typeof person> & { name: string; part: Part };

export async function readChats(folder: string, parts: readonly Part[]): Promise<Person[]> {
  const people: Person[] = [];
  for (const part of parts) {
    const files = await readdir(join(folder, part)).catch(() => []);
    for (const file of files.filter((name) => name.endsWith(".yaml")).sort()) {
      const name = basename(file, ".yaml");
      if (people.some((other) => other.name === name)) throw new ScriptError(`${file} is in both parts.`);
      people.push({ ...(await readPerson(join(folder, part, file))), name, part });
    }
  }
  if (people.length === 0) throw new ScriptError(`${folder} has no *.yaml in ${parts.join(" or ")}.`);
  return people;
}

async function readPerson(path: string): Promise<z.output<typeof person>> {
  try {
    return person.parse(parse(await readFile(path, "utf8")));
  } catch (error) {
    const issue = error instanceof z.ZodError ? error.issues[0] : undefined;
    throw new ScriptError(`${path}: ${issue ? `${issue.path.join(".")}: ${issue.message}` : toError(error).message}`);
  }
}
