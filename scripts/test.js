// Usage: npm test -- [--slow, files, folders or flags for `node --test`]
import { statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { childEnvironment } from "../test/support/environment.js";
import { listFiles } from "./lib/files.js";
import { prepare } from "./lib/prepare.js";
import { withScratch } from "./lib/scratch.js";
import { main, ROOT, run, ScriptError, STOP_SIGNALS } from "./lib/script.js";

const DEFAULT_FLAGS = { "--test-reporter": "spec", "--test-concurrency": "2", "--test-timeout": "300000" };
const TEMPLATE = "weir_template";
/** Tests that start process after process, or wait out a provider's faults. They run with --slow, or when named. */
const SLOW = [
  /^(cli|scripts)\//,
  /^(library\/package|db\/(embedded|backup|migrations)|queue\/(processes|suspects))\./,
  /^models\/(outages|servers|replies|refusals|load|limits|fallback)\./,
];

await main(async () => {
  const args = runnerArguments(process.argv.slice(2));
  await prepare({ devTools: true });

  // From here on a signal must not end this process before it has cleaned up.
  let interrupted = false;
  for (const signal of STOP_SIGNALS) process.on(signal, () => (interrupted = true));

  // Also the tests' TMPDIR, so that what an interrupted test leaves behind goes with it.
  await withScratch("weir-test-", async (scratch) => {
    const database = await openDatabase(scratch);
    try {
      const own = process.env.WEIR_TEST_DATABASE_URL ? {} : { WEIR_TEST_TEMPLATE: await speedUp(database.url) };
      const env = childEnvironment({
        WEIR_TEST_DATABASE_URL: database.url,
        TMPDIR: scratch,
        WEIR_TEST_CACHE: scratch,
        ...own,
      });
      process.exitCode = interrupted ? 130 : await run(process.execPath, args, { env, stdio: "inherit" });
    } finally {
      await database.leave();
    }
  });
});

/**
 * @param {string} scratch
 * @returns {Promise<{ url: string, leave(): Promise<void> }>}
 */
async function openDatabase(scratch) {
  const url = process.env.WEIR_TEST_DATABASE_URL;
  if (url) return { url, leave: () => Promise.resolve() };
  // Imported late, because in a fresh clone they have only just been built.
  const { joinEmbedded } = await import("#weir/db/embedded/index.js");
  const { createLogger } = await import("#weir/core/log.js");
  return joinEmbedded(join(scratch, "database"), createLogger("warn"));
}

/**
 * Turns off the temporary server's syncing, and migrates a database for tests to copy. Tests that crash PostgreSQL
 * start servers of their own.
 * @param {string} url
 * @returns {Promise<string>} the name of that database
 */
async function speedUp(url) {
  const { Database } = await import("#weir/db/database.js");
  const { migrate } = await import("#weir/db/migrate.js");
  const { createLogger } = await import("#weir/core/log.js");
  const options = { poolSize: 1, log: createLogger("warn") };
  const server = new Database({ url, ...options });
  const template = new Database({ url: new URL(`/${TEMPLATE}${new URL(url).search}`, url).href, ...options });
  try {
    await server.query("alter system set fsync = off");
    await server.query("select pg_reload_conf()");
    await server.query(`create database ${TEMPLATE} encoding 'UTF8' template template0`);
    await migrate(template);
    return TEMPLATE;
  } finally {
    await Promise.all([server.close(), template.close()]);
  }
}

/**
 * @param {string[]} given
 * @returns {string[]}
 */
function runnerArguments(given) {
  /** @type {(arg: string, index: number) => boolean} */
  const isFlagOrValue = (arg, index) =>
    arg.startsWith("-") ||
    /^--test-[a-z-]*(pattern|reporter|destination|concurrency|timeout|shard)$/.test(given[index - 1] ?? "");
  const flags = given.filter(isFlagOrValue).filter((flag) => flag !== "--slow");
  const paths = given.filter((arg, index) => !isFlagOrValue(arg, index));
  const defaults = Object.entries(DEFAULT_FLAGS)
    .filter(([name]) => !flags.some((flag) => flag.split("=")[0] === name))
    .map(([name, value]) => `${name}=${value}`);
  const files = paths.length > 0 ? paths.flatMap(testFiles) : suite(given.includes("--slow"));
  return ["--test", ...defaults, ...flags, ...files];
}

/**
 * @param {boolean} slow
 * @returns {string[]}
 */
function suite(slow) {
  const folder = join(ROOT, "test");
  return testFiles(folder).filter((file) => SLOW.some((pattern) => pattern.test(relative(folder, file))) === slow);
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function testFiles(path) {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found?.isFile()) return [resolve(path)];
  const files = found ? listFiles(path).filter((file) => file.endsWith(".test.js")) : [];
  if (files.length === 0) throw new ScriptError(`There are no tests at ${path}.`);
  return files.map((file) => resolve(path, file));
}
