// Installs the benchmark's own packages when they are out of date, and runs it on the Node that is among them.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { prepare } from "./lib/prepare.js";
import { main, ROOT, run, step } from "./lib/script.js";

const BENCH = join(ROOT, "scripts/bench");
const NODE = join(BENCH, "node_modules/node/bin/node");
const INSTALLED = join(BENCH, "node_modules/.installed");

await main(async () => {
  await prepare({ devTools: false });
  const lock = readFileSync(join(BENCH, "package-lock.json"), "utf8");
  if (!existsSync(INSTALLED) || readFileSync(INSTALLED, "utf8") !== lock) {
    await step("Installing the peers", "npm", ["ci", "--prefix", BENCH, "--ignore-scripts", "--loglevel=error"]);
    // The one install script that is needed: it fetches the binary for this platform.
    await step("Installing their Node", "npm", ["rebuild", "node", "--prefix", BENCH, "--ignore-scripts=false"]);
    writeFileSync(INSTALLED, lock);
  }
  process.exitCode = await run(NODE, [join(BENCH, "main.ts"), ...process.argv.slice(2)], { stdio: "inherit" });
});
