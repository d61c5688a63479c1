import { FieldError, type Problem } from "../../core/errors.js";
import type { Settings } from "../../core/settings/schema.js";
import { isLongerThan } from "../../core/text.js";
import { countTokens } from "../../core/tokens.js";

interface Instructed {
  custom_instructions?: string;
}

export interface ReasoningConfiguration extends Instructed {
  enabled?: boolean;
}

/** The tasks that can have instructions of their own, in place of those for reasoning. */
const INSTRUCTED_TASKS = ["summary", "dream", "peer_card"] as const;
type InstructedTask = (typeof INSTRUCTED_TASKS)[number];

/** What a workspace or a session stores. Other top-level keys are kept as given. */
export interface Configuration {
  reasoning?: ReasoningConfiguration;
  summary?: Instructed & { enabled?: boolean; messages_per_short_summary?: number; messages_per_long_summary?: number };
  dream?: Instructed & { enabled?: boolean };
  peer_card?: Instructed & { use?: boolean; create?: boolean };
  /** Read from a workspace only. */
  limits?: { daily_tokens?: number; lag_threshold?: number; max_backlog?: number };
  /** Read from a workspace only. */
  masking?: { enabled?: boolean };
  /** Older spellings of `reasoning.enabled`. */
  deriver?: { enabled?: boolean };
  skip_deriver?: boolean;
}

export interface MessageConfiguration {
  reasoning?: ReasoningConfiguration;
}

export interface PeerConfiguration {
  observe_me?: boolean;
}

export interface Resolved {
  reasoning: boolean;
  instructions: string | undefined;
  instructionsFor: Record<InstructedTask, string | undefined>;
  summary: boolean;
  summaryEvery: { short: number; long: number };
  dream: boolean;
  createCard: boolean;
  useCard: boolean;
}

/**
 * Each leaf comes from the first level that sets it, else from the settings.
 * Give the levels nearest first: message, session, workspace.
 */
export function resolveConfiguration(settings: Settings, levels: (Configuration | null | undefined)[]): Resolved {
  const leaf = <T>(read: (level: Configuration) => T | undefined): T | undefined =>
    levels.map((level) => read(level ?? {})).find((value) => value !== undefined);
  const reasoning =
    leaf((c) => c.reasoning?.enabled ?? c.deriver?.enabled ?? (c.skip_deriver ? false : undefined)) ?? true;
  const instructions = leaf((c) => c.reasoning?.custom_instructions);
  const forTask = (task: InstructedTask): string | undefined =>
    leaf((c) => c[task]?.custom_instructions) ?? instructions;
  return {
    reasoning,
    instructions,
    instructionsFor: { summary: forTask("summary"), dream: forTask("dream"), peer_card: forTask("peer_card") },
    summary: leaf((c) => c.summary?.enabled) ?? settings.SUMMARY_ENABLED,
    summaryEvery: {
      short: leaf((c) => c.summary?.messages_per_short_summary) ?? settings.SUMMARY_MESSAGES_PER_SHORT_SUMMARY,
      long: leaf((c) => c.summary?.messages_per_long_summary) ?? settings.SUMMARY_MESSAGES_PER_LONG_SUMMARY,
    },
    dream: settings.DREAM_ENABLED && reasoning && (leaf((c) => c.dream?.enabled) ?? true),
    createCard: leaf((c) => c.peer_card?.create) ?? settings.PEER_CARD_ENABLED,
    useCard: leaf((c) => c.peer_card?.use) ?? true,
  };
}

/** Instructions are copied into every queue item, and a single token can be dozens of spaces. */
const CHARACTERS_PER_TOKEN = 10;

/** The one limit on a configuration that its schema cannot check. `path` is where it stands in the request. */
export async function checkInstructions(
  settings: Settings,
  configuration: Configuration | undefined,
  path: Problem["loc"] = [],
): Promise<void> {
  const max = settings.DERIVER_MAX_CUSTOM_INSTRUCTIONS_TOKENS;
  const characters = max * CHARACTERS_PER_TOKEN;
  for (const task of ["reasoning", ...INSTRUCTED_TASKS] as const) {
    const instructions = configuration?.[task]?.custom_instructions;
    if (instructions === undefined) continue;
    if (isLongerThan(instructions, characters) || (await countTokens(instructions, max)) > max) {
      const field = [...path, "configuration", task, "custom_instructions"];
      throw FieldError.inBody(field, "string_too_long", `must have at most ${max} tokens and ${characters} characters`);
    }
  }
}
