// A child process: runs the roles that its parent calls, and ends when the parent lets go of it.
import { serveBuild, spent } from "./roles/builds.ts";
import { peakMb } from "./roles/memory.ts";
import * as queue from "./roles/queue.ts";
import { timeReads } from "./roles/reads.ts";

// Loaded on demand, so that a worker's memory is its own.
const servers = (): Promise<typeof import("./roles/servers.ts")> => import("./roles/servers.ts");

const roles = {
  ...queue,
  timeReads,
  serveWeir: async (url: string) => (await servers()).serveWeir(url),
  setNotify: async (on: boolean) => {
    (await servers()).setNotify(on);
  },
  serveWith: async (url: string, environment: Record<string, string>, worker: boolean) =>
    (await servers()).serveWith(url, environment, worker),
  serveBare: async (url: string) => (await servers()).serveBare(url),
  residentMb: () => process.memoryUsage.rss() / 1e6,
  peakMb,
  serveBuild,
  spent,
};
export type Roles = typeof roles;

process.on("message", ({ role, args }: { role: keyof Roles; args: unknown[] }) => {
  // A rejection ends the process with its stack, which fails the parent's call.
  void Promise.resolve((roles[role] as (...args: unknown[]) => unknown)(...args)).then((result) =>
    process.send?.({ result }),
  );
});
process.on("disconnect", () => process.exit());
