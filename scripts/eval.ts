// Measures what a Weir derives from labelled chats, and from a folder of conversations. See docs/memory.md.
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { describeChats, measureChats } from "./eval/chat-report.js";
import { runChats } from "./eval/chat-run.js";
import { CHATS, PARTS, readChats, type Part } from "./eval/chat-set.js";
import { readDataset } from "./eval/dataset.js";
import { describe, measure } from "./eval/report.js";
import { runDataset } from "./eval/run.js";
import { main, ScriptError } from "./lib/script.js";
import { withTemporaryWeir } from "./lib/weir.js";

/** The settings that choose a model and shape its batches, and none that choose a database. */
const MODEL_SETTING = /^(?:LLM|DERIVER|SUMMARY)_/;

interface Options {
  chats?: string | false;
  only?: Part;
  misses?: boolean;
  json?: boolean;
}

const command = new Command("npm run eval --")
  .description("Runs conversations through the Weir at WEIR_URL, or through a temporary one, and scores its memory.")
  .argument("[dir]", "a folder with *messages.jsonl and *reference.jsonl, to score before the chats")
  .option("--chats <dir>", "labelled chats of your own, laid out as scripts/eval/chats is")
  .option("--no-chats", "score only the folder")
  .addOption(new Option("--only <part>", "run one part of the chats").choices(PARTS))
  .option("--misses", "list what was wrong in the chats; in the held-back ones only with --only held-back")
  .option("--json", "print the figures as JSON")
  .showHelpAfterError()
  .parse();

await main(async () => {
  const { WEIR_URL, WEIR_API_KEY, INIT_CWD = "." } = process.env;
  if (WEIR_URL && !/^https?:$/.test(URL.parse(WEIR_URL)?.protocol ?? "")) {
    throw new ScriptError("WEIR_URL must be an http or https address.");
  }
  const options = command.opts<Options>();
  const [folder] = command.args;
  if (folder === undefined && options.chats === false) throw new ScriptError("--no-chats needs a folder to score.");
  // npm runs scripts in the project's folder, wherever it was called from.
  const dataset = folder === undefined ? undefined : await readDataset(resolve(INIT_CWD, folder));
  const parts = options.only ? [options.only] : PARTS;
  const people = options.chats !== false && (await readChats(resolve(INIT_CWD, options.chats ?? CHATS), parts));
  const missesOf = options.misses ? (options.only ?? "tuning") : undefined;

  const evaluate = async (url: string, apiKey?: string): Promise<void> => {
    const report = dataset && (await measure(dataset, await runDataset(dataset, url, apiKey)));
    if (report && !options.json) console.log(describe(report) + (people ? "\n" : ""));
    const chats = people ? measureChats(await runChats(people, url, apiKey), missesOf) : undefined;
    if (options.json) console.log(JSON.stringify({ ...report, chats }, null, 2));
    else if (chats) console.log(describeChats(chats));
  };
  if (WEIR_URL) return evaluate(WEIR_URL, WEIR_API_KEY);
  const settings = Object.entries(process.env).filter(([name]) => MODEL_SETTING.test(name));
  return withTemporaryWeir({ ...Object.fromEntries(settings), DERIVER_ENABLED: "true" }, evaluate);
});
