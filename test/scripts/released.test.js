import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { cleanUp } from "../support/clean-up.js";
import { spawnNode } from "../support/process.js";
import { writeWeir } from "./small-weir.js";

const SCRIPT = fileURLToPath(new URL("../../scripts/released/main.ts", import.meta.url));

const ROUTE = "routes > POST /events";
const BODY = `${ROUTE} > body > application/json`;
const ENQUEUE = "exports > . > value enqueue > ()";
const CLIENT = "exports > . > value Client > new()";
const ERASE = "commands > ops > erase";
const inReplies = (text) => [200, 201].map((status) => `${ROUTE} > status ${status} > application/json > ${text}`);

const BREAKS = {
  "a route": ["routes > DELETE /events is gone"],
  "a route outside the spec": ["routes > GET /dashboard is gone"],
  "a parameter": [`${ROUTE} > query wait is gone`, `${ROUTE} > query page has become required`],
  "a request field": [
    `${BODY} > tag is gone`,
    `${BODY} > peer has become required`,
    `${BODY} > owner is new and required`,
  ],
  "an accepted value": [`${BODY} > mode no longer takes "slow"`, `${BODY} > at no longer takes null`],
  "a success status": [`${ROUTE} > status 202 is gone`],
  "a reply field": ["note is gone", "time may now be missing", "id may now be integer"].flatMap(inReplies),
  "an event type": inReplies('type no longer gives "indexed"'),
  "a metric": ["metrics > weir_b gauge is gone"],
  "an entry or a bin": ["exports > ./openapi.yaml is gone", "package > bin weir is gone"],
  "an exported value": ["exports > . > value connect is gone", "exports > . > value declared is gone"],
  "an exported type": ["exports > . > type Gone is gone", "exports > . > type Progress > total is gone"],
  "a class's method or base": ["close", "extends Error"].flatMap((part) => [
    `exports > . > type Client > ${part} is gone`,
    `${CLIENT} > result > ${part} is gone`,
  ]),
  "a function's argument": [`${ENQUEUE} > argument 2 is gone`, `${CLIENT} > argument 1 is new and required`],
  "an option": [
    `${ENQUEUE} > argument 1 > delay is gone`,
    `${ENQUEUE} > argument 1 > key has become required`,
    `${ENQUEUE} > argument 1 > key no longer takes undefined`,
    `${ENQUEUE} > argument 1 > onFailure no longer takes "block"`,
  ],
  "what a callback gets": [`${ENQUEUE} > argument 1 > run > () > argument 1 > attempt is gone`],
  "a command": ["commands > ops > retry is gone"],
  "a command's argument": [
    `${ERASE} > argument 1 no longer takes "session"`,
    `${ERASE} > argument 2 has become required`,
    `${ERASE} > argument 3 is gone`,
  ],
  "a flag": [
    `${ERASE} > --url is gone`,
    `${ERASE} > -y is gone`,
    `${ERASE} > --wait no longer takes nothing`,
    `${ERASE} > --format no longer takes "csv"`,
  ],
  "a setting": [
    "settings > PORT is gone",
    "settings > WEIR_URL is gone",
    "settings > HOST has become required",
    "settings > SECRET is new and required",
    'settings > LEVEL no longer takes "warn"',
  ],
  "an alias": ["settings > OLD_LEVEL is gone"],
  "a migration": ["migrations > 001.sql > checksum is gone", "migrations > 002.sql is gone"],
};

test("the check of what is released", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "weir-released-"));
  cleanUp(t, () => rmSync(folder, { recursive: true }));
  const file = join(folder, "surface.txt");
  async function check(version, ...flags) {
    const args = ["--root", writeWeir(join(folder, version), version), "--file", file, ...flags];
    const script = spawnNode(t, ["--import", "tsx", SCRIPT, ...args], { TSX_DISABLE_CACHE: "1" });
    return { status: await script.exited, stderr: script.stderr };
  }

  await t.test("fails without a record", async () => {
    assert.deepEqual(await check("released"), { status: 1, stderr: `${file} is missing.\n` });
  });

  assert.deepEqual(await check("released", "--record"), { status: 0, stderr: "" });
  const record = readFileSync(file, "utf8");

  await t.test("passes additions, and renamings that no program sees", async () => {
    assert.deepEqual(await check("grown"), { status: 0, stderr: "" });
  });

  const { status, stderr } = await check("broken", "--record");
  const named = stderr
    .replace(/ [\da-f]{64}/, "")
    .trimEnd()
    .split("\n  ")
    .slice(1);

  for (const [kind, lines] of Object.entries(BREAKS)) {
    await t.test(`names a break of ${kind}`, () => {
      for (const line of lines) assert.ok(named.includes(line), `${line}\nis not in\n${stderr}`);
    });
  }

  await t.test("names nothing else, fails, and keeps the record", () => {
    assert.deepEqual(named.toSorted(), Object.values(BREAKS).flat().toSorted());
    assert.equal(status, 1);
    assert.equal(readFileSync(file, "utf8"), record);
  });
});
