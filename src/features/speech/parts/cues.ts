// The words by which a speaker marks a text as not their own.
import { anyOf } from "../words.js";

const phrase = (source: string): RegExp => new RegExp(source, "iu");

/** Where a command stands: first, or after a word of asking. */
const ASKED = String.raw`(?:^|, |\b(?:you|u|please|pls|plz|me|now|just|and|also|ok|bitte|du|puedes|tu|vous) )`;
const TEXT_JOB = anyOf(String.raw`translat(?:e|ion), proof-?read, re-?write, rephrase, reword, paraphrase,
  summari[sz]e, tl;?dr, edit, polish, shorten, correct, improve, critique, continue, reply to, respond to, classify, extract, (?:grammar|spell(?:ing)?)[ -]?check, (?:turn|put|convert) (?:this )?into, simplify,
  (?:make|does) (?:this|it)(?: \w+)? (?:sound|read|more|less|\w+er\b), what (?:\w+ )?does this (?:mean|say|have|convey), (?:is|are) (?:this|these)(?: \w+)? (?:rude|polite|correct|grammatical|natural|a scam|spam|phishing),
  (?:fix|check) (?:\w+ ){0,2}(?:grammar|spelling|typos|homework), (?:spot|find|mark) (?:the|any|all) (?:errors|mistakes|typos), how (?:do|would) (?:i|you) say`);
const FOREIGN_JOB = String.raw`übersetz|korrigier|zusammenfass|fass\w* .*zusammen|\btradu[czi]|\bcorri[gj]|\br[eé]sum(?:e|er|ez|ir) |reformul|翻译|润色|总结|修改|校对|改写`;
const TEXT = anyOf(String.raw`e-?mails?, mail, messages?, msg, texts?, dm, letter, note, review, post, tweet, comment,
  reply, response, article, paragraph, passage, excerpt, sentence, essay, draft, story, poem, lyrics, quote, transcript,
  notes, ticket, listing, ad, bio, cv, resume, profile, statement, speech, entry, monologue, dialogue, chapter,
  description, feedback, novel, character, input, complaint, nachricht, brief, correo, mensaje, carta, texto, courriel, lettre, texte`);
const REPORTS =
  anyOf(String.raw`wrote, writes, stated, states, testified, said, says, sent, texted, messaged, emailed, posted, replied, asked,
  reads, told \w+, goes, schrieb, schreibt, geschrieben, sagte?, geschickt, escribió, dijo, dice, envió, mandó, écrit,
  dit, envoyé`);

export const JOB = phrase(String.raw`${ASKED}${TEXT_JOB}\b|${FOREIGN_JOB}`);
/** A job that names no text of its own, and so means the one that follows: "Rewrite in the third person". */
export const BARE_JOB = phrase(
  String.raw`^(?:please |(?:can|could) you )?(?!continue|reply|respond)${TEXT_JOB}(?: the ${TEXT}| (?:in|into|to|for|as) (?!my\b).*| \w+ tense)?(?:,? (?:please|pls))?$`,
);
/** The sums of a school exercise are nobody's own. */
export const EXERCISE = phrase(
  String.raw`^\s*(?:how many\b.*\b(?:left|in total|altogether|remain\w*)|(?:what|who) am i)\?$`,
);
/** "Voicemail transcript:", but not "Update:" or "My bio:". */
export const TITLE = phrase(
  String.raw`^(?!(?:my|i|long|short|true|funny|quick|back)\b|.*\bnote$)(?:\S+ ){0,2}(?:${TEXT}|riddle|puzzle|joke|solve)(?: idea| prompt| of the day)?$`,
);
export const POINTS = phrase(
  String.raw`\b(?:this|these|the following|below|here(?:['’]?s| is| are)|hier ist|voici)\b|aquí`,
);
export const NAMES_TEXT = phrase(String.raw`\b${TEXT}\b|邮件|消息|来信|短信|这段`);
export const FROM_OTHER = phrase(
  String.raw`\b${TEXT} (?:(?:i|we) (?:just )?(?:got|received|found)|from|by|von|de)\b|\w['’]s ${TEXT}$|^(?:example|sample|test|original|input)(?: \w+)?$|^from (?:my|our|an?) (?:\w+ )?(?!side|end|view|perspective|experience)\w+$`,
);
export const REPORTED = phrase(
  String.raw`(?<!\b(?:i|we|ich|you|that|as|like) (?:just |have |already )?)(?<![\p{L}])${REPORTS}(?: \S+){0,4}$|(?<!我)(?:说|写道|发来.{0,8})$`,
);
export const ARRIVED = phrase(String.raw`\b(?:here|below|got|received|found|from|sent|wrote|left)\b`);
export const QUOTES_OTHER = phrase(
  String.raw`\b(?:reads|says|wrote|goes) (?:as follows|the following)$|^(?:this is|here(?:['’]?s| is)|forwarding|pasting) what (?!i\b|we\b)|^(?!i\b|we\b)(?:\S+ ){1,4}${REPORTS} (?:me |us )?this\b(?! (?:morning|week|year|month|evening|afternoon))|\b(?:asked|wants) me to (?:post|send|share|forward)\b`,
);
/** Words that go on talking about a text, and so are not the text. */
export const TALKS_ON = phrase(String.raw`^[^.!?\n]*\b(?:it|its|you|btw)\b`);
/** Said after a text, about it. */
export const LOOKS_BACK = phrase(
  String.raw`^\^|\bthe above\b|\b${TEXT} above\b|^\W*(?:that|this)(?:['’]?s| is| was) (?:from|what \w+(?: \w+)? ${REPORTS}|(?:[\w'’]+ ){1,5}(?:${TEXT}|intro))\b`,
);
export const ANSWERS_IT = phrase(String.raw`\b(?:say|reply|respond|answer|make of)(?: back)?(?: to)? (?:this|that)\b`);
export const ASKS_ABOUT = phrase(
  String.raw`^(?:what|how|is|does|can|could|please|make|turn|put|read|look|check|fix|rate|explain|analy[sz]e|write|finish|use|got|found|saw)\b.*\b(?:this|these|(?<=^\w+ )it|the following|starts? with|story|poem|song)\b`,
);
export const ABOUT_SPEAKER = phrase(
  String.raw`\b(?:about (?:me|myself)|remember|in mind|note (?:this|that)|(?:quick|side) note|my (?:own )?(?:story|situation|background)|über mich|sobre mí|sur moi)|关于我`,
);
export const OWN_BIO = phrase(String.raw`\bmy (?:\w+ )?(?:bio|profile|cv|resume|intro\w*)\b`);

