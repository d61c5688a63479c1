import { InvalidArgumentError, type Command } from "commander";
import type { Schemas } from "../../client/index.js";
import { CommandError } from "./exit.js";

export interface ServerOptions {
  url?: string;
  apiKey?: string;
  workspace?: string;
  json?: boolean;
}

export interface Selection {
  session?: string;
  observer?: string;
  sender?: string;
  type?: string;
  unit?: string;
}

export const DEFAULT_URL = "http://127.0.0.1:8000";

/** Refuses an empty value, so that an unset shell variable cannot widen a command to the whole workspace. */
export function filled(value: string): string {
  if (value.trim() === "") throw new InvalidArgumentError("It must not be empty.");
  return value;
}

export function positive(value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(value);
}

/** The words of a command line as one text, so that it needs no quotes. */
export function phrase(words: string[], name: string): string {
  const text = words.join(" ");
  if (text.trim() === "") throw new CommandError("usage", `The ${name} must not be empty`);
  return text;
}

/** A subcommand that talks to a server. */
export function serverCommand(parent: Command, usage: string, description: string, isDefault = false): Command {
  return parent
    .command(usage, { isDefault })
    .description(description)
    .optionsGroup("Server:")
    .option("--url <url>", `the server; else WEIR_URL, else ${DEFAULT_URL}`, filled)
    .option("--api-key <key>", "its key; else WEIR_API_KEY")
    .option("-w, --workspace <id>", "else WEIR_WORKSPACE, else the key's, else the server's only one", filled)
    .optionsGroup("Options:")
    .option("--json", "print JSON");
}

export function withFilters(command: Command): Command {
  return command
    .option("--session <id>", "only this session's work", filled)
    .option("--observer <id>", "only what this peer observes", filled)
    .option("--sender <id>", "only work about this peer", filled)
    .option("--type <task-type>", "only work of this type", filled);
}

export function withSelection(command: Command): Command {
  return withFilters(command).option("--unit <key>", "only this work unit", filled);
}

export function toFilters({
  session,
  observer,
  sender,
  type,
}: Selection): Partial<Record<"session_id" | "observer_id" | "sender_id" | "task_type", string>> {
  return { session_id: session, observer_id: observer, sender_id: sender, task_type: type };
}

export function toSelection(selection: Selection): Schemas["UnitSelection"] {
  return { ...toFilters(selection), work_unit_key: selection.unit };
}
