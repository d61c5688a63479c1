import type { Command } from "commander";
import type { PeerClient } from "../../client/index.js";
import { describeConclusions } from "./conclusions.js";
import { connect, ifAllowed, type Target } from "./connect.js";
import { CommandError } from "./exit.js";
import { idOf } from "./ids.js";
import { describeRest, take } from "./lists.js";
import { filled, phrase, positive, serverCommand, type ServerOptions } from "./options.js";
import { requireSubjects } from "./subjects.js";
import { clip, show, table } from "./terminal.js";
import { day } from "./words.js";

type Options = ServerOptions & { target?: string; limit: number };

const conclusionId = idOf("a conclusion", "weir memory PEER");

export function addMemory(program: Command): void {
  const memory = program.command("memory").description("show, correct and delete what is known of a peer");
  serverCommand(memory, "show", "show a peer's card and conclusions, newest first", true)
    .argument("[peer]", "the peer; else the key's, else the peers are listed", filled)
    .option("--target <id>", "what it knows of this other peer", filled)
    .option("--limit <count>", "the most to list", positive, 50)
    .action(showMemory);
  serverCommand(memory, "correct", "replace a conclusion")
    .argument("<id>", "the conclusion", conclusionId)
    .argument("<text...>", "what is true")
    .action(correct);
  serverCommand(memory, "delete", "delete a conclusion; only a later message can bring it back")
    .argument("<id>", "the conclusion", conclusionId)
    .action(remove);
}

async function showMemory(given: string | undefined, options: Options): Promise<void> {
  const server = await connect(options);
  const peer = given ?? server.key.peer;
  if (peer === undefined) {
    if (options.target) throw new CommandError("usage", "--target needs a peer, whose memory is shown");
    await listPeers(server, options);
    return;
  }
  await requireSubjects(server, { peer, target: options.target });
  await showPair(server.client.workspace(server.path.workspace_id).peer(peer), options);
}

async function listPeers({ client, path }: Target, options: Options): Promise<void> {
  const page = await client.workspace(path.workspace_id).peers({ size: Math.min(options.limit, 100) });
  const peers = await take(page, options.limit);
  const rows = peers.map(({ id, created_at }) => [day(created_at), id]);
  show(options, { total: page.total, peers }, [
    ...(rows.length > 0 ? table([["SINCE", "PEER"], ...rows]) : ["No peers."]),
    ...describeRest(peers.length, page.total),
    ...(rows.length > 0 ? ["", "weir memory PEER shows what is known of one."] : []),
  ]);
}

async function showPair(peer: PeerClient, options: Options): Promise<void> {
  const { target } = options;
  const size = Math.min(options.limit, 100);
  const [context, page] = await Promise.all([
    peer.context({ target, max_conclusions: size }),
    ifAllowed(peer.conclusions({ target, size })),
  ]);
  const conclusions = page && (await take(page, options.limit));
  const card = context.peer_card ?? [];
  // A peer's key may read its representation, but not the conclusions themselves.
  const known =
    page && conclusions
      ? [...describeConclusions(conclusions), ...describeRest(conclusions.length, page.total)]
      : (context.representation.trimEnd() || "No conclusions.").split("\n");
  show(options, { ...context, total: page?.total ?? null, conclusions: conclusions ?? null }, [
    ...(card.length > 0 ? ["CARD", ...card, ""] : []),
    ...known,
  ]);
}

async function correct(id: string, words: string[], options: ServerOptions): Promise<void> {
  const content = phrase(words, "text");
  const { client, path } = await connect(options);
  const conclusion = await client.workspace(path.workspace_id).correctConclusion(id, content);
  show(options, conclusion, [`Corrected. Conclusion ${conclusion.id} says: ${clip(conclusion.content)}`]);
}

async function remove(id: string, options: ServerOptions): Promise<void> {
  const { client, path } = await connect(options);
  await client.workspace(path.workspace_id).deleteConclusion(id);
  show(options, { id, deleted: true }, [`Deleted conclusion ${id}.`]);
}
