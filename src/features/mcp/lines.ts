import { z } from "zod";
import { maskSecrets } from "../speech/secrets.js";
import type { Running } from "./tool.js";

/** A message, a conclusion, or any other evidence that a route returns. */
export interface Item {
  kind: string;
  id: string;
  content: string;
  peer_id: string;
  session_id: string | null;
  stated_at: string | null;
  level?: string | null;
  outdated_by?: string | null;
  truncated?: boolean;
}

export interface Message {
  id: string;
  content: string;
  peer_id: string;
  session_id: string;
  created_at: string;
}

/** One string that says all that deleting needs. */
export function referenceTo({ kind, id, session_id }: Pick<Item, "kind" | "id" | "session_id">): string {
  return kind === "message" ? `message/${session_id ?? ""}/${id}` : `${kind}/${id}`;
}

export const reference = z
  .string()
  .refine((text) => !text.startsWith("wiki/"), {
    error:
      "is a wiki page, which is written from conclusions: read it with the tool wiki, and forget the conclusion that it cites",
    abort: true,
  })
  .refine(
    (text) => /^(conclusion|message\/[\w-]+)\/[\w-]+$/.test(text),
    "must be conclusion/… or message/…/…, exactly as another tool gave it",
  );

/** Below the workspace's. */
export function pathOf(reference: string): string {
  const [kind, first = "", second = ""] = reference.split("/");
  return kind === "message" ? `sessions/${first}/messages/${second}` : `conclusions/${first}`;
}

/** On one line, so that a user's text cannot pass for another entry or for a heading. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(/[\x85\u2028\u2029]/g, "\\n");
}

function originOf({ kind, level, peer_id }: Item): string {
  if (kind === "message") return `${peer_id} said`;
  if (kind === "wiki") return `wiki page about ${peer_id}`;
  return level && level !== "explicit" ? `inferred about ${peer_id} (${level}, not said)` : `about ${peer_id}`;
}

export function lineOf(item: Item): string {
  const head = [
    item.kind === "card" ? "card" : `[${referenceTo(item)}]`,
    item.stated_at?.slice(0, 10),
    originOf(item),
    item.truncated && "(excerpt)",
    item.outdated_by && `(outdated by conclusion/${item.outdated_by})`,
  ];
  return `${head.filter(Boolean).join(" ")}: ${quoted(item.content)}`;
}

const MASKS_NOTHING = z.object({ configuration: z.object({ masking: z.object({ enabled: z.literal(false) }) }) });

/** Some routes give texts as they were sent. These go into a prompt, so their secrets are masked. */
export async function masked<Text extends { content: string }>(
  texts: Text[],
  { api, workspaceId }: Running,
): Promise<Text[]> {
  const clean = texts.map((text, at) => ({ ...text, content: maskSecrets(text.content, texts[at - 1]?.content) }));
  if (clean.every(({ content }, at) => content === texts[at]?.content)) return texts;
  const reply = await api("post", "/v3/workspaces", { body: { id: workspaceId } });
  return MASKS_NOTHING.safeParse(reply).success ? texts : clean;
}

export function itemsOf(messages: Message[], running: Running): Promise<Item[]> {
  const items = messages.map((message) => ({ ...message, kind: "message", stated_at: message.created_at }));
  return masked(items, running);
}

export function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? ["", `# ${heading}`, ...lines] : [];
}
