import { type Claim, readClaim } from "./candidates.js";
import { tellingPart, withoutMaterial } from "./clauses.js";
import { foreignStatement, guessLanguage } from "./language.js";
import { asksPersonalQuestion } from "./questions.js";
import { isInformative } from "./score.js";
import { splitSentences } from "./sentences.js";

interface Turn {
  id: string;
  peerId: string;
  content: string;
}

interface Statement {
  content: string;
  messageIds: string[];
}

/** An answer comes early in its message, after a word of thanks at most. */
const ANSWER_SENTENCES = 3;

/**
 * Picks what the author of `turn` says about themselves, in their own words.
 * `previous` is the message before it in the session: context only, never a source.
 */
export function pickStatements(turn: Turn, previous?: Turn): Statement[] {
  const prompt = previous && previous.peerId !== turn.peerId ? previous.content : "";
  const claims = readClaims(turn.content, asksPersonalQuestion(prompt));
  const keepAll = isInformative(claims, { opensSession: !previous, followsQuestion: prompt.includes("?") });
  const kept = new Set(claims.filter((claim) => keepAll || claim.plain).map((claim) => claim.text));
  return [...kept].map((content) => ({ content, messageIds: [turn.id] }));
}

function readClaims(message: string, isAnswer: boolean): Claim[] {
  const sentences = splitSentences(withoutMaterial(message)).map((text) => ({ text, language: guessLanguage(text) }));
  const hasEnglish = sentences.some(({ language }) => language === "english");
  return sentences.flatMap(({ text, language }, index) => {
    const mayBeForeign = language === "other" || (language === "unknown" && !hasEnglish);
    const foreign = mayBeForeign ? foreignStatement(text) : undefined;
    if (foreign !== undefined) return { text: foreign, words: [], plain: true };
    const telling = language === "other" ? undefined : tellingPart(text);
    return telling === undefined ? [] : (readClaim(telling, isAnswer && index < ANSWER_SENTENCES) ?? []);
  });
}
