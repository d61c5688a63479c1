// Measures what a Weir derives from a folder of conversations. docs/memory.md describes the files and the figures.
import { resolve } from "node:path";
import { Command } from "commander";
import { readDataset } from "./eval/dataset.js";
import { describe, measure } from "./eval/report.js";
import { runDataset } from "./eval/run.js";
import { main, ScriptError } from "./lib/script.js";
import { withTemporaryWeir } from "./lib/weir.js";

/** The settings that choose a model and shape its batches, and none that choose a database. */
const MODEL_SETTING = /^(?:LLM|DERIVER|SUMMARY)_/;

const command = new Command("npm run eval --")
  .description("Runs conversations through the Weir at WEIR_URL, or through a temporary one, and scores its memory.")
  .argument("<dir>", "a folder with *messages.jsonl and *reference.jsonl")
  .option("--json", "print the figures as JSON")
  .showHelpAfterError()
  .parse();

await main(async () => {
  const { WEIR_URL, WEIR_API_KEY, INIT_CWD = "." } = process.env;
  if (WEIR_URL && !/^https?:$/.test(URL.parse(WEIR_URL)?.protocol ?? "")) {
    throw new ScriptError("WEIR_URL must be an http or https address.");
  }
  // npm runs scripts in the project's folder, wherever it was called from.
  const dataset = await readDataset(resolve(INIT_CWD, command.args[0] ?? ""));
  const evaluate = async (url: string, apiKey?: string): Promise<void> => {
    const report = await measure(dataset, await runDataset(dataset, url, apiKey));
    console.log(command.opts().json ? JSON.stringify(report, null, 2) : describe(report));
  };
  if (WEIR_URL) return evaluate(WEIR_URL, WEIR_API_KEY);
  const settings = Object.entries(process.env).filter(([name]) => MODEL_SETTING.test(name));
  return withTemporaryWeir({ ...Object.fromEntries(settings), DERIVER_ENABLED: "true" }, evaluate);
});
