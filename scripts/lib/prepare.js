import { compile, DIST, isCompiled } from "./compile.js";
import { install, isInstalled } from "./install.js";
import { withLock } from "./lock.js";
import { ScriptError } from "./script.js";

/**
 * Installs and builds as far as needed. When nothing is, it writes nothing, so a read-only checkout can start.
 * @param {{ devTools: boolean }} needs whether development dependencies are wanted even if there is nothing to build
 */
export async function prepare(needs) {
  if (isInstalled(needs) && isCompiled()) return;
  await withLock(DIST, async () => {
    if (!isInstalled({ devTools: needs.devTools || !isCompiled() })) await install();
    if (!isCompiled()) await compile();
  }).catch((/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code !== "EACCES" && error.code !== "EROFS") throw error;
    throw new ScriptError(`Cannot build here (${error.message}): run "npm run build" as the folder's owner.`);
  });
}
