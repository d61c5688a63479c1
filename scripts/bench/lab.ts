import { fork, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import type { Database } from "../../dist/db/database.js";
import type { Roles } from "./child.ts";
import type { Site } from "./roles/queue.ts";
import { openDatabase, withDatabase } from "./sql.ts";
import { loadSystem, type SystemName } from "./systems/index.ts";
import { sizeOf, type Fill } from "./workload.ts";

/** Calls a role in one child process. One call at a time. */
export type Child = <Role extends keyof Roles>(
  role: Role,
  ...args: Parameters<Roles[Role]>
) => Promise<Awaited<ReturnType<Roles[Role]>>>;

/** Gives each run its own database and processes. */
export class Lab {
  readonly admin: Database;
  private readonly url: string;
  private readonly templates = new Map<string, string>();
  private readonly children = new Map<ChildProcess, Promise<unknown>>();
  private closed = false;

  constructor(url: string) {
    this.url = url;
    this.admin = openDatabase(url);
  }

  spawn(): Child {
    if (this.closed) throw new Error("The benchmark has been stopped");
    // What children print goes to standard error, since standard output is the report.
    const child = fork(new URL("child.ts", import.meta.url), { env: {}, stdio: ["ignore", 2, 2, "ipc"] });
    const exit = once(child, "exit");
    this.children.set(child, exit);
    return async (role, ...args) => {
      child.send({ role, args });
      const died = exit.then(() => Promise.reject(new Error(`A child process ended during "${role}"`)));
      const [{ result }] = (await Promise.race([once(child, "message"), died])) as [{ result: never }];
      return result;
    };
  }

  /** Ends the last run, and copies a fill that no worker has touched: vacuumed, analysed and checkpointed. */
  async site(system: SystemName, fill: Fill): Promise<Site> {
    await this.endChildren();
    await this.admin.query("drop database if exists run with (force)");
    const template = await this.template(system, fill);
    await this.admin.query(`create database run template ${template} strategy file_copy`);
    await this.admin.query("checkpoint");
    return { system, fill, url: this.urlOf("run") };
  }

  /** Throws unless the database agrees with the handlers. */
  async audit({ system, url, fill }: Site, handled: number, added = 0): Promise<void> {
    const adapter = await loadSystem(system);
    await withDatabase(url, (db) => adapter.audit(db, sizeOf(fill) + added, handled));
  }

  async stop(): Promise<void> {
    this.closed = true;
    await this.endChildren();
  }

  private async template(system: SystemName, fill: Fill): Promise<string> {
    const key = JSON.stringify([system, fill]);
    const known = this.templates.get(key);
    if (known) return known;
    const name = `fill_${this.templates.size}`;
    const url = this.urlOf(name);
    console.error(`Filling ${system} with ${sizeOf(fill)} items...`);
    await this.admin.query(`create database ${name}`);
    await this.spawn()("fill", { system, url, fill });
    await this.endChildren();
    await withDatabase(url, (db) => db.query("vacuum analyze"));
    this.templates.set(key, name);
    return name;
  }

  private async endChildren(): Promise<void> {
    for (const child of this.children.keys()) child.kill("SIGKILL");
    await Promise.all(this.children.values());
    this.children.clear();
  }

  private urlOf(database: string): string {
    return Object.assign(new URL(this.url), { pathname: `/${database}` }).href;
  }
}
