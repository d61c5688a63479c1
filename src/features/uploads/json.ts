import { WeirError } from "../../core/errors.js";

/** JSON on one line, spaced as Python writes it, without needless escapes. Numbers and the order of keys stay as written. */
export function oneLineJson(text: string): string {
  try {
    if (text.trim() !== "") JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text, which must stay out of error replies.
    const position = /at position (\d+)/.exec(String(error))?.[1];
    const line = position && ` at line ${text.slice(0, Number(position)).split("\n").length}`;
    throw new WeirError("invalid", `The file is not valid JSON${line ?? ""}`);
  }
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\s+|[,:]/g, (token) => {
    if (token.startsWith('"')) return JSON.stringify(JSON.parse(token));
    return token === "," || token === ":" ? `${token} ` : "";
  });
}