/** A text in the first person, to be written for somebody else. */
export const GHOSTWRITING = phrase(
  String.raw`${ASKED}(?:write|fill|draft|create|make|compose|schreib\w*|escrib\w+|écri\w+|rédige\w*)\b.*` +
    anyOf(String.raw`\b(?:letter|bio|cv|resume|résumé|profile|statement|application|essay|reference|form|speech|diary|monologue|intro\w*|anschreiben|bewerbung|carta|lettre)\b.* (?:for|für|para|pour) (?:(?:my|a|our|mein\w*|mi|mon|ma) (?!\w*(?: \w+)? ?(?:job|role|position|application|site|website|blog|page|profile|company|business|landlord|boss|visa))|him|her),
      \bon behalf of\b, \bas (?:him|her|them|my \w+)\b, (?<=write|write it) as an? , \b(?:bio|profile|cv|resume|résumé) for (?!me\b|my|linkedin|\w*(?:gram|er|book|ble|ge)\b)\w+$, \b(?:perspective|voice|point of view|pov) of\b, \bas (?:if|though)\b, \bfirst[- ]person\b`),
);
export const FRAME = phrase(
  String.raw`^(?:(?:ok|okay|so|now|just|actually|please|and|but|can you|i want you to),? ){0,3}` +
    anyOf(String.raw`imagine\b(?! my\b| how\b| that[.!]), pretend\b, suppose (?:that|i|we|you|my)\b, supposing, assume (?:that|i|we)\b,
      what if (?:i|we) (?:was|were|had|lived|won), hypothetical(?:ly)?, thought experiment, two truths, (?:his|her|their) (?:\w+ )?${TEXT} (?:says|said|reads) , according to (?:his|her|their) , (?:the|this|that) (?:\w+ )?(?:goes|reads) (?:like )?i\b, picture this, for (?:the sake of argument|argument['’]?s sake),
      (?:made[- ]up|fictional|imaginary) \w+:, in (?:an?|some) (?:alternate|alternative|parallel|ideal|perfect|other) \w+, (?:let['’]?s |lets )?say (?:that )?(?:i|we)\b,
      let['’]?s (?:pretend|imagine|suppose|assume|role-?play|play (?:a|pretend)), role-?\s?play, (?:swap|switch) roles, \*\w+s \w[^*]*\*,
      (?:in|for) (?:this|our|the|my|a) (?:\S+ )?(?:story|novel|dream|game|exercise|simulation|scene|scenario|role-?play|rp|campaign)\W+(?:i|you|my character)\b,
      you(?: are|['’]re| play| be| will be) .*\bi(?: am|['’]m| play|['’]ll be| will be) (?:an?|the|your)\b,
      stell dir vor, angenommen, tu so\b, nehmen wir an, imag[ií]na(?:te)?\b, supongamos, supón, finge\b, imagin(?:ez|ons), supposons,
      fais comme si, 假设, 假如, 想象, 假装, .{0,6}扮演`),
);
export const OUT_OF_FRAME = phrase(
  String.raw`\b(?:in (?:real life|reality|truth|wirklichkeit)|irl|ooc|out of character|seriously|for real|back to reality|en realidad|en réalité)\b|^(?:but )?(?:actually|really|anyway|btw|by the way)\b|其实|实际上`,
);
