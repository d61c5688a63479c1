import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { z } from "zod";
import type { Service } from "../../../dist/core/duty.js";
// For the type of its `captured` event.
import type {} from "../../../dist/features/chat/index.js";
import type { NewItem } from "../../../dist/queue/enqueue.js";
import type { Declaration, TaskType } from "../../../dist/queue/task.js";
import { ROOT } from "../../lib/script.js";
import { expectCount } from "../measure.ts";
import { log, numberOf } from "../sql.ts";
import { WORKSPACE, type Fill, type Job } from "../workload.ts";
import type { Handler, Queue, System } from "./system.ts";

const TYPE = "job";

function declarationOf({ threshold = 0, batchWeight }: Fill): Declaration {
  return {
    name: TYPE,
    tracked: true,
    gate: { threshold, maxAgeSeconds: 0, flushAll: false },
    cut: batchWeight === undefined ? { items: 1 } : { items: 1000, weight: batchWeight },
  };
}

function toItem({ key, n, weight, workspace = WORKSPACE }: Job): NewItem {
  const unit = { workspaceId: workspace, taskType: TYPE, key: `${TYPE}:${workspace}:${key}`, sessionId: key };
  return { ...unit, weight, payload: { key, n } };
}

function toTaskType(declaration: Declaration, handler: Handler): TaskType {
  return {
    ...declaration,
    async run({ unit, items }) {
      await handler(items.map(({ payload }) => payload as unknown as Job));
      return { kind: "done", events: [{ type: "captured", workspaceId: unit.workspaceId, data: { message_ids: [] } }] };
    },
  };
}

type Build = typeof import("../../../dist/core/settings/load.js") &
  typeof import("../../../dist/db/database.js") &
  typeof import("../../../dist/db/listener.js") &
  typeof import("../../../dist/db/migrate.js") &
  typeof import("../../../dist/queue/enqueue.js") &
  typeof import("../../../dist/queue/services.js") &
  typeof import("../../../dist/queue/task-types.js");

async function loadBuild(root: string): Promise<Build> {
  const paths = [
    "core/settings/load",
    "db/database",
    "db/listener",
    "db/migrate",
    "queue/enqueue",
    "queue/services",
    "queue/task-types",
  ];
  const load = (path: string): Promise<unknown> => import(pathToFileURL(join(root, "dist", `${path}.js`)).href);
  return Object.assign({}, ...(await Promise.all(paths.map(load)))) as Build;
}

/** Enqueues as an app does that uses the package: through the intake. */
async function libraryAdd(db: InstanceType<Build["Database"]>): Promise<Queue["add"]> {
  const { defineTask, enqueue } = await import("../../../dist/library/index.js");
  const payload = z.object({ key: z.string(), n: z.number() });
  const task = defineTask({ name: TYPE, payload, key: ({ key }) => key, run: () => undefined });
  const connection = {
    query: async (text: string, values?: unknown[]) => ({ rows: await db.query<never>(text, values) }),
  };
  return async (jobs) => {
    for (const job of jobs) await enqueue(connection, task, job, { workspace: WORKSPACE });
  };
}

export const system: System = {
  async open(url, fill, { concurrency, environment, library }) {
    const { loadSettings, Database, Listener, migrate, enqueue, queueServices, declareTaskType } = await loadBuild(
      fill.root ?? ROOT,
    );
    const { settings } = loadSettings({
      EMBEDDING_PROVIDER: "none",
      ...environment,
      DATABASE_URL: url,
      DERIVER_WORKERS: String(concurrency),
    });
    const db = new Database({ url, poolSize: settings.DB_POOL_SIZE, log });
    const declaration = declarationOf(fill);
    await migrate(db);
    await declareTaskType(db, declaration, log);
    let services: Service[] = [];
    return {
      add: library ? await libraryAdd(db) : (jobs) => db.transaction((tx) => enqueue(tx, jobs.map(toItem))),
      async work(handler) {
        const listener = new Listener({ url, sql: db, log });
        const taskTypes = [toTaskType(declaration, handler)];
        services = [...queueServices({ db, settings, listener, taskTypes, log }), listener];
        for (const service of services) await service.start();
      },
      async close() {
        await Promise.all(services.map((service) => service.stop()));
        await db.close();
      },
    };
  },

  completed: (sql) => numberOf(sql, "select sum(completed_items) from weir.queue_units"),

  async audit(sql, total, handled) {
    const items = (state: string): Promise<number> =>
      numberOf(sql, `select count(*) from weir.queue_items where state = '${state}'`);
    expectCount("Completed items", await items("completed"), handled);
    expectCount("Pending items", await items("pending"), total - handled);
    expectCount("Completed items by the units' counts", await this.completed(sql, total), handled);
    // A batch's items share their unit and their time of completion.
    const batches = "select count(distinct (unit_id, finished_at)) from weir.queue_items where state = 'completed'";
    expectCount("Events", await numberOf(sql, "select sum(count) from weir.events"), await numberOf(sql, batches));
  },
};
