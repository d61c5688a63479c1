import assert from "node:assert/strict";
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import ts from "typescript";
import { connect, enqueue } from "weir-deriver";
import { asEnvironment } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { emptyDatabase } from "../support/database.js";
import { spawnNode, startWeir, WEIR } from "../support/process.js";
import { until } from "../support/wait.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const COMPILER = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022 };

const WRONG_TYPES = `
  import { defineBatchTask, enqueue, type Connection } from "weir-deriver";
  import { z } from "zod";
  declare const pool: import("pg").Pool;
  const connection: Connection = pool;
  const sum = defineBatchTask({
    name: "sum", payload: z.string().transform(Number), key: (n) => n.toFixed(), run: (numbers) => Math.max(...numbers),
    // @ts-expect-error A schedule takes the schema's input.
    schedules: [{ cron: "@daily", payload: 1 }],
  });
  await enqueue(connection, sum, "1");
  // @ts-expect-error So does an enqueue.
  await enqueue(connection, sum, 1);`;

/** A user's project that holds the files in docs/tasks.md. */
async function exampleProject(t) {
  const folder = await mkdtemp(join(tmpdir(), "weir-example-"));
  cleanUp(t, () => rm(folder, { recursive: true, force: true }));
  await mkdir(join(folder, "node_modules"));
  await symlink(ROOT, join(folder, "node_modules/weir-deriver"));
  for (const name of ["pg", "zod", "@types"]) {
    await symlink(join(ROOT, "node_modules", name), join(folder, "node_modules", name));
  }
  const page = await readFile(join(ROOT, "docs/tasks.md"), "utf8");
  const files = [...page.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs)].map(([, name, text]) => [name, text]);
  files.push(["wrong.ts", WRONG_TYPES], ["package.json", '{"type": "module"}']);
  for (const [name, text] of files) await writeFile(join(folder, name), text);
  return (name) => join(folder, name);
}

const problemsOf = (program) =>
  ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));

test("the example in docs/tasks.md", async (t) => {
  const file = await exampleProject(t);
  const sources = ["tasks.ts", "app.ts", "tasks.test.ts", "wrong.ts"].map(file);
  const program = ts.createProgram(sources, { ...COMPILER, skipLibCheck: true, types: ["node"] });
  assert.deepEqual(problemsOf(program), []);
  program.emit();
  const open = async (t, options) => {
    const weir = await connect({ ...options, settings: { LOG_LEVEL: "silent", ...options.settings } });
    cleanUp(t, () => weir.close());
    return weir;
  };

  await t.test("its test passes", async (t) => {
    const run = spawnNode(t, [file("tasks.test.js")]);
    assert.equal(await run.exited, 0, run.stderr);
  });

  await t.test("its app runs, whatever its own PORT is, and ends by itself once closed", async (t) => {
    const databaseUrl = await emptyDatabase(t);
    const app = spawnNode(t, [file("app.js")], asEnvironment({ DATABASE_URL: databaseUrl, PORT: "/run/app.sock" }));
    await until(() => app.stdout.includes("enqueued operation 1") || app.stderr);
    assert.equal(app.stderr, "");
    const weir = await open(t, { databaseUrl });
    const points = await until(async () => (await weir.query("select * from points")).rows[0]);
    assert.deepEqual(points, { customer: "ada", points: 12 });
    assert.equal(await app.kill("SIGTERM"), 0);
  });

  for (const command of ["serve", "worker"]) {
    await t.test(`weir ${command} --tasks runs its task`, async (t) => {
      const databaseUrl = await emptyDatabase(t);
      const weir = await open(t, { databaseUrl });
      await weir.query("create table points (customer text, points integer)");
      const { awardPoints } = await import(pathToFileURL(file("tasks.js")));
      await enqueue(weir, awardPoints, { customer: "bo", cents: 300 });
      await writeFile(
        file("cron.js"),
        `import { defineTask } from "weir-deriver";
         import { z } from "zod";
         const run = () => console.log('{"tick":true}');
         export default [defineTask({ name: "tick", payload: z.void(), key: () => "", run, schedules: [{ cron: "* * * * * *" }] })];`,
      );
      const args = [command, "--tasks", file("tasks.js"), "--tasks", file("cron.js")];
      const running = await startWeir(t, args, { DATABASE_URL: databaseUrl });
      const points = await until(async () => (await weir.query("select * from points")).rows[0]);
      assert.deepEqual(points, { customer: "bo", points: 3 });
      await running.line({ tick: true });
    });
  }

  await t.test("a file that is missing, or has no task, is named", async (t) => {
    const DATABASE_URL = await emptyDatabase(t);
    for (const [name, message] of [
      ["none.js", /^weir: There is no tasks file .*none\.js\n$/],
      ["tasks.test.js", /^weir: .*tasks\.test\.js exports no task/],
    ]) {
      const run = spawnNode(t, [WEIR, "worker", "--tasks", file(name)], { DATABASE_URL });
      assert.equal(await run.exited, 1);
      assert.match(run.stderr, message);
    }
  });
});

test("the typings need no other package's", () => {
  const entries = ["index", "testing"].map((name) => join(ROOT, `dist/library/${name}.d.ts`));
  const program = ts.createProgram(entries, { ...COMPILER, types: [], skipDefaultLibCheck: true });
  assert.deepEqual(problemsOf(program), []);
  const others = program.getSourceFiles().filter(({ fileName }) => !/(dist\/library|typescript\/lib)\//.test(fileName));
  assert.equal(others[0]?.fileName, undefined);
});

test("the library loads neither Koa nor the tokenizer", async (t) => {
  const script = `await import("weir-deriver"); await import("weir-deriver/testing");
    const { cache } = (await import("node:module")).createRequire(import.meta.url);
    console.log(Object.keys(cache).join("\\n"));`;
  const run = spawnNode(t, ["--input-type=module", "--eval", script]);
  assert.equal(await run.exited, 0, run.stderr);
  assert.match(run.stdout, /node_modules\/pg\//);
  assert.doesNotMatch(run.stdout, /node_modules\/(koa|tiktoken)\//);
});
