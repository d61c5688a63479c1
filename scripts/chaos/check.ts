/** Judges a history. It shares no code with Weir, and takes from Weir's own counts and events nothing on trust. */
import { POISON, type Event, type History, type Item, type Sent } from "./history.js";

const SUMMARY_EVERY = 20;

export interface Violation {
  promise: keyof typeof CHECKS;
  detail: string;
}

type Check = (history: History) => Iterable<string>;

export const CHECKS = {
  "every acknowledged message is stored once": storedOnce,
  "results commit once": committedOnce,
  "results commit in order": committedInOrder,
  "counters equal a recount": countedRight,
  "no event is missing": eventsWhole,
  "what is erased stays gone": erasedWhole,
  "everything drains by itself": drained,
  "nothing else goes wrong": ({ journal }) => journal.surprises,
} satisfies Record<string, Check>;

export function check(history: History): Violation[] {
  return Object.entries<Check>(CHECKS).flatMap(([promise, find]) =>
    [...find(history)].map((detail) => ({ promise: promise as Violation["promise"], detail })),
  );
}

function groupBy<T>(things: T[], keyOf: (thing: T) => string): (key: string) => T[] {
  const groups = new Map<string, T[]>();
  for (const thing of things) {
    const group = groups.get(keyOf(thing)) ?? [];
    group.push(thing);
    groups.set(keyOf(thing), group);
  }
  return (key) => groups.get(key) ?? [];
}

function kept({ journal }: History): Sent[] {
  return journal.sent.filter(({ session }) => !journal.erased.includes(session));
}

/** Finds the queue items of one observer and message. */
function itemsOf({ items }: History): (observer: string, message: Sent) => Item[] {
  const find = groupBy(items, ({ type, observer, messageId }) => [type, observer, messageId].join());
  return (observer, { id }) => find(["representation", observer, id].join());
}

function* storedOnce(history: History): Iterable<string> {
  const copies = groupBy(history.messages, ({ content }) => content);
  const reached = new Map<string, number>();
  for (const { id, session, peer, content } of kept(history)) {
    const [stored, ...more] = copies(content);
    if (!stored || more.length > 0) yield `${content} is stored ${copies(content).length} times`;
    else if (stored.id !== id || stored.session !== session || stored.peer !== peer) yield `${content} has changed`;
    else if (stored.position < (reached.get(`${session} ${peer}`) ?? 0)) yield `${content} is stored out of order`;
    reached.set(`${session} ${peer}`, stored?.position ?? 0);
  }
  const acknowledged = new Set(history.journal.sent.map(({ id }) => id));
  for (const { id, content } of history.messages) if (!acknowledged.has(id)) yield `${content} was never acknowledged`;
}

function* committedOnce(history: History): Iterable<string> {
  const results = groupBy(history.results, ({ observer, content }) => `${observer} ${content}`);
  const items = itemsOf(history);
  for (const message of history.journal.sent) {
    const erased = history.journal.erased.includes(message.session);
    for (const observer of message.observers) {
      const commits = results(`${observer} ${message.content}`).length;
      const states = items(observer, message).map(({ state }) => state);
      const right = erased ? commits <= 1 : states.length === 1 && commits === Number(states[0] === "completed");
      if (!right) yield `${message.content}, for ${observer}: ${commits} commits, and items [${states.join()}]`;
    }
  }
}

function* committedInOrder(history: History): Iterable<string> {
  const places = new Map(kept(history).map((message, place) => [message.content, { message, place }]));
  const retried = new Set(history.journal.retried);
  const items = itemsOf(history);
  const reached = new Map<string, number>();
  for (const { observer, content } of history.results) {
    const { message, place = 0 } = places.get(content) ?? {};
    if (!message || items(observer, message).some(({ id }) => retried.has(id))) continue;
    const unit = [message.session, observer, message.peer].join();
    if (place < (reached.get(unit) ?? 0)) yield `${content}, for ${observer}, came after a later message`;
    else reached.set(unit, place);
  }
}

function* countedRight({ journal, workspaces }: History): Iterable<string> {
  yield* journal.miscounts;
  for (const { id, statuses, recount } of workspaces) {
    for (const [name, count] of Object.entries(recount)) {
      const wrong = statuses.find((status) => status[name] !== count);
      if (wrong) yield `${id} reports ${String(wrong[name])} ${name}, and has ${count}`;
    }
  }
}

function* eventsWhole(history: History): Iterable<string> {
  for (const { id, streamed, logged } of history.workspaces) {
    const same = streamed.length === logged.length && streamed.every((event, index) => event.id === logged[index]);
    if (!same) yield `The stream of ${id} gave ${streamed.length} events, which are not its log's ${logged.length}`;
  }
  const subjectsOf = ({ type, data }: Event): string[] =>
    (data.message_ids ?? [data.operation_id ?? data.id]).map((id) => [type, data.observer_id, id].join());
  const told = groupBy(
    history.workspaces.flatMap(({ streamed }) => streamed.flatMap(subjectsOf)),
    (subject) => subject,
  );
  const results = groupBy(history.results, ({ observer, content }) => `${observer} ${content}`);
  for (const { id, content, observers } of history.journal.sent) {
    for (const type of ["captured", "indexed"]) {
      if (told(`${type},,${id}`).length !== 1) yield `${content} has ${told(`${type},,${id}`).length} ${type} events`;
    }
    for (const observer of observers) {
      const [events, commits] = [told(`extracted,${observer},${id}`).length, results(`${observer} ${content}`).length];
      if (events !== commits)
        yield `${content}, for ${observer}, has ${events} extracted events for ${commits} commits`;
    }
  }
  for (const { id, state } of history.items) {
    if (state === "failed" && told(`operation_failed,,${id}`).length === 0) yield `Operation ${id} failed in silence`;
  }
  for (const session of history.journal.erased) {
    if (told(`forgotten,,${session}`).length === 0) yield `The erasure of ${session} has no event`;
  }
}

function* erasedWhole({ journal, messages, remembered, summarised, items }: History): Iterable<string> {
  const traces = {
    messages: new Set(messages.map(({ session }) => session)),
    conclusions: new Set(remembered),
    summaries: new Set(Object.keys(summarised)),
    work: new Set(items.filter(({ type }) => type !== "erasure").map(({ session }) => session)),
  };
  for (const session of journal.erased) {
    for (const [what, sessions] of Object.entries(traces)) if (sessions.has(session)) yield `${session} has ${what}`;
  }
}

function* drained(history: History): Iterable<string> {
  const { journal, items, summarised } = history;
  const poisoned = new Set(journal.sent.filter(({ content }) => content.includes(POISON)).map(({ id }) => id));
  for (const { id, type, state, messageId, error } of items) {
    const excused =
      state === "completed" ||
      (state === "cancelled" && journal.cancelled.includes(id)) ||
      (state === "failed" && type === "representation" && poisoned.has(messageId ?? ""));
    if (!excused) yield `Operation ${id}, a ${type}, is ${state}: ${error ?? "no error"}`;
  }
  const sent = kept(history);
  const inSession = groupBy(sent, ({ session }) => session);
  for (const session of new Set(sent.map(({ session }) => session))) {
    const { length } = inSession(session);
    const [through, due] = [summarised[session] ?? 0, length - (length % SUMMARY_EVERY)];
    if (through !== due) yield `${session} is summarised through ${through}, not ${due}`;
  }
}
