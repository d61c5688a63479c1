import { createHash } from "node:crypto";
import type { Dated } from "./dates/resolve.js";

/**
 * Ignores case, spacing and the punctuation between words, but not that of "1.5", "-5" or "C#".
 * "I ran yesterday", said on two days, is two facts.
 */
export function fingerprint(content: string, dated?: Dated): string {
  const words = content
    .normalize("NFKC")
    .toLowerCase()
    .replaceAll("’", "'")
    .replace(/[.,;:!…"“”。、]+(?!\d)/gu, " ")
    .split(/\s+/)
    .filter(Boolean);
  return createHash("sha256")
    .update(`${words.join(" ")}\n${dated?.date ?? ""}`)
    .digest("hex")
    .slice(0, 32);
}
