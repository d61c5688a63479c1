import { pace } from "../../core/pace.js";
import { countTokens } from "../../core/tokens.js";
import { isTooMuch, ModelError, type Answer } from "../../models/model.js";
import { ask, maskFor, roomBeside, type Asker } from "../model-calls/ask.js";
import { flawOf, type Flaw } from "../model-calls/support/check.js";
import { countFor } from "../model-calls/support/count.js";
import { groundsOf, Pool, sceneOf, type Source } from "../model-calls/support/grounds.js";
import { jsonLine } from "../model-calls/transcript.js";
import { countUnsupported } from "../model-calls/unsupported.js";
import type { Draft } from "../recall/draft.js";
import { looseTerms } from "../recall/fit.js";
import { within } from "./by-rules.js";
import { daysFor } from "./days.js";
import type { Page } from "./page.js";
import {
  boundedPage,
  factLine,
  MAX_HEADING_LENGTH,
  MAX_SENTENCE_LENGTH,
  pageInstructions,
  pageReply,
  type PageReply,
} from "./prompt.js";
import { citedIn, oneLine, type Statement } from "./statements.js";

const MAX_HEADING_WORDS = 4;
/** A reply's JSON takes about so many times the tokens of its prose. */
const JSON_SHARE = 2.5;
/** A page that keeps less than this share of what the last one cited, and that still holds, is a bad reply. */
const LEAST_KEPT = 1 / 4;

/** The page as a model writes it. It throws rather than let a bad reply take the place of `before`. */
export async function writePage(
  asker: Asker,
  page: Page,
  facts: Draft[],
  before: Statement[],
): Promise<{ statements: Statement[]; derived_by: string }> {
  const { shown, reply, model } = await askForPage(asker, page, facts);
  const scene = sceneOf(shown.map(sourceOf), { subjects: [page.observedId], prompt: pageInstructions(page) });
  const terms = new Map(shown.map(({ id, content }) => [id, looseTerms(content)]));
  const subject = looseTerms(page.observedId);
  // An entity's name may come from a conclusion that the model was not shown, and could then not go with it.
  const untraced = [...looseTerms(page.kind === "entity" ? page.title : "")].filter(
    (term) => ![subject, ...terms.values()].some((own) => own.has(term)),
  );
  const supported: Statement[] = [];
  const flaws: Flaw[] = [];
  for (const sentence of reply.sentences) {
    await pace();
    const text = oneLine(sentence.text);
    const cited = [...new Set(sentence.facts)].flatMap((number) => shown[number - 1] ?? []);
    const isCut = sentence.text.length >= MAX_SENTENCE_LENGTH && !/[.!?。！？]$/.test(text);
    // What only the question names, as an entity's page does, is not borrowed from another fact.
    const beside = [page.title, ...cited.flatMap((fact) => daysFor(text, fact)), ...countFor(text, cited.length)];
    const grounds = groundsOf(cited.map(sourceOf), { ...scene, elsewhere: new Pool(beside) });
    const flaw = cited.length === 0 ? "unrelated" : isCut ? "cut" : flawOf(text, grounds);
    if (flaw) flaws.push(flaw);
    if (flaw || supported.some((other) => other.text === text)) continue;

    const heading = headingOf(oneLine(sentence.heading ?? ""));
    const cites = cited.map(({ id }) => id);
    const unexplained = [...looseTerms(`${heading} ${text}`)].filter(
      (term) => !subject.has(term) && !cites.some((id) => terms.get(id)?.has(term)),
    );
    if (unexplained.some((term) => untraced.includes(term))) continue;
    const reads = [...terms].flatMap(([id, own]) => (unexplained.some((term) => own.has(term)) ? id : []));
    supported.push({ heading, text, cites, reads });
  }
  await countUnsupported({ ...asker, model }, flaws);

  const headings = [...new Set(supported.map(({ heading }) => heading))];
  const statements = (await within(supported, page.maxTokens)).sort(
    (a, b) => headings.indexOf(a.heading) - headings.indexOf(b.heading),
  );
  // A compiled page's facts bear on it for certain.
  if (statements.length === 0 && (flaws.length > 0 || page.kind !== "question"))
    throw new ModelError("bad_reply", "The model's page said nothing that its conclusions support");
  const stillWanted = citedIn(before).filter((id) => terms.has(id));
  if (citedIn(statements).length < stillWanted.length * LEAST_KEPT) {
    throw new ModelError("bad_reply", "The model's page left out most of what the last one said, so that one stays");
  }
  return { statements, derived_by: model };
}

/** With as many of the facts as the model can take. */
async function askForPage(asker: Asker, page: Page, facts: Draft[]): Promise<Answer<PageReply> & { shown: Draft[] }> {
  const system = pageInstructions(page);
  const question = jsonLine({ question: (await maskFor(asker))(page.query) });
  let room = (await roomBeside(asker.deriver, system)) - (await countTokens(question));
  let count = 0;
  for (const [at, fact] of facts.entries()) if ((room -= (await countTokens(factLine(fact, at))) + 1) >= 0) count++;
  for (count = Math.max(count, 1); ; count = Math.ceil(count / 2)) {
    const shown = facts.slice(0, count);
    const user = [...shown.map(factLine), question].join("\n");
    const limits = {
      bounded: boundedPage(count, page),
      maxOutputTokens: Math.ceil(page.maxTokens * JSON_SHARE),
    };
    try {
      return { ...(await ask(asker, { name: "sentences", system, user, schema: pageReply, ...limits })), shown };
    } catch (error) {
      if (!isTooMuch(error) || error.holdMs > 0 || count === 1) throw error;
    }
  }
}

/** A heading is not checked against the conclusions, so it must be too short to state anything. */
function headingOf(given: string): string {
  const isLabel =
    given.length < MAX_HEADING_LENGTH && given.split(" ").length <= MAX_HEADING_WORDS && !/\d/.test(given);
  return isLabel ? given : "";
}

function sourceOf({ content, stated_at, inner: { conclusion } }: Draft): Source {
  return { text: conclusion?.date ? `${content}\n${conclusion.date}` : content, time: stated_at };
}
