import type { Command } from "commander";
import { WeirApiError, type Schemas } from "../../client/index.js";
import { connect, W, type Target } from "./connect.js";
import { CommandError } from "./exit.js";
import { conclude, follow, requireCompleted, showAccepted } from "./follow.js";
import { idOf } from "./ids.js";
import { describeRest, takePages } from "./lists.js";
import { filled, phrase, positive, serverCommand, type ServerOptions } from "./options.js";
import { requireSubjects } from "./subjects.js";
import { clip, count, show, table } from "./terminal.js";
import { describePage, getPage, getRevision, stateOf } from "./wiki-page.js";

type PairOptions = ServerOptions & { peer?: string; target?: string };
type Waiting = ServerOptions & { wait: boolean };
type Scheduling = PairOptions & Waiting & { refresh?: string; timeZone?: string };

const TITLE_LENGTH = 100;
const NO_WAIT = ["--no-wait", "return once it is queued"] as const;

const pageId = idOf("a page", "weir wiki");

function withPair(command: Command): Command {
  return command
    .option("--peer <id>", "only what this peer knows", filled)
    .option("--target <id>", "only about this peer", filled);
}

function withSchedule(command: Command): Command {
  return command
    .option("--refresh <when>", "on_change (the default), manual, or a cron expression", filled)
    .option("--time-zone <zone>", "the cron expression's; by default UTC", filled)
    .option(...NO_WAIT);
}

export function addWiki(program: Command): void {
  const wiki = program.command("wiki").description("keep pages that answer standing questions");
  const pageCommand = (name: string, description: string): Command =>
    serverCommand(wiki, name, description).argument("<id>", "the page", pageId);
  withPair(serverCommand(wiki, "list", "list pages, oldest first", true))
    .option("--limit <count>", "the most to list", positive, 50)
    .action(list);
  pageCommand("show", "show a page with its sources")
    .option("--revision <number>", "an earlier revision", positive)
    .action(showPage);
  withSchedule(pageCommand("define", "define and write a page; one that exists keeps what you leave out"))
    .argument("[question...]", "what it answers")
    .option("--peer <id>", "whose memory it is written from", filled)
    .option("--target <id>", "what it knows of this other peer", filled)
    .option("--title <text>", "by default the question", filled)
    .option("--max-tokens <count>", "its size; by default 1,000", positive)
    .action(define);
  pageCommand("refresh", "refresh a page now, and show it")
    .option(...NO_WAIT)
    .action(refresh);
  pageCommand("delete", "delete a page with its revisions; its conclusions stay").action(remove);
  withSchedule(withPair(serverCommand(wiki, "compile", "give each peer and each prominent entity a page"))).action(
    compile,
  );
  withPair(serverCommand(wiki, "lint", "find stale, orphaned and contradictory pages, and gaps"))
    .option("--repair", "refresh the stale, fill the gaps, and delete orphaned pages that were compiled")
    .option(...NO_WAIT)
    .action(lint);
}

async function connectToPair(
  options: PairOptions,
): Promise<Target & { pair: { observer_id?: string; observed_id?: string } }> {
  const server = await connect(options);
  await requireSubjects(server, options);
  return { ...server, pair: { observer_id: options.peer, observed_id: options.target } };
}

async function list(options: PairOptions & { limit: number }): Promise<void> {
  const { client, path, pair } = await connectToPair(options);
  const { items, total } = await takePages(options.limit, (query) =>
    client.post(`${W}/wiki/list`, { params: { path, query }, body: { filters: pair } }),
  );
  const rows = items.map((page) => [
    page.id,
    page.observer_id,
    page.observed_id,
    page.revision,
    stateOf(page),
    clip(page.title),
  ]);
  show(options, { total, pages: items }, [
    ...(rows.length > 0
      ? table([["ID", "PEER", "ABOUT", "REVISION", "STATE", "TITLE"], ...rows])
      : ["No pages. weir wiki compile or weir wiki define makes some."]),
    ...describeRest(items.length, total),
  ]);
}

async function showPage(id: string, options: ServerOptions & { revision?: number }): Promise<void> {
  const server = await connect(options);
  const page = await getPage(server, id);
  const written = options.revision === undefined ? page : await getRevision(server, id, options.revision);
  show(options, written, await describePage(server, page, written));
}

