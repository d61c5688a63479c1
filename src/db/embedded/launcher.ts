import { spawn, type ChildProcess, type StdioOptions } from "node:child_process";
import { SetupError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import { chooseAccount, type Account } from "./account.js";
import { findBinaries, type Binaries } from "./binaries.js";
import type { Folder } from "./folder.js";

/** How to run PostgreSQL's programs on one data folder. */
export interface Launcher {
  binaries: Binaries;
  account: Account | undefined;
  /** A Linux capability that lets the account through folders that are closed to it. */
  capability?: string;
}

/** Weakest first. Containers often have only the second. */
const CAPABILITIES = ["dac_read_search", "dac_override"];

/** Finds the least privileged way in which the server can reach both its programs and the data folder. */
export async function chooseLauncher(folder: Folder, log: Logger): Promise<Launcher> {
  const plain: Launcher = { binaries: await findBinaries(), account: await chooseAccount(folder) };
  const { postgres } = plain.binaries;
  const probe = ["-c", 'cd "$1" && test -x "$2" && "$2" --version', "sh", folder.root, postgres];
  const failure = await run(plain, "/bin/sh", probe);
  if (failure === undefined) return plain;
  if (!plain.account)
    throw new SetupError(`Cannot run ${postgres}; set DATABASE_URL to use another server.\n${failure}`);

  const { uid } = plain.account;
  for (const capability of CAPABILITIES) {
    const launcher = { ...plain, capability };
    if ((await run(launcher, "/bin/sh", probe)) !== undefined) continue;
    log.warn({ uid, capability }, "embedded PostgreSQL is given a capability, to pass folders closed to its account");
    return launcher;
  }
  throw new SetupError(
    `PostgreSQL does not run as root, and as uid ${uid} it cannot reach ${folder.root} or run ${postgres}. ` +
      "Run Weir as an ordinary user, move Weir and WEIR_DATA_DIR to folders that others may enter, " +
      `install setpriv (util-linux), or set DATABASE_URL.\n${failure}`,
  );
}

/** Starts a program in a session of its own, where the terminal's Ctrl-C does not reach it. */
export function launch(launcher: Launcher, program: string, args: string[], stdio: StdioOptions): ChildProcess {
  const { account, capability } = launcher;
  // The caller's PG* and locale variables would change the server, and its secrets are not the server's business.
  const env = { PATH: process.env.PATH, LC_ALL: "C", TZ: "UTC" };
  const options = { cwd: "/", detached: true, env, stdio };
  if (!account || capability === undefined) return spawn(program, args, { ...options, ...account });
  const privileges = [
    `--reuid=${account.uid}`,
    `--regid=${account.gid}`,
    "--clear-groups",
    "--no-new-privs",
    `--inh-caps=-all,+${capability}`,
    `--ambient-caps=+${capability}`,
    // PostgreSQL checks its own program with access(2), which otherwise ignores capabilities.
    "--securebits=+no_setuid_fixup",
  ];
  return spawn("setpriv", [...privileges, program, ...args], options);
}

/** Runs a program to its end. Returns what it complained of if it failed, and undefined if it succeeded. */
export function run(launcher: Launcher, program: string, args: string[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    const child = launch(launcher, program, args, ["ignore", "ignore", "pipe"]);
    let complaint = "";
    child.stderr?.setEncoding("utf8").on("data", (text: string) => (complaint += text));
    child.on("error", (error) => {
      resolve(error.message);
    });
    child.on("close", (status) => {
      resolve(status === 0 ? undefined : complaint.trim());
    });
  });
}
