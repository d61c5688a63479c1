import { memoize } from "../../core/memo.js";
import { abbreviate } from "../../core/text.js";
import { partsOf, type Part } from "./parts.js";
import { maskSecrets } from "./secrets.js";

export interface Speech {
  /** The speaker's own words. */
  text: string;
  /** What the speaker only passed on. A model may see its start, marked as such. */
  pasted?: string;
}

interface Reading {
  /** False where the workspace has turned masking off. */
  masking: boolean;
  /** The message before this one. */
  previous?: string;
  remembered?: ReadonlySet<string>;
}

const MAX_PASTED_LENGTH = 1000;

/** A message is divided for its own batch, as context in others, and for the summary. */
const knownParts = memoize(2000, (text) => partsOf(text), 2000);

/** The one step between a stored message and any deriver, by rules or by model. */
export function readSpeech(content: string, { masking, previous, remembered }: Reading): Speech {
  const text = masking ? maskSecrets(content, previous) : content;
  const parts = remembered?.size ? partsOf(text, remembered) : knownParts(text);
  const joined = (wanted: Part["kind"]): string =>
    parts.flatMap((part) => (part.kind === wanted ? part.text : [])).join("\n");
  return { text: joined("own"), pasted: abbreviate(joined("pasted").trim(), MAX_PASTED_LENGTH) || undefined };
}
