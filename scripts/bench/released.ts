// The last release, built from git's history, for scenarios that measure today's Weir beside it.
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ROOT, step } from "../lib/script.js";

export const RELEASED = "640d0b1";

/** Inside node_modules, so that it runs on the same dependencies. */
const FOLDER = join(ROOT, "node_modules/.cache", `weir-${RELEASED}`);
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** The folder that holds its `dist` and `sql`. It is built on first use. */
export async function buildReleased(): Promise<string> {
  if (existsSync(FOLDER)) return FOLDER;
  await mkdir(dirname(FOLDER), { recursive: true });
  const staging = await mkdtemp(`${FOLDER}-`);
  try {
    const archive = join(staging, "sources.tar");
    const paths = ["src", "sql", "openapi.yaml", "package.json", "tsconfig.json"];
    await step(`Reading ${RELEASED} from git's history`, "git", ["archive", "--output", archive, RELEASED, ...paths]);
    await step("Unpacking it", "tar", ["-xf", archive, "-C", staging]);
    await step("Building it", process.execPath, [TSC, "-p", staging, "--noCheck"]);
    await rename(staging, FOLDER);
    return FOLDER;
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}
