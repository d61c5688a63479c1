import { fileURLToPath } from "node:url";

/** No keys, proxies or Weir settings: a test sees only those that it sets itself. */
const ALLOWED = ["PATH", "HOME", "USER", "LOGNAME", "TMPDIR", "LANG", "TERM", "NO_COLOR", "CI", "NODE_V8_COVERAGE"];

const GUARD = fileURLToPath(new URL("loopback-only.cjs", import.meta.url));

/**
 * The environment for any process that a test starts. Node processes in it cannot reach beyond this machine.
 * @param {NodeJS.ProcessEnv} [extra] further variables; a NODE_OPTIONS among them is added to the guard's
 * @returns {NodeJS.ProcessEnv}
 */
export function childEnvironment(extra = {}) {
  const inherited = Object.entries(process.env).filter(([name]) => ALLOWED.includes(name));
  const preload = `--require "${GUARD.replace(/["\\]/g, "\\$&")}"`;
  return {
    ...Object.fromEntries(inherited),
    // The default would download a model.
    EMBEDDING_PROVIDER: "none",
    ...extra,
    NODE_OPTIONS: extra.NODE_OPTIONS ? `${preload} ${extra.NODE_OPTIONS}` : preload,
  };
}
