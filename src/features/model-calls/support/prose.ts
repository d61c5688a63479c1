import { splitSentences } from "../../speech/sentences.js";
import { rawWords } from "../../speech/words.js";

/** A line's sentences with what stands between them, so that together they are the line. */
export function piecesOf(line: string): string[] {
  const starts: number[] = [];
  let from = 0;
  for (const sentence of splitSentences(line)) {
    const at = line.indexOf(sentence, from);
    if (at < 0) continue;
    starts.push(at);
    from = at + sentence.length;
  }
  return [0, ...starts.slice(1)].map((start, index) => line.slice(start, starts[index + 1]));
}

/** The text in its own layout, without the sentences that `keep` refuses. */
export async function keepSentences(text: string, keep: (sentence: string) => Promise<boolean>): Promise<string> {
  const lines: string[] = [];
  for (const line of text.split("\n")) {
    let kept = "";
    for (const piece of piecesOf(line)) if (rawWords(piece).length === 0 || (await keep(piece.trim()))) kept += piece;
    if (kept !== "" || line === "") lines.push(kept.trimEnd());
  }
  return lines.join("\n").trim();
}
