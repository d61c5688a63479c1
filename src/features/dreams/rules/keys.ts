import { wordSet } from "../../speech/words.js";
import type { Attributes } from "./attributes.js";
import { keyOf, SPEAKER, type Keys } from "./assertion.js";
import type { Clause } from "./clauses.js";
import { GONE, type Stance } from "./stance.js";
import { phraseOf } from "./values.js";
import {
  isNumber,
  isTopic,
  kindOf,
  PARTNERS,
  RELATIONS,
  SEVERAL,
  stem,
  termsOfWords,
  widerTerms,
} from "./vocabulary.js";

/** Verbs that fit many objects, so that ending one says nothing of the others. */
const LIGHT = new Set(
  termsOfWords([
    ...wordSet(`play eat drink use take do have own live work be am go watch read wear learn study speak practise practice attend
    follow drive ride lessons classes class course membership subscription habit club team diet job days`),
  ]),
);
const JOB =
  /^(?:(?:my|the|that|our) )?(?:\S+ )?(?:job|work|working|company|employer|position|role)\b(?! (?:out|on|from|nights|weekends|late))/;
const LOST_JOB =
  /^(?:(?:got|was|am) (?:laid off|fired|let go|sacked|made redundant)|resigned|retired|handed in my notice|am (?:unemployed|between jobs|out of work|not working(?! (?:on|today|tomorrow|this|out|from|late)))|quit(?:$| (?:last|on|in|yesterday|today|this)\b))|\b(?:laid me off|let me go|fired me)\b/;
const PARTED =
  /^(?:(?:broke|broken|split) up|(?:got |am )?(?:divorced|separated|widowed)|divorced|am single|am (?:not|no longer) (?:together|a couple|dating|married)|(?:left|dumped) me|called off)\b/;
const SWITCH =
  /^(?:switched|changed|moved|went|migrated|upgraded|converted)\b.*? from (.+)|^(?:replaced|swapped|traded(?: in)?) (.+?) (?:with|for) |\b(?:instead of|rather than) (.+)/;
const RESUMED = /^(?:started|am back (?:to|on|into|at)|went back to|got back into|took up|resumed|picked up|began) /;
const PERMANENT = /^(?:was born|grew up|am from|come from)\b/;

/** The words that tell which thing is meant: the head of the object, or else the verb, and any names. */
function targetsOf(what: string, { names }: Clause): string[] {
  // In "allergic to dogs" the dogs are meant.
  const [verb = "", ...others] = what.replace(/^am [a-z]+ (?=(?:to|of|about) )/, "am ").split(" ");
  const light = LIGHT.has(stem(verb)) || !isTopic(verb);
  const object = light
    ? others.join(" ").replace(/^(?:to|at|in|for|as|on|with|of|about) /, "")
    : what.replace(/^(\S+) (?:to|a|an|the|my) /, "$1 ");
  const phrases = object
    .split(/ (?:and|or) /)
    .map((part) => phraseOf(part).filter((word) => isTopic(word) && !isNumber(word)));
  const heads = phrases.flatMap((phrase) => {
    const own = phrase.filter((word) => !LIGHT.has(stem(word)));
    return own.filter(
      (word, at) =>
        at === own.length - 1 ||
        names.has(word) ||
        (RELATIONS.has(word) && names.has(own[at + 1] ?? "")) ||
        kindOf(word),
    );
  });
  const terms = termsOfWords(heads.length > 0 || !isTopic(verb) ? heads : [verb]);
  return heads.length === 0 && /^drink/.test(verb) ? ["alcohol", "bare drink"] : terms;
}

