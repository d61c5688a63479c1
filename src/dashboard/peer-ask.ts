import { redraw } from "./actions.js";
import { send, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { createParser } from "./eventsource-parser.js";
import { count } from "./format.js";
import { button, form, textField } from "./forms.js";
import { card, errorText, note } from "./parts.js";
import { observerPath, type Pair } from "./peer-pair.js";
import { quote } from "./peer-quote.js";

interface ChatEvent extends Partial<Omit<Schemas["Answer"], "content">> {
  delta?: { content: string };
  done: boolean;
  error?: string;
}

interface Answer {
  content: string;
  end?: ChatEvent;
  error?: string;
  request: AbortController;
}

const SOURCES_SHOWN = 3;
const BROKE_OFF = "The answer broke off. Ask again.";

/** The box that asks the peer a question, and the answer as it arrives. */
export class Asking {
  private answer: Answer | undefined;
  private showsAll = false;

  constructor(private readonly pair: Pair) {}

  clear(): void {
    this.answer?.request.abort();
    this.answer = undefined;
  }

  draw(): HTMLElement {
    const { observer, observed } = this.pair;
    const label = observer === observed ? `Ask about ${observed}` : `Ask what ${observer} knows of ${observed}`;
    const clear = (): void => {
      this.clear();
      redraw();
    };
    return card(
      "Ask",
      this.answer && button("Clear", clear, { class: "quiet", "aria-label": "Clear the answer" }),
      form(
        "field padded",
        (query) => void this.ask(query),
        textField(label, { required: "", pattern: ".*\\S.*", maxlength: 10_000, enterkeyhint: "send" }),
        h("button", { type: "submit" }, "Ask"),
      ),
      h("div", { class: "answer card-body" }, this.answer && this.drawAnswer(this.answer)),
    );
  }

  private drawAnswer({ content, end, error }: Answer): Child {
    const { sources = [], answered_by: by } = end ?? {};
    const isWaiting = !end && error === undefined;
    const toggle = (): void => {
      this.showsAll = !this.showsAll;
      redraw();
    };
    const author = by === "builtin" ? "Answered without a model" : `Answered by ${by ?? "the model"}`;
    return [
      h(
        "div",
        { role: "status", "aria-busy": String(isWaiting) },
        content !== "" && h("p", { class: "text", dir: "auto" }, content),
        content === "" && error === undefined && note(isWaiting ? "Asking…" : "The answer is empty."),
        errorText(error ?? null),
      ),
      end?.truncated && note("The answer was cut off at its limit of tokens."),
      end && note(`${author}, from ${count(sources.length, "source")}`),
      sources.slice(0, this.showsAll ? undefined : SOURCES_SHOWN).map((source) => quote(this.pair, source)),
      sources.length > SOURCES_SHOWN &&
        button(this.showsAll ? "Show fewer sources" : "Show all sources", toggle, { class: "quiet" }),
    ];
  }

  private async ask(query: string): Promise<void> {
    this.clear();
    const answer: Answer = { content: "", request: new AbortController() };
    [this.answer, this.showsAll] = [answer, false];
    redraw();
    try {
      await this.read(query, answer);
    } catch (error) {
      answer.error = error instanceof Error ? error.message : String(error);
    }
    if (!answer.end) answer.error ??= BROKE_OFF;
    redraw();
  }

  private async read(query: string, answer: Answer): Promise<void> {
    const { observer, observed } = this.pair;
    const { body } = await send(`${observerPath(this.pair)}/chat`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query, stream: true, ...(observed !== observer && { target: observed }) }),
      signal: answer.request.signal,
    });
    const parser = createParser({
      onEvent({ data }) {
        const event = JSON.parse(data) as ChatEvent;
        answer.content += event.delta?.content ?? "";
        answer.error ??= event.error;
        if (event.done) answer.end = event;
      },
    });
    const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
    // A connection that is cut says less than the error event that came before it.
    const next = async (): Promise<string | undefined> => (await reader?.read().catch(() => undefined))?.value;
    for (let chunk = await next(); chunk !== undefined; chunk = await next()) {
      parser.feed(chunk);
      redraw();
    }
  }
}
