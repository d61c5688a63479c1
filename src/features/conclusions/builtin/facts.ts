import { languageOf } from "../../speech/language.js";
import { countContent, SECOND_PERSON } from "../../speech/lexicon.js";
import { MASK } from "../../speech/secrets.js";
import { splitSentences } from "../../speech/sentences.js";
import { anyOf, countIn, englishWords } from "../../speech/words.js";
import type { Fact } from "../derive/store.js";
import { foreignStatements } from "./foreign.js";
import { askedBy, isShortAnswer, type Asked } from "./questions.js";
import { newsIn } from "./score.js";
import { isAtTask, reportsProgress } from "./setting.js";
import { readSentence, type Reading, type Statement } from "./statements.js";
import { KIN } from "./vocabulary.js";

interface Turn {
  id: string;
  peerId: string;
  /** The speaker's own speech. */
  content: string;
}

const JOKE = new RegExp(
  String.raw`(?<![\p{L}/])(?<!(?:not|no|you|you['’]re|never|kein|nicht|pas) (?:\w+ )?)${anyOf(String.raw`(?:just|only|i['’]?m|i was) (?:kidding|joking|teasing|messing(?! (?:around )?with (?!you|u\b)| up)|being sarcastic),
    (?<=\p{L}[.!…]{1,3} )(?:(?:ha(?:ha)*|lol|lmao|ok|okay|well),? (?:no|nah|nope)|not really|not|sike|psych|as if|yeah,? right|in my dreams|if only)(?=[.!,]|$),
    (?:that|this)(?:['’]s| was| is) (?:sarcasm|a lie|not true|made up), i (?:lied(?=[.!,]|$)|made (?:that|it) up), scratch that, (?<=, )in my dreams(?=[.!]|$),
    (?<=^|[.,!(] ?)(?:kidding|joking|spaß|scherz|i wish(?=[.!]|$)), j/?k(?!\.? ?rowling), /s, (?:that was|it['’]?s|just) a joke,
    (?:nur|kleiner) (?:ein )?(?:spaß|scherz), (?:es|era) (?:una )?broma, je (?:plaisante|rigole)`)}(?!\p{L})|(?<![没不]是?)开玩笑的?`,
  "giu",
);
/** An answer comes early in its message, after a word of thanks at most. */
const ANSWER_SENTENCES = 3;
const CORRECTS = /^(?:(?:sorry|oops|wait|no|typo)\W+){1,2}i meant?\b|^i meant\b/i;
/** More than the longest message holds as prose. It bounds the time that a message of scraps can take. */
const MAX_CLAUSES = 1000;
const IRONY = /^(?:oh,? (?:great|sure|joy),? i (?:just )?love|yeah,? (?:sure|right),? and i)\b/iu;
const FOLLOW_UP = /^(?:(?:but|well|no|nope|oh|actually),? ){0,2}(?:not any ?more|no longer|not these days)\b/i;
const THIRD_PERSON = /^(?:s?he|his|her|they|their)\b/i;

/**
 * Picks what the author of `turn` says about themselves, in their own words.
 * `previous` is the message before it in the session: context only, never a source.
 */
export function pickFacts(turn: Turn, previous?: Turn): Pick<Fact, "content" | "messageIds">[] {
  const asked = previous && previous.peerId !== turn.peerId ? askedBy(previous.content) : "nothing";
  const meant = withoutJokes(turn.content);
  const { statements, asks } = readMessage(meant, asked);
  const isNews = newsIn(meant, asked, asks);
  const atTask = isAtTask(meant, previous?.content);
  const kept = statements
    .filter((statement) => (statement.plain || isNews(statement)) && !(atTask && reportsProgress(statement)))
    .map(({ text }) => text);
  // A repeat takes its last place, since what is said last decides what is current.
  return [...new Set(kept.reverse())].reverse().map((content) => ({ content, messageIds: [turn.id] }));
}

/** "Just kidding" takes back all that came before it. */
function withoutJokes(message: string): string {
  const joke = Array.from(message.matchAll(JOKE)).at(-1);
  return joke ? message.slice(joke.index + joke[0].length).replace(/^[^\p{L}\p{N}]+/u, "") : message;
}

function readMessage(message: string, asked: Asked): Omit<Reading, "clauses"> {
  let asksAny = false;
  let read = 0;
  const statements: Statement[] = [];
  let before: Statement | undefined;
  for (const [index, sentence] of splitSentences(message).entries()) {
    if (read > MAX_CLAUSES) break;
    if (IRONY.test(sentence)) continue;
    if (before && CORRECTS.test(sentence)) statements.pop();
    const language = languageOf(sentence);
    const plainly = (text: string): Statement => ({ text, words: [], plain: true });
    const {
      statements: found,
      asks,
      clauses,
    } = language === "en"
      ? readSentence(sentence, asked === "advice")
      : { statements: foreignStatements(sentence, language).map(plainly), asks: false, clauses: 1 };
    read += Math.max(clauses, 1);
    if (found.length === 0 && !asks && !sentence.includes(MASK)) {
      const answers = asked === "life" && index === 0 && isShortAnswer(sentence);
      const words = englishWords(sentence);
      // An answer to a question about the speaker is about the speaker, with or without an "I".
      const mayAnswer = /^(?:life|self)$/.test(asked) && index < ANSWER_SENTENCES && !/[?？]/.test(sentence);
      if (answers || followsOn(sentence, before, asked)) found.push(plainly(sentence));
      else if (mayAnswer && language === "en" && countContent(words) >= 3 && countIn(words, SECOND_PERSON) === 0) {
        found.push({ text: sentence, words, plain: false });
      }
    }
    statements.push(...found);
    before = found.at(-1);
    asksAny ||= asks;
  }
  return { statements, asks: asksAny };
}

/** "Not any more", or "She is five" after a sentence about a daughter. */
function followsOn(sentence: string, before: Statement | undefined, asked: Asked): boolean {
  if (FOLLOW_UP.test(sentence)) return before !== undefined || asked === "life";
  const isAboutKin = before?.plain === true && before.words.some((word) => KIN.has(word.replace(/s$/, "")));
  return isAboutKin && THIRD_PERSON.test(sentence) && countContent(englishWords(sentence)) > 0;
}
