import type { Command } from "commander";
import { connect, W } from "./connect.js";
import { conclude, follow, showAccepted } from "./follow.js";
import { serverCommand, toSelection, withSelection, type Selection, type ServerOptions } from "./options.js";
import { count, show } from "./terminal.js";
import { describePauses } from "./words.js";

type Options = ServerOptions & Selection;

export function addQueueCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    withSelection(serverCommand(program, name, description));
  command("flush", "let what is pending now through the token gate").action(flush);
  command("pause", "stop work from being claimed").action((options: Options) => changePauses("pause", options));
  command("resume", "lift pauses").action((options: Options) => changePauses("resume", options));
  command("rederive", "derive stored messages again").option("--wait", "wait until it has ended").action(rederive);
}

async function flush(options: Options): Promise<void> {
  const { client, path } = await connect(options);
  const reply = await client.post(`${W}/queue/flush`, { params: { path }, body: toSelection(options) });
  const unfinished = `${count(reply.items, "unfinished item")} in ${count(reply.work_units, "unit")}`;
  show(options, reply, [`Released ${count(reply.released_items, "item")} from the gate, of ${unfinished}.`]);
}

async function changePauses(action: "pause" | "resume", options: Options): Promise<void> {
  const { client, path } = await connect(options, { mayBeNew: true });
  const reply = await client.post(`${W}/queue/${action}`, { params: { path }, body: toSelection(options) });
  show(options, reply, reply.pauses.length > 0 ? describePauses(reply.pauses) : ["Nothing is paused."]);
}

async function rederive(options: Options & { wait?: boolean }): Promise<void> {
  const target = await connect(options);
  const { client, path } = target;
  const { operation_id } = await client.post(`${W}/queue/rederive`, { params: { path }, body: toSelection(options) });
  if (options.wait) conclude(options, await follow(target, operation_id), "Derived again.");
  else showAccepted(options, target, operation_id);
}
