import { redraw, reload, tell } from "./actions.js";
import { put, remove } from "./api.js";
import { h, type Child } from "./dom.js";
import { button, form } from "./forms.js";
import { errorText, note } from "./parts.js";
import { conclusionPath, type Conclusion, type Pair } from "./peer-pair.js";

interface Edit {
  kind: "correct" | "delete";
  conclusion: Conclusion;
  /** The address at which it began. */
  address: string;
  isSent?: boolean;
  error?: string;
}

/** Correcting or deleting one conclusion at a time. */
export class Editing {
  private edit: Edit | undefined;
  private address = "";

  constructor(
    private readonly pair: Pair,
    private readonly onDone: (id: string, correctionId: string | undefined) => void,
  ) {}

  /** New conclusions must not push the one that is being edited off the page, with what has been typed. */
  keepIn(conclusions: Conclusion[], address: string): Conclusion[] {
    this.address = address;
    if (this.edit?.address !== address) this.edit = undefined;
    const edited = this.edit?.conclusion;
    return !edited || conclusions.some(({ id }) => id === edited.id) ? conclusions : [...conclusions, edited];
  }

  buttons(conclusion: Conclusion): Child {
    const begin = (kind: Edit["kind"], label: string): HTMLElement =>
      button(
        label,
        () => {
          this.edit = { kind, conclusion, address: this.address };
          redraw();
          document.querySelector<HTMLElement>(".editor textarea, .confirmation .cancel")?.focus();
        },
        { class: "quiet", "data-key": kind },
      );
    return [conclusion.superseded_by === null && begin("correct", "Correct"), begin("delete", "Delete")];
  }

  editor({ id, content }: Conclusion): Child {
    const { edit } = this;
    if (edit?.kind !== "correct" || edit.conclusion.id !== id) return false;
    const save = async (text: string): Promise<string> =>
      (await put<Conclusion>(conclusionPath(this.pair, id), { content: text })).id;
    return form(
      "editor",
      (text) => void this.send(edit, () => save(text), "Corrected. The old wording is under Superseded."),
      h("textarea", { "aria-label": "The corrected conclusion", dir: "auto", rows: 3, required: "" }, content),
      errorText(edit.error ?? null),
      h("div", { class: "tools" }, h("button", { type: "submit", "data-tone": "busy" }, "Save"), this.cancel(edit)),
    );
  }

  confirmation({ id, level }: Conclusion): Child {
    const { edit } = this;
    if (edit?.kind !== "delete" || edit.conclusion.id !== id) return false;
    const erase = (): Promise<undefined> => remove(conclusionPath(this.pair, id));
    return form(
      "confirmation",
      () => void this.send(edit, erase, "Deleted."),
      note(
        "This also takes it out of cards, summaries and wiki pages, deletes what was inferred from it, and cannot be undone. ",
        level === "explicit" ? "Its messages stay." : "Its premises stay.",
      ),
      errorText(edit.error ?? null),
      h(
        "div",
        { class: "tools" },
        h("button", { type: "submit", "data-tone": "bad" }, "Delete for good"),
        this.cancel(edit),
      ),
    );
  }

  private cancel({ kind }: Edit): HTMLElement {
    const close = (): void => {
      const row = document.querySelector(".editor, .confirmation")?.closest("li");
      row?.querySelector<HTMLElement>(`button[data-key="${kind}"]`)?.focus();
      this.edit = undefined;
      redraw();
    };
    return button("Cancel", close, { class: "cancel" });
  }

  private async send(edit: Edit, request: () => Promise<string | undefined>, done: string): Promise<void> {
    if (edit.isSent) return;
    edit.isSent = true;
    try {
      const correctionId = await request();
      if (this.edit === edit) this.edit = undefined;
      tell(done, "good");
      this.onDone(edit.conclusion.id, correctionId);
      reload();
    } catch (error) {
      [edit.isSent, edit.error] = [false, error instanceof Error ? error.message : String(error)];
      redraw();
    }
  }
}
