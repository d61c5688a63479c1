// Measures what a Weir derives from labelled chats and from a folder of conversations, and what its search finds
// there. See docs/memory.md.
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { REASONING_LEVELS } from "#weir/features/answers/levels.js";
import { evaluateAnswers, type AnswerOptions } from "./eval/answers/evaluate.js";
import { describeAnswers } from "./eval/answers/score.js";
import { describeChats, measureChats } from "./eval/chat-report.js";
import { runChats } from "./eval/chat-run.js";
import { CHATS, PARTS, readChats, type Part } from "./eval/chat-set.js";
import { namesIn, readDataset } from "./eval/dataset.js";
import { describe, measure } from "./eval/report.js";
import { runDataset } from "./eval/run.js";
import { describeSearch } from "./eval/search/describe.js";
import { evaluateSearch, planSearch, SETUPS, type SearchOptions } from "./eval/search/evaluate.js";
import { modelSettingsIn } from "./eval/workspace.js";
import { main, ScriptError } from "./lib/script.js";
import { wasInterrupted, withTemporaryWeir } from "./lib/weir.js";

interface Options extends SearchOptions, Omit<AnswerOptions, "embeddings"> {
  answers?: boolean;
  chats?: string | false;
  only?: Part;
  misses?: boolean;
  json?: boolean;
}

const command = new Command("npm run eval --")
  .description(
    "Runs conversations through the Weir at WEIR_URL, or through a temporary one, and scores memory, search and answers.",
  )
  .argument("[dir]", "a folder with *messages.jsonl and *reference.jsonl or *questions.jsonl, or in BEAM's layout")
  .option("--chats <dir>", "labelled chats of your own, laid out as scripts/eval/chats is")
  .option("--no-chats", "score only the folder")
  .addOption(new Option("--only <part>", "run one part of the chats").choices(PARTS))
  .option("--misses", "list what was wrong in the chats; in the held-back ones only with --only held-back")
  .option("--search", "score only search, on the folder's questions")
  .addOption(new Option("--embeddings <which>", "search only with embeddings, or only without").choices(SETUPS))
  .option("--failures", "group the missed questions by cause, and write a stable slice of them")
  .option("--slice <file>", "where that slice is (default: .eval/failures.jsonl in the project)")
  .addOption(new Option("--again", "ask only the slice's questions, and fail if one does worse").conflicts("failures"))
  .addOption(
    new Option("--answers", "score only answers, against the folder's own").conflicts(["search", "failures", "again"]),
  )
  .addOption(
    new Option("--level <level>", "the answers' reasoning_level").choices(REASONING_LEVELS).implies({ answers: true }),
  )
  .addOption(
    new Option("--conversations <count>", "score answers on only the first so many").implies({ answers: true }),
  )
  .option("--json", "print the figures as JSON")
  .showHelpAfterError()
  .parse();

await main(async () => {
  const { WEIR_URL, WEIR_API_KEY, INIT_CWD = "." } = process.env;
  if (WEIR_URL && !/^https?:$/.test(URL.parse(WEIR_URL)?.protocol ?? "")) {
    throw new ScriptError("WEIR_URL must be an http or https address.");
  }
  const options = command.opts<Options>();
  // npm runs scripts in the project's folder, wherever it was called from.
  const [folder, slice] = [command.args[0], options.slice].map((path) => path && resolve(INIT_CWD, path));
  if (options.answers) {
    const answers = await evaluateAnswers(folder, options, process.env);
    if (answers) console.log(options.json ? JSON.stringify({ answers }, null, 2) : describeAnswers(answers));
    return;
  }
  if (!folder && options.chats === false) throw new ScriptError("--no-chats needs a folder to score.");
  const plan = await planSearch(folder, { ...options, slice }, process.env);
  const scoresMemory = !options.search && !options.again;
  const hasMemory = folder && (!plan || (await namesIn(folder)).some((name) => name.endsWith("reference.jsonl")));
  const dataset = scoresMemory && hasMemory ? await readDataset(folder) : undefined;
  const parts = options.only ? [options.only] : PARTS;
  const people =
    scoresMemory && options.chats !== false && (await readChats(resolve(INIT_CWD, options.chats ?? CHATS), parts));
  const missesOf = options.misses ? (options.only ?? "tuning") : undefined;

  const figures = {};
  const show = (part: object, text: string): void => {
    if (!options.json) console.log((Object.keys(figures).length > 0 ? "\n" : "") + text);
    Object.assign(figures, part);
  };
  const evaluateMemory = async (url: string, apiKey?: string): Promise<void> => {
    const report = dataset && (await measure(dataset, await runDataset(dataset, url, apiKey)));
    if (report) show(report, describe(report));
    const chats = people && measureChats(await runChats(people, url, apiKey), missesOf);
    if (chats) show({ chats }, describeChats(chats));
  };
  if (dataset ?? people) {
    const settings = modelSettingsIn(process.env);
    if (WEIR_URL) await evaluateMemory(WEIR_URL, WEIR_API_KEY);
    else await withTemporaryWeir({ ...settings, DERIVER_ENABLED: "true" }, evaluateMemory);
  }
  const search = plan && (await evaluateSearch(plan));
  if (wasInterrupted()) return;
  if (search) show({ search }, describeSearch(search));
  if (options.json) console.log(JSON.stringify(figures, null, 2));
  const worse = search?.runs.flatMap(({ again }) => again?.worse ?? []).length;
  if (worse) throw new ScriptError(`${worse} of the slice's questions did worse.`);
});
