import type { Fact } from "../derive/store.js";
import { readCandidate, type Candidate } from "./candidates.js";
import { tellingPart, withoutMaterial } from "./clauses.js";
import { foreignStatement, guessLanguage } from "../../speech/language.js";
import { asksPersonalQuestion } from "./questions.js";
import { isInformative } from "./score.js";
import { splitSentences } from "../../speech/sentences.js";

interface Turn {
  id: string;
  peerId: string;
  content: string;
}

/** An answer comes early in its message, after a word of thanks at most. */
const ANSWER_SENTENCES = 3;

/**
 * Picks what the author of `turn` says about themselves, in their own words.
 * `previous` is the message before it in the session: context only, never a source.
 */
export function pickFacts(turn: Turn, previous?: Turn): Fact[] {
  const prompt = previous && previous.peerId !== turn.peerId ? previous.content : "";
  const candidates = readCandidates(turn.content, asksPersonalQuestion(prompt));
  const keepAll = isInformative(candidates, { opensSession: !previous, followsQuestion: prompt.includes("?") });
  const kept = new Set(candidates.filter((candidate) => keepAll || candidate.plain).map((candidate) => candidate.text));
  return [...kept].map((content) => ({ content, messageIds: [turn.id] }));
}

function readCandidates(message: string, isAnswer: boolean): Candidate[] {
  const sentences = splitSentences(withoutMaterial(message)).map((text) => ({ text, language: guessLanguage(text) }));
  const hasEnglish = sentences.some(({ language }) => language === "english");
  return sentences.flatMap(({ text, language }, index) => {
    const mayBeForeign = language === "other" || (language === "unknown" && !hasEnglish);
    const foreign = mayBeForeign ? foreignStatement(text) : undefined;
    if (foreign !== undefined) return { text: foreign, words: [], plain: true };
    const telling = language === "other" ? undefined : tellingPart(text);
    return telling === undefined ? [] : (readCandidate(telling, isAnswer && index < ANSWER_SENTENCES) ?? []);
  });
}
