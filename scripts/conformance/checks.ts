// Started by run.sh, which puts the Python tools on the PATH.
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { main, ROOT, run, ScriptError } from "../lib/script.js";
import { withTemporaryWeir } from "../lib/weir.js";
import { withChatModel } from "./model.js";

const [scratch = "", ...schemathesisArgs] = process.argv.slice(2);
const SPEC = join(ROOT, "openapi.yaml");
const SETTINGS = { HOST: "127.0.0.1", WEBHOOK_ALLOWED_HOSTS: "127.0.0.1" };
const TIME_LIMIT_MS = 600_000;

async function check(title: string, program: string, args: string[]): Promise<void> {
  console.log(`${title}...`);
  const started = performance.now();
  const env = { PATH: process.env.PATH, HOME: scratch, LANG: "C.UTF-8", PYTHONPATH: scratch };
  const status = await run(program, args, { cwd: scratch, env, stdio: ["ignore", 1, 2], timeout: TIME_LIMIT_MS });
  if (status !== 0) throw new ScriptError(`${title}: failed.`);
  console.log(`${title}: passed in ${Math.round((performance.now() - started) / 1000)} s`);
}

await main(async () => {
  if (!scratch) throw new ScriptError('Run "npm run conformance".');
  // The tools write caches beside their files.
  await cp(join(ROOT, "scripts/conformance/python"), scratch, { recursive: true });
  const generate = ["generate", "--path", SPEC, "--meta", "none", "--output-path", "weir_client", "--fail-on-warning"];
  await check("Generating a Python client", "openapi-python-client", generate);
  await withChatModel((model) =>
    withTemporaryWeir({ ...SETTINGS, ...model }, async (url) => {
      await check("Honcho's Python SDK", "python", ["honcho_sdk.py", url]);
      await check("The generated client", "python", ["generated_client.py", url]);
      await check("Schemathesis", "schemathesis", ["run", SPEC, "--url", url, ...schemathesisArgs]);
    }),
  );
});