/** The keys by which a clause meets older and newer ones. */
export function keysOf(clause: Clause, { kind, what }: Stance, { values, changes }: Attributes): Keys {
  const { subject, says, words, marked } = clause;
  const keys: Keys = { restsOn: [], ends: [], affirms: [], denies: [] };
  const of = (...parts: string[]): string => keyOf(subject, ...parts);
  const resumed = RESUMED.test(what);
  const predicate = what.replace(RESUMED, "");
  const verb = stem(predicate.split(" ")[0] ?? "");
  const object = predicate.split(" ").slice(1).join(" ");
  const targets = targetsOf(predicate, clause);
  const gist = gistOf(predicate);

  if (kind === "holds") {
    const terms = [...termsOfWords(words), ...words.flatMap(widerTerms)];
    const slots = values.map(({ slot }) => slot);
    if (!PERMANENT.test(says)) keys.restsOn.push(...terms.map((term) => of(term)), ...slots);
    // Liking dogs outlasts the dog.
    if (verb !== "like" && !PERMANENT.test(says)) keys.restsOn.push(...terms.map((term) => keyOf("any", term)));
    if (clause.owned)
      keys.restsOn.push(
        ...[...termsOfWords(subject.split(" ")), ...widerTerms(subject)].map((term) => keyOf(SPEAKER, term)),
      );
    if (phraseOf(object).length === 0 && !/^(?:in|at|for|as|with) /.test(object)) keys.restsOn.push(of("bare", verb));
    if (values.some(({ slot, force }) => slot === of("employer") && force !== "sure"))
      keys.restsOn.push(of("employer unnamed"));
    if (changes.length === 0) keys.restsOn.push(...slots.map((slot) => `${slot} as before`));
    keys.restsOn.push(of("so", gist), ...targets.map((term) => of("so", verb, term)));
    keys.ends.push(
      of("not", gist),
      ...targets.flatMap((term) => (marked || resumed || values.length > 0 ? of("not", term) : [])),
    );
    keys.affirms.push(
      of("so", gist),
      ...values.flatMap(({ terms: value, force }) => (force === "implied" ? [] : of("so", value.join(" ")))),
    );
    keys.denies.push(of("not", gist));
    addChanges(keys, clause, changes, verb);
  } else {
    keys.restsOn.push(of("not", gist), ...targets.map((term) => of("not", term)));
    keys.affirms.push(of("not", gist));
    keys.ends.push(of("so", gist));
    if (!/^(?:used to|finished|closed|lost|am over|am off)\b/.test(says)) keys.denies.push(of("so", gist));
    // "I don't drink coffee after six" denies less than "I drink coffee".
    const unqualified =
      termsOfWords(predicate.split(" ")).length <= targets.length + 1 &&
      !/ (?:after|before|when|in|on|at|during|with|much|often|every)\b/.test(
        predicate.replace(/^(?:live|work|am) \S+/, ""),
      );
    if (kind === "ended") keys.ends.push(...targets.map((term) => of(term)), of("bare", verb));
    else if (unqualified)
      keys.ends.push(
        ...targets.map((term) =>
          /^(?:like|have|eat|drink)$/.test(verb) || targets.includes(verb) ? of(term) : of("so", verb, term),
        ),
      );
  }
  if (kind === "gone") {
    const before = words.slice(
      0,
      Math.max(words.indexOf(says.split(" ")[0] ?? ""), subject.split(" ").length + Number(clause.owned)),
    );
    const whose =
      subject === SPEAKER || subject === "" || !GONE.test(says) ? (what === says ? words : phraseOf(what)) : before;
    // The neighbour's dog is not the speaker's.
    const gone =
      GONE.test(says) && words.filter((word) => RELATIONS.has(word)).length > 1 && RELATIONS.has(words[2] ?? "")
        ? []
        : whose;
    keys.ends.push(
      ...termsOfWords(gone).flatMap((term) =>
        LIGHT.has(term)
          ? []
          : [keyOf("any", term), ...(GONE.test(says) && RELATIONS.has(subject) ? [] : [keyOf(SPEAKER, term)])],
      ),
    );
    if (PARTNERS.has(subject) && what === says) keys.ends.push(keyOf("any", "partner"));
  }
  addEndings(keys, clause, { kind, what }, targets);
  return keys;
}

/** Equal for "I play the piano" and "playing piano". */
function gistOf(predicate: string): string {
  const words = predicate
    .split(" ")
    .filter((word) => !/^(?:a|an|the|my|now|again|really|any|am|being|be|anymore)$/.test(word));
  return words.map(stem).join(" ");
}

