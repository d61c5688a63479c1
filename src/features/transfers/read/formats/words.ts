import { isJsonObject, type Json } from "../../../../core/json.js";
import type { Found, LeftOut, Speaker, Turn } from "../reader.js";
import { labelOf } from "./json-lists.js";

/** What a message says, or why it says nothing. */
export type Words = { content: string } | { leftOut: LeftOut } | { problem: string };

const SPOKEN = new Set(["text", "input_text", "output_text", "audio_transcription", "voice_note", "refusal"]);
const WORK = /tool|function|thinking|reasoning|_call|search_result/;

/** A text, or the spoken ones of a list of parts. */
export function wordsOf(content: Json | undefined, otherwise: LeftOut = "empty"): Words {
  const texts: string[] = [];
  let leftOut = otherwise;
  for (const part of Array.isArray(content) ? content : [content ?? null]) {
    if (isJsonObject(part)) {
      const type = labelOf(part.type ?? part.content_type) ?? ("text" in part ? "text" : undefined);
      if (type === undefined && part === content) return { problem: "has a content that is not text" };
      const text = type === undefined || SPOKEN.has(type) ? (part.text ?? part.refusal) : part.transcript;
      // The Assistants API wraps the text once more.
      const value = isJsonObject(text) ? text.value : text;
      if (typeof value === "string") texts.push(value);
      else if (SPOKEN.has(type ?? "")) return { problem: "has a part whose text is missing" };
      else leftOut = WORK.test(type ?? Object.keys(part).join().toLowerCase()) ? "tool" : "media";
    } else if (typeof part === "boolean" || Array.isArray(part)) return { problem: "has a content that is not text" };
    else if (part !== null) texts.push(String(part));
  }
  const spoken = texts.filter((text) => text.trim() !== "");
  return spoken.length > 0 ? { content: spoken.join("\n") } : { leftOut };
}

/** The same words without an app's markup. */
export function cleaned(words: Words, clean: (text: string) => string, otherwise: LeftOut = "empty"): Words {
  if (!("content" in words)) return words;
  const text = clean(words.content);
  return text === words.content ? words : wordsOf(text.trim(), otherwise);
}

export function turnOf(words: Words, turn: Omit<Turn, "content">): Found {
  return "content" in words ? { ...turn, ...words } : { line: turn.line, ...words };
}

/** The speaker of a role in a chat with a model, or why its turns are left out. */
export function speakerOf(role: string): Speaker | "system" | "tool" {
  const handle = role.toLowerCase();
  if (["user", "human"].includes(handle)) return { handle, role: "user" };
  if (/^(assistant|gpt|chatgpt|model|ai|bot|chatbot|bard|bing|claude)$/.test(handle))
    return { handle, role: "assistant" };
  if (["system", "developer"].includes(handle)) return "system";
  return /^(tool|function)([_-]?(call|response|result|output)s?)?$|^(observation|ipython)$/.test(handle)
    ? "tool"
    : { name: role };
}

/** Open models write their reasoning in front of the answer. */
export function withoutThinking(text: string): string {
  return text.replace(/^\s*<(think|thinking)>.*?<\/\1>/s, "");
}
