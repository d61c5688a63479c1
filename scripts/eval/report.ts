import { countTokens } from "#weir/core/tokens.js";
import { UNGATED_BATCH_TOKENS } from "#weir/features/conclusions/derive/task.js";
import { turnKey, type Dataset } from "./dataset.js";
import { calculateCalls } from "./prompts.js";
import type { Calls, Run, Stored } from "./run.js";
import { measureSupport, type Support } from "./support.js";

/** How well a choice of turns matches those that the reference cites. */
interface Selection {
  f1: number;
  precision: number;
  recall: number;
}

interface Report {
  workspace: string;
  derived_by: string[];
  messages: number;
  selection: Selection;
  /** What choosing turns without a deriver would score. */
  baselines: { every_turn: Selection; first_person: Selection };
  /** Undefined if the reference has no wording. */
  support: Support | undefined;
  memory: { conclusions: number; tokens: number; source_tokens: number };
  /** As the service recorded them, by task type. Empty for the built-in deriver. */
  measured: Record<string, Calls>;
  /** Representation calls, worked out from the messages, the cut and the prompt. */
  calculated: { batched: Calls; per_message: Calls };
}

const FIRST_PERSON = /\b(?:I|my|we|our)\b/i;

const ratio = (part: number, whole: number): number => (whole === 0 ? 0 : part / whole);

function score(chosen: Stored[], cited: Set<string>): Selection {
  const hits = chosen.filter(({ session_id, metadata }) => cited.has(turnKey(session_id, metadata.turn))).length;
  return {
    f1: ratio(2 * hits, chosen.length + cited.size),
    precision: ratio(hits, chosen.length),
    recall: ratio(hits, cited.size),
  };
}

export async function measure({ cited, observations }: Dataset, run: Run): Promise<Report> {
  const messages = run.sessions.flat();
  const sources = new Set(run.conclusions.flatMap(({ message_ids }) => message_ids));
  const chosen = messages.filter(({ id }) => sources.has(id));
  const firstPerson = messages.filter(({ content }) => FIRST_PERSON.test(content));
  let tokens = 0;
  for (const { content } of run.conclusions) tokens += await countTokens(content);
  return {
    workspace: run.workspace,
    derived_by: [...new Set(run.conclusions.flatMap(({ derived_by }) => derived_by ?? []))],
    messages: messages.length,
    selection: score(chosen, cited),
    baselines: { every_turn: score(messages, cited), first_person: score(firstPerson, cited) },
    support: measureSupport(observations, run.sessions, run.threshold || UNGATED_BATCH_TOKENS),
    memory: {
      conclusions: run.conclusions.length,
      tokens,
      source_tokens: messages.reduce((sum, { token_count }) => sum + token_count, 0),
    },
    measured: run.usage,
    calculated: {
      batched: await calculateCalls(run.sessions, run.threshold || UNGATED_BATCH_TOKENS),
      per_message: await calculateCalls(run.sessions, 0),
    },
  };
}

function describeSupport({ observations, kept, dropped_with_wrong_turns: dropped }: Support): string {
  const percent = (count: number): string => `${(100 * ratio(count, observations)).toFixed(1)}%`;
  return `keeps ${percent(kept)} of ${observations} observations, drops ${percent(dropped)} when given wrong turns`;
}

export function describe({ selection, baselines, memory, measured, calculated, ...report }: Report): string {
  const single = calculated.per_message;
  const size = ({ calls, prompt_tokens }: Calls): string => `${calls} calls, ${prompt_tokens} prompt tokens`;
  const saving = (used: Calls): string =>
    `${size(used)} (${ratio(single.calls, used.calls).toFixed(1)} and ` +
    `${ratio(single.prompt_tokens, used.prompt_tokens).toFixed(1)} times fewer)`;
  const { representation, ...others } = measured;
  const share = (100 * ratio(memory.tokens, memory.source_tokens)).toFixed(1);
  const rows = [
    ["Workspace", report.workspace],
    ["Derived by", `${report.derived_by.join(", ") || "nothing"}, from ${report.messages} messages`],
    [
      "Selection F1",
      `${selection.f1.toFixed(3)} (precision ${selection.precision.toFixed(3)}, recall ${selection.recall.toFixed(3)})`,
    ],
    [
      "Baseline F1",
      `${baselines.every_turn.f1.toFixed(3)} for every turn, ` +
        `${baselines.first_person.f1.toFixed(3)} for turns with "I", "my", "we" or "our"`,
    ],
    [
      "Memory",
      `${memory.conclusions} conclusions, ${memory.tokens} of ${memory.source_tokens} source tokens (${share}%)`,
    ],
    ...(report.support ? [["Support check", describeSupport(report.support)]] : []),
    ["One per message, calculated", size(single)],
    ["Batched, calculated", saving(calculated.batched)],
    [
      "Batched, measured",
      representation ? saving(representation) : "no model was called; the row above is what one would get",
    ],
    ...Object.entries(others).map(([type, used]) => [`Also ${type}, measured`, size(used)]),
  ];
  return rows.map(([label = "", value = ""]) => `${label.padEnd(29)}${value}`).join("\n");
}
