import { existsSync } from "node:fs";
import { join } from "node:path";
import { readJson } from "./files.js";
import { ROOT, ScriptError, step } from "./script.js";

/** @typedef {{ version?: string, dev?: boolean, optional?: boolean, devOptional?: boolean }} LockedPackage */

/**
 * Compares the lock file with npm's own record of what it installed, which `npm install` keeps up to date too.
 * @param {{ devTools: boolean }} needs
 * @returns {boolean}
 */
export function isInstalled({ devTools }) {
  const wanted = readLock("package-lock.json");
  if (!wanted) throw new ScriptError('package-lock.json is missing or damaged: restore it, or run "npm install".');
  const installed = readLock("node_modules/.package-lock.json") ?? {};
  return Object.entries(wanted).every(([path, { version, dev, optional, devOptional }]) => {
    if (path === "") return true;
    if (installed[path]) return installed[path].version === version && existsSync(join(ROOT, path));
    return optional || ((dev || devOptional) && !devTools);
  });
}

export async function install() {
  // Install scripts are not needed: Weir itself creates the links that PostgreSQL's would.
  await step("Installing dependencies", "npm", ["ci", "--include=dev", "--include=optional", "--ignore-scripts"]);
}

/**
 * @param {string} path
 * @returns {Record<string, LockedPackage> | undefined}
 */
function readLock(path) {
  return /** @type {{ packages?: Record<string, LockedPackage> } | undefined} */ (readJson(join(ROOT, path)))?.packages;
}
