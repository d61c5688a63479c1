import { Failure } from "./failure.js";
import type { TextPrompt, Written } from "./model.js";
import { checkCompletion, CLOSES_THOUGHT, cutOff, OPENS_THOUGHT } from "./reply.js";
import type { Completion } from "./transport.js";

/** No text within a limit of tokens has this many characters for each. */
const CHARACTERS_PER_TOKEN = 16;
/** The start of a text that may yet turn out to open a <think> block. */
const UNDECIDED = /^\s*(<[a-z]{0,9})?$/;

/** One request's reply in plain text, without the model's <think> block. */
export class TextReader {
  /** All that has come in pieces. */
  received = "";
  /** Whether any text has been passed on, and so cannot be taken back. */
  hasSpoken = false;
  /** The first half of a character that a piece ended in, which a client could not print. */
  private half = "";

  /** `awaitsClose`: whether the model is known to think without an opening tag. */
  constructor(
    private readonly limit: number,
    private readonly onText: TextPrompt["onText"],
    private readonly awaitsClose: boolean,
  ) {}

  add(piece: string): void {
    if ((this.received += piece).length > this.limit * CHARACTERS_PER_TOKEN) {
      throw new Failure("breakdown", "The model's reply ran past its limit of tokens", { billable: true });
    }
    if (this.hasSpoken) this.say(piece);
    else if (this.awaitsClose ? CLOSES_THOUGHT.test(this.received) : !UNDECIDED.test(this.received)) {
      this.say(afterThought(this.received));
    }
  }

  /** `mayGrow`: whether a request with room for reasoning is still to be tried. */
  finish(completion: Completion, promptTokens: number, mayGrow: boolean): Written {
    checkCompletion(completion, promptTokens);
    const text = afterThought(completion.text);
    const truncated = completion.stop === "length";
    if (this.hasSpoken) return { text: text.trimEnd(), truncated };
    const thought = completion.reasoned || OPENS_THOUGHT.test(completion.text);
    if (truncated && (text === "" || (thought && mayGrow))) throw cutOff();
    this.say(text);
    return { text: text.trimEnd(), truncated };
  }

  private say(text: string): void {
    if (text === "" || !this.onText) return;
    this.hasSpoken = true;
    const all = this.half + text;
    this.half = /[\ud800-\udbff]$/.exec(all)?.[0] ?? "";
    if (all !== this.half) this.onText(all.slice(0, all.length - this.half.length));
  }
}

export function thinksUnopened(reply: string): boolean {
  return !OPENS_THOUGHT.test(reply) && afterThought(reply) !== reply.trimStart();
}

/** Some chat templates write the opening <think> themselves, so the reply has only the closing tag. */
function afterThought(text: string): string {
  const close = CLOSES_THOUGHT.exec(text);
  if (!close) return OPENS_THOUGHT.test(text) ? "" : text.trimStart();
  const isQuoted = !OPENS_THOUGHT.test(text) && text.slice(0, close.index).includes(close[0].replace("/", ""));
  return (isQuoted ? text : text.slice(close.index + close[0].length)).trimStart();
}
