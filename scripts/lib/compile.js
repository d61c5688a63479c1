import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { listFiles, readJson } from "./files.js";
import { ROOT, step } from "./script.js";

export const DIST = join(ROOT, "dist");
const STAMP = join(DIST, ".stamp.json");
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const STAGING_PREFIX = ".staging-";

/** @returns {boolean} whether dist holds all that the present sources compile to */
export function isCompiled() {
  const stamp = /** @type {{ hash: string, files: string[] } | undefined} */ (readJson(STAMP));
  return stamp?.hash === hashSources() && stamp.files.every((file) => fs.existsSync(join(DIST, file)));
}

/** Compiles aside and then swaps file by file, so that a running Weir never finds one missing or half written. */
export async function compile() {
  const hash = hashSources();
  for (const name of fs.readdirSync(DIST)) {
    if (name.startsWith(STAGING_PREFIX)) fs.rmSync(join(DIST, name), { recursive: true, force: true });
  }
  const staging = join(DIST, `${STAGING_PREFIX}${process.pid}`);
  try {
    await step("Building", process.execPath, [TSC, "--outDir", staging]);
    await compileDashboard(staging);
    const files = listFiles(staging);
    fs.rmSync(STAMP, { force: true });
    for (const file of files) publish(join(staging, file), join(DIST, file));
    for (const file of listFiles(DIST)) if (!files.includes(file)) removeStale(join(DIST, file));
    // If a source was edited while tsc ran, there is no telling which version it read.
    if (hashSources() === hash) fs.writeFileSync(STAMP, JSON.stringify({ hash, files }));
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

/**
 * It runs in a browser, and so is a project of its own. `npm run typecheck` checks it.
 * @param {string} staging
 */
async function compileDashboard(staging) {
  const source = join(ROOT, "src/dashboard");
  await step("Building the dashboard", process.execPath, [TSC, "-p", source, "--noCheck", "--outDir", staging]);
  for (const file of listFiles(source).filter((name) => /\.(html|css|svg)$/.test(name))) {
    fs.copyFileSync(join(source, file), join(staging, "dashboard", file));
  }
}

/** @returns {string} */
function hashSources() {
  const sources = listFiles(join(ROOT, "src")).map((file) => join("src", file));
  const hash = createHash("sha256");
  for (const file of ["package.json", "package-lock.json", "tsconfig.json", ...sources]) {
    const content = fs.readFileSync(join(ROOT, file));
    hash.update(`${file}\0${content.length}\0`).update(content);
  }
  return hash.digest("hex");
}

/**
 * @param {string} from
 * @param {string} to
 */
function publish(from, to) {
  if (fs.readFileSync(from, "utf8").startsWith("#!")) fs.chmodSync(from, 0o755);
  fs.mkdirSync(dirname(to), { recursive: true });
  fs.renameSync(from, to);
}

/** @param {string} path */
function removeStale(path) {
  fs.rmSync(path);
  for (let folder = dirname(path); fs.readdirSync(folder).length === 0; folder = dirname(folder)) fs.rmdirSync(folder);
}
