import { redraw, reload, tell } from "./actions.js";
import { h, type Child } from "./dom.js";
import { button } from "./forms.js";
import { errorText, type Tone } from "./parts.js";

interface Submit {
  label: string;
  tone: Tone;
  /** Gets the named fields' texts, and returns what to tell the user. */
  send(fields: Partial<Record<string, string>>): Promise<string>;
}

/** The one form that a button has opened, with the server's objection to it. Leaving the address closes it. */
export class OpenForm {
  private open: { key: string; address: string; isSent?: boolean; error?: string } | undefined;

  opener(key: string, label: string, attributes: Record<string, string> = {}): HTMLElement {
    const begin = (): void => {
      this.open = { key, address: location.hash };
      redraw();
      document.querySelector<HTMLElement>(".open-form :is(input, .cancel)")?.focus();
    };
    return button(label, begin, { "data-key": key, ...attributes });
  }

  /** Nothing, unless the form with this key is open. */
  draw(key: string, submit: Submit, ...children: Child[]): Child {
    if (this.open?.address !== location.hash) this.open = undefined;
    if (this.open?.key !== key) return false;
    const cancel = (): void => {
      this.open = undefined;
      redraw();
      document.querySelector<HTMLElement>(`button[data-key="${key}"]`)?.focus();
    };
    const form = h(
      "form",
      { class: "open-form", "data-key": key },
      children,
      errorText(this.open.error ?? null),
      h(
        "div",
        { class: "tools" },
        h("button", { type: "submit", "data-tone": submit.tone }, submit.label),
        button("Cancel", cancel, { class: "cancel" }),
      ),
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      const fields = (event.currentTarget as HTMLElement).querySelectorAll<HTMLInputElement>("[name]");
      void this.send(submit, Object.fromEntries([...fields].map(({ name, value }) => [name, value.trim()])));
    };
    return form;
  }

  private async send(submit: Submit, fields: Record<string, string>): Promise<void> {
    const { open } = this;
    if (!open || open.isSent) return;
    open.isSent = true;
    try {
      tell(await submit.send(fields), "good");
      if (this.open === open) this.open = undefined;
      reload();
    } catch (error) {
      [open.isSent, open.error] = [false, error instanceof Error ? error.message : String(error)];
      redraw();
    }
  }
}
