import { anyOf } from "../../speech/words.js";

// Phrases are in the spelling of `englishWords`: lower case, with contractions written out.
const ADVERBS =
  "(?:(?:100|really|totally|completely|definitely|absolutely|truly|certainly|so|very|just|also|always|do|sure) )*";

const REACTIONS = anyOf(`agree, disagree, understand, see(?= (?:what|why|how|that|your?)\\b|$), bet, appreciate,
  apologi[sz]e, get (?:it|that|you|what), hear you, feel you, know(?= (?:what|how|that|right|it|your?)\\b|$),
  (?:can|could) (?:not )?(?:only )?(?:imagine|relate|tell|agree), (?:do|did) not (?:understand|get it|mind),
  (?:do|did) not know(?= (?:what|how|why|if|where|which|that|about|yet|your?)\\b|$),
  (?:love|like|admire) (?:that|how|your|the way|the idea), wish you, wonder, was wondering, hope (?!to\\b)\\w+,
  am (?:not )?${ADVERBS}(?:glad|sorry|sure|afraid (?!of)\\w+|wondering|curious|here (?:for|to|if)),
  am ${ADVERBS}(?:happy|pleased|excited|proud) (?:for you|of you|to (?:hear|help|assist|see you)),
  am (?:doing )?${ADVERBS}(?:good|fine|well|great|ok|okay)(?= thank| and you| too|$),
  can not wait to (?:hear|see), have (?:a|one|another) (?:quick )?question, have no (?:idea|clue)`);

const OFFERS =
  anyOf(`will ${ADVERBS}(?:get in touch|wait|let you|keep (?:you|that|it)|get back|check|look into|take a look|give it|do
  that|try (?:it|that|my best)|do my best|be (?:here|right back|sure)|think about|see|talk|send|explain|help you),
  (?:can|could) ${ADVERBS}(?:not )?(?:help|assist|provide|explain|suggest|offer|answer|browse|access|show you|walk you),
  would (?:be (?:happy|glad)|recommend|suggest|say|like (?:you|to (?:know|ask))|love to (?:hear|see|help)),
  (?:recommend|suggest|advise), (?:need|want) (?:you|(?:some |your )?(?:help|advice)|to (?:know|ask)),
  am (?:just )?(?:an ai|a (?:large )?language model|an? (?:ai |virtual )assistant),
  am (?:unable|not able) to (?:help|assist|provide|access|browse), do not have (?:access|the ability|personal),
  (?:have|got|have got|need) to (?:go|run)(?= now|$)`).replace(/\s+/g, " ");

const OTHER_MOVES = anyOf(`let (?:me|us), (?:tell|give|show|send|help|trust|believe|excuse|remind) me(?! (?:to|of)\\b),
  keep me (?:posted|updated), count me in, me too, my (?:pleasure|bad|apologies|friend$), oh my, as an ai,
  (?:since )?we (?:last )?(?:talked|spoke|chatted)`);

const MOVE_WITH_OBJECT = new RegExp(`\\b(?:i ${ADVERBS}(?:${REACTIONS}|${OFFERS})|${OTHER_MOVES})\\b.*?(?= i |$)`, "g");
const HEDGE = /\bi (?:think|guess|mean|suppose|believe(?! in\b))\b/g;

const NOT_A_FACT = new RegExp(
  `^${anyOf(`if, let us, thanks, thank you, congrats, congratulations, good luck, hope, glad, write, translate`)}\\b`,
);

/** Removes from a clause the phrases in which "I" only steers the conversation; any first person that is left is a real one. */
export function withoutMoves(words: readonly string[]): string[] {
  const text = words.join(" ");
  if (NOT_A_FACT.test(text)) return [];
  // What follows a move is its object ("I can help us plan"), unless a new "I" starts there.
  const kept = text.replace(MOVE_WITH_OBJECT, "").replace(HEDGE, "");
  return kept.split(" ").filter(Boolean);
}
