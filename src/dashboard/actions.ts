import { byId, h } from "./dom.js";

const NOTICE_MS = 8000;

/** Fires "change", "reload" and "redraw", as the functions below say. */
export const changes = new EventTarget();

let noticeTimer: number | undefined;
const running = new Set<EventTarget | null>();

/** The server has something new. Many calls lead to one refresh, soon. */
export function changed(): void {
  changes.dispatchEvent(new Event("change"));
}

/** The user waits for something that the server has. */
export function reload(): void {
  changes.dispatchEvent(new Event("reload"));
}

/** Only the page's own state has changed. Draws at once, from what was last loaded. */
export function redraw(): void {
  changes.dispatchEvent(new Event("redraw"));
}

export function tell(text: string, tone: "good" | "bad"): void {
  const notice = byId("notice");
  notice.replaceChildren(h("p", { "data-tone": tone }, text));
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => {
    notice.replaceChildren();
  }, NOTICE_MS);
}

/** A button that runs `act` and shows its message. `subject` lets a screen reader tell buttons with one label apart. */
export function action(label: string, subject: string, act: () => Promise<string>): HTMLElement {
  const button = h("button", { type: "button", "aria-label": `${label} ${subject}` }, label);
  button.onclick = async ({ currentTarget }) => {
    // Not `disabled`, which would drop the focus.
    if (running.has(currentTarget)) return;
    running.add(currentTarget);
    try {
      tell(await act(), "good");
    } catch (error) {
      tell(`${label} failed: ${error instanceof Error ? error.message : String(error)}`, "bad");
    }
    running.delete(currentTarget);
    changed();
  };
  return button;
}
