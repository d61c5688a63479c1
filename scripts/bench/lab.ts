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

  /** A queue's fill that no worker has touched. */
  async site(system: SystemName, fill: Fill): Promise<Site> {
    const url = await this.copy(JSON.stringify([system, fill]), async (template) => {
      console.error(`Filling ${system} with ${sizeOf(fill)} items...`);
      await this.spawn()("fill", { system, url: template, fill });
    });
    return { system, fill, url };
  }

  /** Ends the last run, and copies the database that `build` fills once for each key: vacuumed, analysed and checkpointed. */
  async copy(key: string, build: (url: string) => Promise<void>): Promise<string> {
    await this.endChildren();
    await this.admin.query("drop database if exists run with (force)");
    const template = await this.template(key, build);
    await this.admin.query(`create database run template ${template} strategy file_copy`);
    await this.admin.query("checkpoint");
    return this.urlOf("run");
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

  async endChildren(): Promise<void> {
    for (const child of this.children.keys()) child.kill("SIGKILL");
    await Promise.all(this.children.values());
    this.children.clear();
  }

  private async template(key: string, build: (url: string) => Promise<void>): Promise<string> {
    const known = this.templates.get(key);
    if (known) return known;
    const name = `fill_${this.templates.size}`;
    const url = this.urlOf(name);
    // A build that failed has left it behind.
    await this.admin.query(`drop database if exists ${name} with (force)`);
    await this.admin.query(`create database ${name}`);
    await build(url);
    await this.endChildren();
    await withDatabase(url, (db) => db.query("vacuum analyze"));
    this.templates.set(key, name);
    return name;
  }

  private urlOf(database: string): string {
    return Object.assign(new URL(this.url), { pathname: `/${database}` }).href;
  }
}
