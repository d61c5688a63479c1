// npm's `prepare` hook: builds for `npm pack`, and for an install from a git URL, which runs no other hook.
import { resolve } from "node:path";
import { prepare } from "./lib/prepare.js";
import { main, ROOT } from "./lib/script.js";

const { npm_command: command = "", npm_config_local_prefix: project = "", npm_config_global: global } = process.env;

// npm also calls it after installing a clone's own dependencies. There the build waits until something needs it.
const onlyDependencies = ["ci", "install"].includes(command) && resolve(project) === resolve(ROOT) && global !== "true";

if (!onlyDependencies) await main(() => prepare({ devTools: false }));
