import { MARK, POISON, WATCHER, WORKSPACES } from "./history.js";
import { request } from "./http.js";
import { Random } from "./random.js";
import { until, type Site } from "./site.js";

const SESSIONS_AT_ONCE = 8;
const SESSION_MESSAGES = 120;
const SPEAKERS = 2;
/** Few, so that the units of different sessions write to the same peer's memory. */
const PEERS = ["ada", "ben", "cy", "dee", "eli"];

interface Chat {
  workspace: string;
  session: string;
}

/** Clients that fill one session after another, each session by two at once. */
export class Load {
  /** Clients wait once they have begun this many messages, which keeps them in step with the faults. */
  allowed = 0;
  begun = 0;
  /** The sessions that have all their messages, the latest last. */
  readonly finished: Chat[] = [];
  private sessions = 0;

  constructor(
    private readonly site: Site,
    private readonly total: number,
  ) {}

  async run(): Promise<void> {
    const lane = async (): Promise<void> => {
      while (this.sessions * SESSION_MESSAGES < this.total) await this.chat(this.sessions++);
    };
    await Promise.all(Array.from({ length: SESSIONS_AT_ONCE }, lane));
  }

  private async chat(number: number): Promise<void> {
    const random = new Random(this.site.seed, `session ${number}`);
    const chat = { workspace: WORKSPACES[number % WORKSPACES.length] ?? "", session: `s${number}` };
    const watchers = random.oneIn(3) ? [WATCHER] : [];
    if (watchers.length > 0) {
      const body = { id: chat.session, peers: { [WATCHER]: { observe_others: true } } };
      await request(this.site, `${chat.workspace}/sessions`, { body });
    }
    const size = Math.min(SESSION_MESSAGES, this.total - number * SESSION_MESSAGES);
    const speakers = random.shuffle(PEERS).slice(0, SPEAKERS);
    await Promise.all(
      speakers.map((peer, index) => this.speak(chat, peer, watchers, Math.floor((size + index) / SPEAKERS))),
    );
    this.finished.push(chat);
  }

  private async speak(chat: Chat, peer: string, watchers: string[], count: number): Promise<void> {
    const { site } = this;
    const random = new Random(site.seed, `${chat.session} ${peer}`);
    for (let n = 0; n < count;) {
      await until(site, () => this.begun < this.allowed);
      const idempotencyKey = `${peer} ${n}`;
      const length = Math.min(random.oneIn(2) ? 1 : random.between(2, 12), count - n);
      const messages = Array.from({ length }, () => {
        const content = `${MARK} ${chat.session} ${peer} n${n++}`;
        return { peer_id: peer, content: random.oneIn(1000) ? `${content} ${POISON}` : content };
      });
      this.begun += length;
      const post = async (): Promise<string[]> => {
        const path = `${chat.workspace}/sessions/${chat.session}/messages`;
        const stored = await request<{ id: string }[]>(site, path, { body: { messages }, idempotencyKey });
        return stored?.map(({ id }) => id) ?? [];
      };
      // Now and then a client does not wait for its first try to fail.
      const [ids, twin = ids] = await Promise.all([post(), random.oneIn(20) ? post() : undefined]);
      if (twin.join() !== ids.join())
        site.journal.surprises.push(`${chat.session} ${idempotencyKey} got two sets of ids`);
      for (const [index, id] of ids.entries()) {
        const content = messages[index]?.content ?? "";
        site.journal.sent.push({ ...chat, id, peer, content, observers: [peer, ...watchers] });
      }
    }
  }
}
