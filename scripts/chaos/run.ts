import { setMaxListeners } from "node:events";
import { join } from "node:path";
import { createLogger } from "#weir/core/log.js";
import { Database } from "#weir/db/database.js";
import { joinEmbedded } from "#weir/db/embedded/index.js";
import { openRelay } from "../lib/relay.js";
import { withScratch } from "../lib/scratch.js";
import { ScriptError } from "../lib/script.js";
import { countUnfinished, loggedIds, readTables, readWorkspace, recount, WITNESS } from "./evidence.js";
import { FAULTS } from "./faults.js";
import { Journal, WORKSPACES, type Event, type History } from "./history.js";
import { follow, request } from "./http.js";
import { Load } from "./load.js";
import { Model } from "./model.js";
import { Random } from "./random.js";
import type { FaultKind } from "./schedule.js";
import { pause, until, type Site } from "./site.js";
import { WeirProcess } from "./weir-process.js";

interface ChaosOptions {
  seed: number;
  messages: number;
  schedule: FaultKind[];
  apis: number;
  workers: number;
  /** Further variables for Weir's processes. */
  environment?: Record<string, string>;
  signal?: AbortSignal;
  say?: (progress: string) => void;
}

const FAULTS_AT_ONCE = 2;
/** Longer than Weir takes to give up a silent connection and to end a provider's hold. */
const PATIENCE_MS = 120_000;

/** Sets up a database, a model and Weir's processes, plays the run, and removes them all again. */
export function runChaos(options: ChaosOptions): Promise<History> {
  return withScratch("weir-chaos-", (scratch) => runIn(join(scratch, "data"), options));
}

async function runIn(dataDir: string, options: ChaosOptions): Promise<History> {
  const log = createLogger("error");
  const ending = new AbortController();
  const signal = AbortSignal.any([ending.signal, ...(options.signal ? [options.signal] : [])]);
  setMaxListeners(0, signal);
  const undo: (() => unknown)[] = [];
  try {
    const server = await joinEmbedded(dataDir, log);
    const db = new Database({ url: server.url, poolSize: 3, log });
    const model = new Model();
    undo.push(server.leave.bind(server), db.close.bind(db), model.close.bind(model));
    const site: Site = { seed: options.seed, dataDir, db, model, processes: [], journal: new Journal(), signal };
    const environment = { LLM_BASE_URL: await model.listen(), ...options.environment };
    for (let index = 0; index < options.apis + options.workers; index++) {
      const role = index < options.apis ? "api" : "worker";
      const weir = new WeirProcess(`${role}${index}`, role, await openRelay(server.url), site.journal, environment);
      site.processes.push(weir);
      undo.push(weir.relay.close, () => weir.end("SIGKILL"));
    }
    return await Promise.race([play(site, options), giveUpIfStuck(site)]);
  } catch (error) {
    throw options.signal?.aborted ? new ScriptError("Interrupted.") : error;
  } finally {
    ending.abort();
    for (const step of undo.reverse()) await step();
  }
}

async function play(site: Site, options: ChaosOptions): Promise<History> {
  const start = performance.now();
  await Promise.all(site.processes.map((weir) => weir.start()));
  if (site.journal.surprises.length > 0) throw new ScriptError(site.journal.surprises.join("\n"));
  await site.db.query(WITNESS);
  const streams = WORKSPACES.map((id) => ({ id, events: [] as Event[] }));
  for (const { id, events } of streams) {
    await request(site, "", { body: { id } });
    follow(site, id, events).catch(() => undefined);
  }

  const load = new Load(site, options.messages);
  await Promise.all([load.run(), inflict(site, load, options)]);
  const { sent, surprises } = site.journal;
  if (sent.length !== options.messages) surprises.push(`${sent.length} of ${options.messages} were acknowledged`);
  options.say?.("Draining");
  await waitToFall(site, () => countUnfinished(site));
  for (const { id, events } of streams) {
    await waitToFall(site, async () => (await loggedIds(site, id)).length - events.length);
  }
  await recount(site);
  const workspaces = await Promise.all(streams.map(({ id, events }) => readWorkspace(site, id, events)));
  const { seed, journal } = site;
  return { seed, journal, workspaces, ...(await readTables(site)), seconds: (performance.now() - start) / 1000 };
}

/** Spreads the faults evenly over the messages. Clients are let one stretch ahead, so every fault meets traffic. */
async function inflict(site: Site, load: Load, { schedule, messages, say }: ChaosOptions): Promise<void> {
  const stretch = messages / (schedule.length + 1);
  const active = new Set<Promise<unknown>>();
  load.allowed = stretch;
  for (const [index, kind] of schedule.entries()) {
    if (active.size >= FAULTS_AT_ONCE) await Promise.race(active);
    load.allowed = stretch * (index + 1.5);
    await until(site, () => load.begun >= stretch * (index + 1));
    say?.(`Fault ${index + 1} of ${schedule.length}, at ${site.journal.sent.length} messages: ${kind}`);
    const fault: Promise<unknown> = FAULTS[kind]({ site, load, random: new Random(site.seed, `fault ${index}`) })
      .then((acted) => {
        if (acted !== false) site.journal.faults.push(kind);
        return recount(site);
      })
      .catch((error: unknown) => site.journal.surprises.push(`The run could not ${kind}: ${String(error)}`))
      .finally(() => active.delete(fault));
    active.add(fault);
  }
  load.allowed = Infinity;
  await Promise.all(active);
}

/** Waits until a count reaches nought, or has stopped falling. What is then left is for the checker to find. */
async function waitToFall(site: Site, count: () => Promise<number>): Promise<void> {
  let [least, since] = [Infinity, performance.now()];
  while (least > 0 && performance.now() - since < PATIENCE_MS) {
    const now = await until(site, count);
    if (now < least) [least, since] = [now, performance.now()];
    site.journal.drainChecks++;
    if (least > 0) await pause(site, 250);
  }
}

/** Ends a run in which clients get no answer, however often they ask. */
async function giveUpIfStuck(site: Site): Promise<never> {
  const { journal } = site;
  for (;;) {
    const progress = (): number => journal.sent.length + journal.faults.length + journal.drainChecks;
    const before = progress();
    await pause(site, PATIENCE_MS);
    if (progress() === before) {
      throw new ScriptError([`No progress for ${PATIENCE_MS / 1000} s.`, ...journal.surprises.slice(0, 5)].join("\n"));
    }
  }
}
