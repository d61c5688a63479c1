// The command line, as its help shows it.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { childEnvironment } from "../../test/support/environment.js";
import { flowing, thing, type Entry, type Thing } from "./thing.ts";

interface Row {
  heading: string;
  term: string;
  description: string;
}

/** `variables` are the environment variables that the help names, which the server's settings do not include. */
export async function readCommand(cli: string, path: string[] = []): Promise<{ command: Thing; variables: string[] }> {
  const { stdout: help } = await promisify(execFile)(process.execPath, [cli, ...path, "--help"], {
    env: childEnvironment(),
  });
  const rows = rowsOf(help);
  const command = thing([...argumentsOf(help, rows), ...rows.filter(isFlag).flatMap(flagsOf)]);
  const variables: string[] = help.match(/\bWEIR_[A-Z_]+/g) ?? [];
  for (const { term } of rows.filter((row) => !isFlag(row) && row.heading !== "Arguments:")) {
    for (const name of term.replace(/ .*/, "").split("|")) {
      const inner = name === "help" ? { command: thing(), variables: [] } : await readCommand(cli, [...path, name]);
      command.parts.set(name, inner.command);
      variables.push(...inner.variables);
    }
  }
  return { command, variables };
}

const isFlag = ({ term }: Row): boolean => term.startsWith("-");

function rowsOf(help: string): Row[] {
  return help.split("\n\n").flatMap((section) => {
    const [heading = "", ...lines] = section.replace(/\n {3,}/g, " ").split("\n");
    return lines
      .filter((line) => line.startsWith("  "))
      .map((line) => {
        const [term = "", description = ""] = line.trim().split(/ {2,}/);
        return { heading, term, description };
      });
  });
}

/** By position, since a caller never spells an argument's name. */
function argumentsOf(help: string, rows: Row[]): Entry[] {
  const placeholders = help.replace(/\n.*/s, "").match(/[<[](?!options]|command])\S+/g) ?? [];
  return placeholders.map((placeholder, index) => {
    const row = rows.find(
      ({ heading, term }) => heading === "Arguments:" && term === placeholder.replace(/[<>[\].]/g, ""),
    );
    const values = valuesOf(placeholder, row?.description);
    return [`argument ${index + 1}`, flowing("in", placeholder.startsWith("<"), thing([], values))];
  });
}

function flagsOf({ term, description }: Row): Entry[] {
  const [placeholder] = /[<[].*/.exec(term) ?? [];
  const values = placeholder ? valuesOf(placeholder, description) : [];
  if (!placeholder?.startsWith("<")) values.push("nothing");
  const flags = term.split(/,? /).filter((word) => word.startsWith("-"));
  return flags.map((flag) => [flag, flowing("in", false, thing([], values))]);
}

function valuesOf(placeholder: string, description = ""): string[] {
  const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1]?.match(/"[^"]*"/g);
  return [...(choices ?? ["string"]), ...(placeholder.includes("...") ? ["several"] : [])];
}
