import { execFile } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { errorCode } from "../../core/errors.js";

interface LiveProcess {
  pid: number;
  /** Tells this process from an earlier or later one with the same pid. Letters and digits only. */
  birth: string;
  command: string;
}

/** The process with this pid. A zombie counts as gone, although signal 0 still reaches it. */
export async function findProcess(pid: number): Promise<LiveProcess | undefined> {
  if (!Number.isInteger(pid) || pid <= 0) return undefined;
  return process.platform === "linux" ? readProc(pid) : (await runPs(["-p", String(pid)]))[0];
}

export async function listProcesses(): Promise<LiveProcess[]> {
  if (process.platform !== "linux") return runPs(["-A"]);
  const found: LiveProcess[] = [];
  for (const name of await readdir("/proc")) {
    const live = await findProcess(Number(name));
    if (live) found.push(live);
  }
  return found;
}

/** Sends a signal to a process that may have ended in the meantime. */
export function signalProcess(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (errorCode(error) !== "ESRCH") throw error;
  }
}

// Slim container images have no `ps`.
async function readProc(pid: number): Promise<LiveProcess | undefined> {
  try {
    const stat = await readFile(`/proc/${pid}/stat`, "utf8");
    const command = await readFile(`/proc/${pid}/cmdline`, "utf8");
    // Counted from the end of the program's name, which may itself hold spaces and brackets.
    const { 0: state, 19: startTicks } = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    if (state === "Z" || state === "X" || startTicks === undefined) return undefined;
    return { pid, birth: startTicks, command: command.replaceAll("\0", " ") };
  } catch (error) {
    if (["ENOENT", "ESRCH", "EPERM", "EACCES"].includes(errorCode(error) ?? "")) return undefined;
    throw error;
  }
}

async function runPs(selection: string[]): Promise<LiveProcess[]> {
  const { stdout } = await promisify(execFile)("/bin/ps", [...selection, "-ww", "-o", "pid=,stat=,lstart=,command="], {
    env: { LC_ALL: "C", TZ: "UTC" },
    maxBuffer: Infinity,
  }).catch((error: unknown) => {
    // Status 1 means that no process matched.
    if (error instanceof Error && "code" in error && error.code === 1) return { stdout: "" };
    throw error;
  });
  return [...stdout.matchAll(/^ *(\d+) +[^Z ]\S* +(.{24}) +(.*)$/gm)].map(([, pid, started = "", command = ""]) => ({
    pid: Number(pid),
    birth: started.replace(/\W/g, ""),
    command,
  }));
}
