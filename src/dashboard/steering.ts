import { action } from "./actions.js";
import { post, workspacePath, type Schemas } from "./api.js";
import { count } from "./format.js";

type Selection = Schemas["UnitSelection"];

export function flushButton(workspace: string, subject: string, selection: Selection): HTMLElement {
  return action("Flush", subject, async () => {
    const { released_items } = await post<Schemas["FlushResult"]>(`${workspacePath(workspace)}/queue/flush`, selection);
    return released_items > 0 ? `Let ${count(released_items, "item")} through.` : "Nothing was below the threshold.";
  });
}

/** One button for both, so that it keeps the focus when it turns from Pause to Resume. */
export function pauseButton(workspace: string, subject: string, selection: Selection, paused: boolean): HTMLElement {
  const button = action(paused ? "Resume" : "Pause", subject, async () => {
    await post(`${workspacePath(workspace)}/queue/${paused ? "resume" : "pause"}`, selection);
    return paused ? `Resumed ${subject}.` : `Paused ${subject}. Running batches finish.`;
  });
  button.dataset.key = "pause";
  return button;
}

export function selectionOf({ created_at: _, ...fields }: Schemas["Pause"]): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).filter((field): field is [string, string] => field[1] !== null));
}

/** Whether a pause was made with just this selection. */
export function isPaused(pauses: Schemas["Pause"][], selection: Selection): boolean {
  const spell = (fields: object): string => JSON.stringify(fields, Object.keys(fields).sort());
  return pauses.some((pause) => spell(selectionOf(pause)) === spell(selection));
}