/** What a new state puts an end to, beyond the older value of its own attribute. */
function addChanges(
  keys: Keys,
  { subject, owned, says, words, marked }: Clause,
  changes: string[],
  verb: string,
): void {
  const of = (...parts: string[]): string => keyOf(subject, ...parts);
  const replaces =
    /\b(?:now|nowadays|these days|instead)\b/.test(words.join(" ")) &&
    !/\b(?:also|too|as well|right now)\b/.test(words.join(" "));
  const switched =
    /^(?:switched|changed|moved|migrated|upgraded|converted) .*?\bto |^(?:replaced|swapped|traded) /.test(
      says.replace(" to ", "  to "),
    );
  const kinds = words.flatMap((word) => kindOf(word) ?? []).map((kind) => of("kind", kind));
  const habit = /^(?:us|drive|studi|teach|prefer|commut|support|bank|shop|wear|ride)$/.test(verb)
    ? [of("verb", verb)]
    : [];
  keys.restsOn.push(...kinds, ...habit);
  if (switched || replaces || (marked && /^(?:bought|got) /.test(says)))
    keys.ends.push(...kinds, ...(replaces && kinds.length === 0 ? habit : []));

  // "My new number" replaces "my phone number".
  const thing = owned && !SEVERAL.has(subject) ? [keyOf(SPEAKER, "owns", ...subject.split(" ").slice(-1))] : [];
  keys.restsOn.push(...thing);
  if (words[1] === "new") keys.ends.push(...thing);

  if (changes.includes("home")) keys.ends.push(of("dwelling as before"));
  if (changes.includes("occupation") && !/\bpromoted\b/.test(says))
    keys.ends.push(of("employer as before"), of("field as before"));
  if (changes.includes("field")) keys.ends.push(of("occupation as before"), of("employer as before"));
  if (/^(?:(?:got|started|have|found|landed) (?:a|my) new job|(?:changed|switched) (?:jobs?|careers?))\b/.test(says))
    keys.ends.push(of("employer as before"));
  if (/^(?:moved|relocated)(?:$| (?:house|abroad|away|again|last|recently|yesterday)\b)/.test(says))
    keys.ends.push(of("home as before"));
  if (/^(?:got|am) married\b/.test(says))
    keys.ends.push(...["girlfriend", "boyfriend", "fianc", "fiance"].map((term) => keyOf("any", term)));
  if (/^(?:eat|(?:am|started) eating) (?:\S+ )?(?:fish|seafood|dairy|cheese|eggs)\b/.test(says) && marked)
    keys.ends.push(of("diet"));
  if (/^(?:had (?:the|our|my|a) baby|gave birth)\b/.test(says)) keys.ends.push(of("pregnant"));

  // "I prefer tea to coffee" and "I prefer coffee" are opposites.
  const [, liked, other] = /^prefer (.+?)(?: (?:to|over) (.+))?$/.exec(says) ?? [];
  if (liked === undefined) return;
  const [mine = "", theirs] = [liked, other].map((text) => text && termsOfWords(phraseOf(text)).join(" "));
  keys.restsOn.push(of("prefers", mine), ...(theirs ? [of("spurns", theirs)] : []));
  keys.ends.push(of("spurns", mine), ...(theirs ? [of("prefers", theirs)] : []));
}

/** Endings that name an attribute, or the old half of a change. */
function addEndings(keys: Keys, clause: Clause, { kind, what }: Stance, targets: string[]): void {
  const { says, words, names } = clause;
  const subject = /\bme\b/.test(says) ? SPEAKER : clause.subject;
  const of = (...parts: string[]): string => keyOf(subject, ...parts);
  const switched = SWITCH.exec(says);
  const old = switched?.[1] ?? switched?.[2] ?? switched?.[3];
  if (old) keys.ends.push(...targetsOf(old, clause).map((term) => of(term)));

  const ended = kind === "ended" || (kind === "denied" && /^(?:have a job|work)$/.test(what));
  if (LOST_JOB.test(says) || (ended && JOB.test(what.replace(/^have a /, "")))) {
    const at = /\b(?:at|from|by|for|with) (?!the (?:end|start))(.+)/.exec(says)?.[1];
    const firm = termsOfWords(phraseOf(at ?? "").filter((word) => names.has(word) || clause.uncased));
    keys.ends.push(...firm.map((term) => of(term)), of("employer unnamed"));
    keys.restsOn.push(of("jobless"));
    if (firm.length > 0) keys.denies.push(of("so", firm.join(" ")));
    else keys.ends.push(of("employer"), of("occupation"), of("field"));
  }
  if (keys.restsOn.includes(of("employer"))) keys.ends.push(of("jobless"));
  if (PARTED.test(says)) {
    const people = termsOfWords(words.filter((word, at) => names.has(word) || (at === 0 && words[1] === "and")));
    keys.ends.push(...["partner", ...people].map((term) => keyOf("any", term)), of("status"));
  }
  if (kind !== "ended") return;
  if (
    /^graduated|^(?:finished|dropped out of|left|quit) (?:my )?(?:uni|college|school|degree|phd|master|studies)/.test(
      says,
    )
  ) {
    keys.ends.push(of("student"), of("studi"), of("subject"));
  }
  if (/^(?:live|am based) (?:there|here)\b|^moved out$/.test(what)) keys.ends.push(of("home"), of("household"));
  // What is sold or lost is gone for whoever speaks of it.
  if (/^(?:sold|lost|gave|put|had to|rehomed|got rid)\b/.test(says))
    keys.ends.push(...targets.map((term) => keyOf("any", term)));
}
