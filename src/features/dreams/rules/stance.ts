import { anyOf } from "../../speech/words.js";
import type { Clause } from "./clauses.js";

/** Whether a clause affirms, denies or ends its predicate. */
export interface Stance {
  /** "Ended" says that it was so once. "Gone" ends the subject itself. */
  kind: "holds" | "denied" | "ended" | "gone";
  /** The predicate, or the thing, without the words that deny it. */
  what: string;
}

const DISLIKE = anyOf(
  "hate, dislike, detest, loathe, can not stand, am (?:sick|tired) of, am not (?:into|keen on|a (?:big |huge )?fan of)",
);
const DISLIKES = new RegExp(`^${DISLIKE} `);
const LIKE = new RegExp(`^${anyOf("love, like, enjoy, adore, am (?:into|keen on|a (?:big |huge )?fan of)")} `);
const ENDED = new RegExp(
  `^(?:(?:had|decided) to )?${anyOf(`quit, stopped, stop, gave up(?: on)?, give up, given up(?: on)?, left, dropped(?: out of)?, sold, sell, cancell?ed,
    ditched, abandoned, got rid of, gave away, rehomed, outgrew, outgrown, grew out of, cut out, came off, went off, gone off,
    am (?:done|finished|through) with, am (?:off|over), resigned(?: from)?, retired from, graduated(?: from)?, finished(?= (?:my )?(?:uni|college|school|degree|phd|master|studies|course|treatment|contract|at )), closed,
 pulled out of, backed out of, withdrew from, stepped down(?: as| from)?, called off, kicked, deleted, uninstalled, unsubscribed from,
    moved (?:out of|out from|away from), recovered from, got over, lost(?: interest in)?, scrapped, totall?ed, used to(?: be)?, divorced,
    (?:got|was|am) (?:laid off|fired|let go|sacked|made redundant)(?: from| by| at)?, (?:broke|broken|split) up(?: with)?, put down`)}(?: |$)`,
);
export const GONE = new RegExp(
  `^${anyOf("died, passed(?: away|$| last| on| in| this), am (?:dead|gone|over|behind me|history), was (?:put down|stolen|sold), got stolen, ended, closed down, shut down, went (?:bust|under), ran away, left me, dumped me, moved out, laid me off, let me go, fired me")}\\b`,
);
/** "I stopped by the gym" and "I left my keys at work" end nothing. */
const ERRAND =
  /^(?:left|stopped|dropped|closed|lost) (?:for|by|at|to|off|in|home|work|early|the office)\b|^(?:left|dropped) (?:my|the|a|our) (?!(?:\S+ )?(?:job|role|position|company))(?:\S+ ){1,2}(?:at|in|on|with|off)\b/;
const NO_MORE = /\b(?:any ?more|any longer|no longer|no more)\b/;

export function stanceOf({ says, words }: Clause): Stance {
  if (GONE.test(says)) return { kind: says === "moved out" ? "ended" : "gone", what: says };
  const line = words.join(" ");
  const over = NO_MORE.test(line) || /\b(?:now|these days|nowadays)\b/.test(line);
  const dislike = DISLIKES.exec(says);
  if (dislike) return { kind: "denied", what: `like ${says.slice(dislike[0].length)}` };
  const denial = /^(?:(am) (?:not|no longer)|(have) no|do not|can not|can no longer|no longer|never|no more|no) /.exec(
    says,
  );
  if (denial) {
    const what = `${denial[1] ?? denial[2] ?? ""} ${says.slice(denial[0].length)}`.trim();
    return {
      kind: over ? "ended" : "denied",
      what: what
        .replace(/ any ?more\b| any longer\b/, "")
        .replace(/^really /, "")
        .replace(LIKE, "like "),
    };
  }
  const apart =
    /^(?:gave|given|cut|put(?= (?:my|our) | \S+ (?:down|to sleep))) (?!up|out|away)(.+) (?:up|out|away|down|to sleep)\b|^had to put (.+) (?:down|to sleep)\b|^have not (\S+ .*?) ?(?:in|for) (?:\S+ )?(?:years|months|ages)/.exec(
      says,
    );
  if (apart) return { kind: "ended", what: apart[1] ?? apart[2] ?? apart[3] ?? "" };
  const told = /\b(?:(?:took|taken) me off|last day (?:at|with|as)|said goodbye to) (.+)/.exec(line);
  if (told && !/\b(?:will|next|tomorrow)\b/.test(line)) return { kind: "gone", what: told[1] ?? "" };
  const ending = ENDED.exec(says);

  const rest = says.slice(ending?.[0].length);
  if (ending && !ERRAND.test(says)) return { kind: "ended", what: rest };
  return NO_MORE.test(line) ? { kind: "gone", what: says } : { kind: "holds", what: says.replace(LIKE, "like ") };
}
