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

export function lineOf(item: Item): string {
  const head = [
    item.kind === "card" ? "card" : `[${referenceTo(item)}]`,
    item.stated_at?.slice(0, 10),
    item.kind === "message" ? `${item.peer_id} said` : `about ${item.peer_id}`,
    item.truncated && "(excerpt)",
    item.outdated_by && `(outdated by conclusion/${item.outdated_by})`,
  ];
  return `${head.filter(Boolean).join(" ")}: ${quoted(item.content)}`;
}

const MASKS_NOTHING = z.object({ configuration: z.object({ masking: z.object({ enabled: z.literal(false) }) }) });

/** A session's routes give messages as they were sent. These go into a prompt, so their secrets are masked. */
export async function itemsOf(messages: Message[], { api, workspaceId }: Running): Promise<Item[]> {
  const items = messages.map((message) => ({ ...message, kind: "message", stated_at: message.created_at }));
  const masked = items.map((item, at) => ({ ...item, content: maskSecrets(item.content, items[at - 1]?.content) }));
  if (masked.every(({ content }, at) => content === items[at]?.content)) return items;
  const reply = await api("post", "/v3/workspaces", { body: { id: workspaceId } });
  return MASKS_NOTHING.safeParse(reply).success ? items : masked;
}
