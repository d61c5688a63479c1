/** Each fault ends by itself: nothing here repairs Weir's data or steers its work back. */
import { once } from "node:events";
import { request } from "./http.js";
import type { Load } from "./load.js";
import { MODEL_FAULTS } from "./model.js";
import type { Random } from "./random.js";
import type { FaultKind } from "./schedule.js";
import { pause, postmasterPid, until, type Site } from "./site.js";
import { LEASE_SECONDS, type WeirProcess } from "./weir-process.js";

interface Scene {
  site: Site;
  load: Load;
  random: Random;
}

/** Resolves to false if it found nothing to act on. */
type Fault = (scene: Scene) => Promise<unknown>;
type Strike = (target: WeirProcess, scene: Scene) => Promise<void>;

const CALL_WAIT_MS = 5000;

export const FAULTS: Record<FaultKind, Fault> = {
  "kill a worker": against("worker", restart("SIGKILL")),
  "kill an API process": against("api", restart("SIGKILL")),
  "stop a worker": against("worker", restart("SIGTERM")),
  "freeze a worker": freezeCaller,
  "freeze an API process": against("api", freeze),
  "restart PostgreSQL": ({ site }) => endPostgres(site, "SIGINT"),
  "crash PostgreSQL": ({ site, random }) => endPostgres(site, random.oneIn(2) ? "SIGKILL" : "SIGQUIT"),
  "cut connections": against(undefined, async ({ relay }, { site, random }) => {
    relay.cut();
    await pause(site, random.between(0, 3000));
    relay.mend();
  }),
  "silence connections": against(undefined, async ({ relay }, { site }) => {
    relay.silence();
    await pause(site, 1000);
  }),
  async "break the model"({ site, random }) {
    site.model.fault = random.pick(MODEL_FAULTS);
    await pause(site, random.between(500, 2500));
    site.model.fault = undefined;
  },
  cancel,
  retry,
  erase,
};

function against(role: WeirProcess["role"] | undefined, strike: Strike): Fault {
  return async (scene) => {
    const { site, random } = scene;
    const target = random.pick(site.processes.filter((process) => role === undefined || process.role === role));
    if (target) await strikeOne(target, strike, scene);
  };
}

async function strikeOne(target: WeirProcess, strike: Strike, scene: Scene): Promise<void> {
  await until(scene.site, () => !target.busy && (target.busy = true));
  await strike(target, scene);
  target.busy = false;
}

function restart(how: "SIGKILL" | "SIGTERM"): Strike {
  return async (target, { site }) => {
    await target.end(how);
    site.signal.throwIfAborted();
    await target.start();
  };
}

/** Catches a worker in the middle of a model call, if one comes soon, so that it wakes with an answer in hand. */
async function freezeCaller(scene: Scene): Promise<void> {
  const { model, processes } = scene.site;
  const call = await once(model.calls, "call", { signal: AbortSignal.timeout(CALL_WAIT_MS) }).catch(() => undefined);
  const caller = processes.find(({ modelKey, busy }) => modelKey === call?.[0] && !busy);
  await (caller ? strikeOne(caller, freeze, scene) : against("worker", freeze)(scene));
}

async function freeze(target: WeirProcess, { site, random }: Scene): Promise<void> {
  target.signal("SIGSTOP");
  await pause(site, LEASE_SECONDS * 1000 + random.between(1500, 3000));
  target.signal("SIGCONT");
}

/** The embedded server's watch starts it again. */
async function endPostgres(site: Site, how: NodeJS.Signals): Promise<void> {
  const pid = await until(site, async () => (await site.db.isUp()) && postmasterPid(site));
  process.kill(pid, how);
  await until(site, async () => ((await postmasterPid(site)) ?? pid) !== pid && site.db.isUp());
}

interface Operation {
  id: string;
  workspace: string;
  content: string;
}

function findOperations(site: Site, states: string[], order: string): Promise<Operation[]> {
  return until(site, () =>
    site.db.query<Operation>(
      `select i.id::text, i.workspace_id as workspace, m.content
       from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
       join weir.messages m on m.workspace_id = i.workspace_id and m.id = i.payload ->> 'message_id'
       where u.task_type = 'representation' and i.state = any($1) order by ${order} limit 12`,
      [states],
    ),
  );
}

// An operation may have moved on, or been erased, by the time that the request arrives.
const TOO_LATE = [404, 409];

async function cancel({ site }: Scene): Promise<boolean> {
  const runningFirst = "i.position = u.lease_from desc nulls last, md5(i.id::text)";
  const cancelOne = ({ id, workspace }: Operation): Promise<unknown> => {
    site.journal.cancelled.push(id);
    return request(site, `${workspace}/operations/${id}?force=true`, { method: "DELETE", may: TOO_LATE });
  };
  const operations = await findOperations(site, ["pending"], runningFirst);
  await Promise.all(operations.map(cancelOne));
  return operations.length > 0;
}

async function retry({ site }: Scene): Promise<boolean> {
  const operations = await findOperations(site, ["failed", "cancelled"], "md5(i.id::text)");
  for (const { id, workspace, content } of operations) {
    site.model.cured.add(content);
    site.journal.retried.push(id);
    await request(site, `${workspace}/operations/${id}/retry`, { method: "POST", may: TOO_LATE });
  }
  return operations.length > 0;
}

/** Takes the session that got its last message most lately, which is likely to have work under way. */
async function erase({ site, load }: Scene): Promise<boolean> {
  const chat = load.finished.pop();
  if (!chat) return false;
  site.journal.erased.push(chat.session);
  await request(site, `${chat.workspace}/erasures`, { body: { session_id: chat.session }, may: [404] });
  return true;
}
