import { changes } from "./actions.js";
import { ApiError } from "./api.js";
import { byId, h, patch, type Child, type Part, type View } from "./dom.js";
import { currentKey, setKey, workspaceOfKey } from "./key.js";
import { badge, empty, link } from "./parts.js";
import { currentPlace, href, type Place } from "./place.js";
import { signIn } from "./sign-in.js";
import { Workspace } from "./workspace.js";
import { workspacesView } from "./workspaces-view.js";

/** No event is sent when a gate opens or a lease changes, so the page also polls. */
const POLL_MS = 2000;
/** The least time between two refreshes for events, however many arrive. */
const REST_MS = 400;

const main = byId("main");
let workspace: Workspace | undefined;
/** The address of what `main` shows. */
let shown: string | undefined;
/** Draws what `main` shows again, if that has state of its own. */
let drawAgain: (() => void) | undefined;
let timer: number | undefined;
/** Counts refreshes, so that a slow one does not draw over a later one. */
let turn = 0;
let isLoading = false;
let isDue = false;
let needsKey = false;

function drawHeader(state: Child): void {
  const forget = h("button", { type: "button" }, "Forget key");
  forget.onclick = () => {
    useKey(undefined);
  };
  patch(byId("header"), [
    h("span", { class: "brand" }, link({}, h("img", { src: "dashboard/icon.svg", alt: "" }), "Weir")),
    workspace && workspaceOfKey() === undefined && link({}, "All workspaces"),
    h("div", { class: "tools" }, state, h("a", { href: "docs" }, "API"), currentKey() !== undefined && forget),
  ]);
}

function draw(address: string, content: Child | Part): void {
  drawAgain = typeof content === "function" ? draw.bind(null, address, content) : undefined;
  const hadFocus = main.contains(document.activeElement);
  const hasMoved = shown !== undefined && shown !== address;
  shown = address;
  patch(main, typeof content === "function" ? content() : content);
  // The focused element was removed. Focus `main`, so that the next Tab does not start from the top of the page.
  if (hadFocus && !main.contains(document.activeElement)) main.focus({ preventScroll: true });
  if (!hasMoved) return;
  const focused = document.activeElement;
  if (focused?.closest(".pager")) focused.closest(".card")?.scrollIntoView();
  else if (currentPlace().conclusion !== undefined)
    main.querySelector(".conclusions")?.closest(".card")?.scrollIntoView();
  else if (!focused?.closest(".choices, form")) scrollTo(0, 0);
}

function enter(id: string | undefined): void {
  if (workspace?.id === id) return;
  workspace?.close();
  workspace = id === undefined ? undefined : new Workspace(id);
  document.title = id === undefined ? "Weir" : `${id} · Weir`;
}

function useKey(key: string | undefined): void {
  setKey(key);
  enter(undefined);
  void refresh();
}

function askForKey(refusal: string): void {
  needsKey = true;
  enter(undefined);
  drawHeader(null);
  patch(byId("problem"), null);
  draw("key", signIn(currentKey() === undefined ? undefined : refusal, useKey));
  byId("key").focus();
}

async function load(place: Place): Promise<View | Error> {
  try {
    return await (workspace ? workspace.view({ ...place, workspace: workspace.id }) : workspacesView(place));
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

function show(place: Place, content: View | Error): void {
  const address = href(place);
  const heading = (): Child => workspace?.heading(place);
  const isAway = content instanceof ApiError && (content.status === 0 || content.status >= 500);
  drawHeader(isAway ? badge("bad", "Offline") : badge("good", "Live"));
  patch(byId("problem"), isAway && h("p", {}, `${content.message}. Trying again; what you see may be out of date.`));
  if (!(content instanceof Error)) {
    draw(address, typeof content === "function" ? () => [heading(), content()] : [heading(), content]);
    if (!document.hidden) workspace?.feed.start();
  } else if (!isAway || shown !== address)
    draw(address, [heading(), h("div", { class: "card" }, empty(content.message))]);
}

async function refresh(): Promise<void> {
  clearTimeout(timer);
  const mine = ++turn;
  [isLoading, isDue, needsKey] = [true, false, false];
  const place = currentPlace();
  place.workspace ??= workspaceOfKey();
  enter(place.workspace);
  const content = await load(place);
  if (mine !== turn) return;
  isLoading = false;
  if (content instanceof ApiError && content.status === 401) askForKey(content.message);
  else show(place, content);
  schedule();
}

function schedule(): void {
  clearTimeout(timer);
  if (!isLoading && !needsKey && !document.hidden) timer = setTimeout(() => void refresh(), isDue ? REST_MS : POLL_MS);
}

changes.addEventListener("change", () => {
  if (isDue) return;
  isDue = true;
  schedule();
});
changes.addEventListener("reload", () => void refresh());
changes.addEventListener("redraw", () => drawAgain?.());
addEventListener("hashchange", () => void refresh());
// A browser allows few connections to one server, so a hidden tab gives its stream up.
document.addEventListener("visibilitychange", () => {
  if (document.hidden) workspace?.feed.stop();
  else if (!needsKey) void refresh();
});
void refresh();
