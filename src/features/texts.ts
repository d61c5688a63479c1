import type { Context } from "../db/context.js";
import type { NewItem } from "../queue/enqueue.js";
import type { SessionRef } from "./chat/resource.js";
import type { Pair } from "./conclusions/pair.js";

/** A message with its session, or a conclusion or a wiki page with its pair. */
export interface StoredText {
  id: string;
  content: string;
  source: SessionRef | (Pair & { isPage?: true });
}

export function workOfTexts(context: Context, texts: StoredText[]): NewItem[] {
  return context.features.flatMap((feature) => texts.flatMap((text) => feature.textWork?.(context, text) ?? []));
}
