// Checks the projects that run.sh has installed Weir into.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { apiAt } from "../support/api.js";
import { cleanUp } from "../support/clean-up.js";
import { childEnvironment } from "../support/environment.js";
import { spawnNode } from "../support/process.js";

const { PROJECTS } = process.env;
assert.ok(PROJECTS, 'Run this with "npm run test:package".');

const SHIPPED =
  /^(LICENSE|README\.md|package\.json|openapi\.yaml|docs\/[\w-]+\.(md|png)|sql\/[\w/-]+\.sql|dist\/[\w/-]+\.(js|d\.ts|html|css|svg))$/;
const TSC = ["--strict", "--module", "nodenext", "--target", "es2022", "--lib", "es2022", "--types", "node"];

const packageIn = (project) => join(PROJECTS, project, "node_modules/weir-deriver");
const manifestIn = (project) => JSON.parse(readFileSync(join(packageIn(project), "package.json"), "utf8"));
const filesIn = (project) =>
  readdirSync(packageIn(project), { recursive: true })
    .filter((file) => !file.startsWith("node_modules/") && statSync(join(packageIn(project), file)).isFile())
    .sort();

function run(program, ...args) {
  const options = { env: childEnvironment(), encoding: "utf8", timeout: 120_000 };
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  assert.equal(status, 0, `${error ?? ""}${stdout}${stderr}`);
  return stdout;
}

test("npm install and npm ci in a clone build nothing", () => {
  const clone = join(PROJECTS, "clone");
  for (const path of ["scripts/pack.js", "scripts/lib"]) {
    cpSync(new URL(`../../${path}`, import.meta.url), join(clone, path), { recursive: true });
  }
  const { scripts } = manifestIn("tarball");
  writeFileSync(join(clone, "package.json"), JSON.stringify({ type: "module", scripts }));
  process.chdir(clone);
  for (const command of ["install", "ci"]) {
    assert.match(run("npm", command, "--offline", "--no-audit", "--ignore-scripts=false"), /scripts\/pack\.js/);
    assert.ok(!existsSync("dist"));
  }
});

test("the package holds the product and its manual, and nothing else", () => {
  const strays = filesIn("tarball").filter((file) => !SHIPPED.test(file));
  assert.deepEqual(strays, []);
  assert.deepEqual(filesIn("git"), filesIn("tarball"));
});

test("the manual's links lead to files in the package", () => {
  const links = filesIn("tarball")
    .filter((file) => file.endsWith(".md"))
    .flatMap((page) => {
      const text = readFileSync(join(packageIn("tarball"), page), "utf8");
      return [...text.matchAll(/\]\(([\w./-]+)[#)]/g)].map(([, target]) => join(dirname(page), target));
    });
  assert.ok(links.includes("docs/deploying.md"));
  // The tests and the scripts stay in the repository.
  const broken = links.filter(
    (file) => !/^(test|scripts)\//.test(file) && !existsSync(join(packageIn("tarball"), file)),
  );
  assert.deepEqual(broken, []);
});

for (const project of ["tarball", "tarball-without-scripts", "git"]) {
  test(`installed from ${project}`, async (t) => {
    const folder = join(PROJECTS, project);
    // Every process below starts in the project, as a user's would.
    process.chdir(folder);

    const weir = spawnNode(t, ["node_modules/.bin/weir", "serve"], { PORT: "0", EMBEDDING_PROVIDER: "" });
    // A kill would leave PostgreSQL running.
    cleanUp(t, () => weir.kill("SIGTERM"));
    await weir.line({ msg: "ready" });
    const api = apiAt((await weir.line({ msg: "listening" })).url);

    await t.test("weir serve derives a conclusion on the embedded PostgreSQL", async () => {
      await api.say("mira", "Hi! I live in Ghent.");
      assert.equal((await api.status()).pending_stalled_work_units, 1);
      await api.drain();
      const conclusions = (await api.conclusions()).map(({ content }) => content);
      assert.deepEqual(conclusions, ["I live in Ghent."]);
      assert.ok(existsSync(join(folder, ".weir/postgres/PG_VERSION")));
    });

    await t.test("it comes without the local model's runtime, and says how to add it", () => {
      assert.ok(!existsSync(join(folder, "node_modules/onnxruntime-node")));
      assert.match(weir.stdout, /Search is by words alone.*npm install --ignore-scripts onnxruntime-node/);
    });

    await t.test("its pages answer, with the files that they load", async () => {
      const load = async (url) => {
        const reply = await fetch(url);
        assert.equal(reply.status, 200, String(url));
        return reply.text();
      };
      for (const page of [`${api.url}/dashboard`, `${api.url}/docs`]) {
        const files = [...(await load(page)).matchAll(/(?:src|href)="([\w./-]+\.(?:js|css|svg))"/g)];
        assert.ok(files.length >= 2, page);
        for (const [, file] of files) await load(new URL(file, page));
      }
      assert.match(await load(`${api.url}/dashboard/eventsource-parser.js`), /createParser/);
      assert.ok("/v3/workspaces" in JSON.parse(await load(`${api.url}/openapi.json`)).paths);
    });

    await t.test("npx finds the command", () => {
      assert.equal(run("npx", "--no", "--", "weir", "--version").trim(), manifestIn(project).version);
    });

    await t.test("the library, its test helpers and the client compile and run", () => {
      cpSync(new URL("consumer", import.meta.url), folder, { recursive: true });
      run("node_modules/.bin/tsc", ...TSC, "library.ts", "client.ts");
      assert.deepEqual(JSON.parse(run(process.execPath, "library.js")), { queued: 42, tested: 8 });
      assert.deepEqual(JSON.parse(run(process.execPath, "client.js", api.url)), { stalled: 1 });
    });

    await t.test("it stops, and its PostgreSQL with it", async () => {
      assert.equal(await weir.kill("SIGTERM"), 0);
      assert.ok(!existsSync(join(folder, ".weir/postgres/postmaster.pid")));
    });
  });
}