async function define(
  id: string,
  words: string[],
  options: Scheduling & { title?: string; maxTokens?: number },
): Promise<void> {
  const server = await connectToPair(options);
  const old = await getPage(server, id).catch((error: unknown) => {
    if (error instanceof WeirApiError && error.status === 404) return undefined;
    throw error;
  });
  const observer_id = options.peer ?? old?.observer_id;
  if (observer_id === undefined)
    throw new CommandError("usage", "A new page needs --peer, whose memory it is written from");
  const query = old && words.length === 0 ? old.query : phrase(words, "question");
  const hasOwnTitle = old && old.title !== clip(old.query, TITLE_LENGTH);
  const body = {
    title: options.title ?? (hasOwnTitle ? old.title : clip(query, TITLE_LENGTH)),
    query,
    observer_id,
    observed_id: options.target ?? old?.observed_id,
    max_tokens: options.maxTokens ?? old?.max_tokens,
    refresh: options.refresh ?? old?.refresh,
    time_zone: options.timeZone ?? old?.time_zone,
  };
  const params = { path: { ...server.path, page_id: id } };
  const { operation_id = "" } = await server.client.put(`${W}/wiki/{page_id}`, { params, body });
  await showOnceWritten(server, id, operation_id, options);
}

async function refresh(id: string, options: Waiting): Promise<void> {
  const server = await connect(options);
  const params = { path: { ...server.path, page_id: id } };
  const { operation_id } = await server.client.post(`${W}/wiki/{page_id}/refresh`, { params });
  await showOnceWritten(server, id, operation_id, options);
}

async function showOnceWritten(server: Target, id: string, operationId: string, options: Waiting): Promise<void> {
  if (!options.wait) {
    showAccepted(options, server, operationId);
    return;
  }
  requireCompleted(await follow(server, operationId));
  const page = await getPage(server, id);
  show(options, page, await describePage(server, page));
  if (page.error !== null) throw new CommandError("failed", `Wiki page ${id} was not refreshed`);
}

async function remove(id: string, options: ServerOptions): Promise<void> {
  const { client, path } = await connect(options);
  await client.delete(`${W}/wiki/{page_id}`, { params: { path: { ...path, page_id: id } } });
  show(options, { id, deleted: true }, [`Deleted wiki page ${id}.`]);
}

async function compile(options: Scheduling): Promise<void> {
  const server = await connectToPair(options);
  const body = { ...server.pair, refresh: options.refresh, time_zone: options.timeZone };
  const { operation_id } = await server.client.post(`${W}/wiki/compile`, { params: { path: server.path }, body });
  if (!options.wait) {
    showAccepted(options, server, operation_id);
    return;
  }
  const operation = await follow(server, operation_id);
  conclude(options, operation, `Compiled ${count(operation.progress?.total ?? 0, "page")}; weir wiki lists them.`);
}

async function lint(options: PairOptions & Waiting & { repair?: boolean }): Promise<void> {
  const server = await connectToPair(options);
  const findings: Schemas["WikiFinding"][] = [];
  const operations: string[] = [];
  let cursor: string | undefined;
  do {
    const body = { ...server.pair, repair: options.repair, cursor };
    const reply = await server.client.post(`${W}/wiki/lint`, { params: { path: server.path }, body });
    findings.push(...reply.findings);
    if (reply.operation_id !== null) operations.push(reply.operation_id);
    cursor = reply.next_cursor ?? undefined;
  } while (cursor !== undefined);

  const rows = findings.map(({ problem, observer_id, observed_id, page_id, conclusion_ids }) => [
    problem,
    observer_id,
    observed_id,
    page_id,
    conclusion_ids.join(", ") || null,
  ]);
  show(options, { findings, operation_ids: operations }, [
    ...(rows.length > 0 ? table([["PROBLEM", "PEER", "ABOUT", "PAGE", "DISPUTED"], ...rows]) : ["Nothing is wrong."]),
    ...operations.map((id) => `The repairs are operation ${id}.`),
  ]);
  if (options.wait) for (const id of operations) requireCompleted(await follow(server, id));
}
