import type { Settings } from "../../../core/settings/schema.js";
import { countTokens } from "../../../core/tokens.js";
import { resolveConfiguration, type Configuration, type Resolved } from "../../chat/configuration.js";
import { factsInstructions } from "../../conclusions/derive/prompt.js";
import { MAX_BATCH_ITEMS, UNGATED_BATCH_TOKENS } from "../../conclusions/derive/task.js";
import { CONTEXT_LENGTH, CONTEXT_MESSAGES } from "../../conclusions/derive/turns.js";
import { summaryInstructions } from "../../summaries/by-model.js";
import { SUMMARY_KINDS, type SummaryKind } from "../../summaries/work.js";
import type { RowOf } from "../rows.js";

interface SessionSoFar {
  messages: number;
  tokens: number;
  /** The session's tokens when each summary was last made. */
  summarised: Record<SummaryKind, number>;
  /** Each sender's open batch. */
  batches: Map<string, { items: number; tokens: number }>;
  recent: { peerId: string; tokens: number }[];
}

/** Past this much text, tokens are reckoned at the rate seen so far. */
const COUNTED_BYTES = 1024 * 1024;
/** A message's speaker, time and punctuation in a prompt. */
const LINE_TOKENS = 24;
const CHARACTERS_PER_TOKEN = 4;
const OPEN_SESSIONS = 10_000;

/** The calls for facts and summaries that a model would get for new messages, if each sender only observes itself. */
export class Estimate {
  readonly total = { model_calls: 0, prompt_tokens: 0, message_tokens: 0 };
  private readonly counted = { bytes: 0, tokens: 0 };
  private readonly sessions = new Map<string, SessionSoFar>();

  private constructor(
    private readonly settings: Settings,
    private readonly workspace: Configuration | undefined,
    private readonly instructions: { facts: number; summary: number },
  ) {}

  static async start(settings: Settings, workspace?: Configuration): Promise<Estimate> {
    const { instructions, instructionsFor } = resolveConfiguration(settings, [workspace]);
    return new Estimate(settings, workspace, {
      facts: await countTokens(factsInstructions("peer", instructions)),
      summary: await countTokens(summaryInstructions(settings.SUMMARY_MAX_TOKENS_SHORT, instructionsFor.summary)),
    });
  }

  async add({ session_id, peer_id, content, configuration, unobserved }: RowOf<"new">): Promise<void> {
    const tokens = await this.tokensOf(content);
    const session = this.session(session_id);
    const resolved = resolveConfiguration(this.settings, [configuration, this.workspace]);
    this.total.message_tokens += tokens;
    if (resolved.reasoning && !unobserved) this.derive(session, peer_id, tokens);
    session.recent = [...session.recent, { peerId: peer_id, tokens }].slice(-CONTEXT_MESSAGES);
    session.messages++;
    session.tokens += tokens + LINE_TOKENS;
    if (resolved.summary) this.summarise(session, resolved);
  }

  private derive({ batches, recent }: SessionSoFar, peerId: string, tokens: number): void {
    const batch = batches.get(peerId) ?? { items: 0, tokens: 0 };
    if (batch.items++ === 0) this.call(this.instructions.facts);
    batch.tokens += tokens;
    const context = recent.slice(recent.findLastIndex((said) => said.peerId === peerId) + 1);
    const lines = [tokens, ...context.map((said) => Math.min(said.tokens, CONTEXT_LENGTH / CHARACTERS_PER_TOKEN))];
    for (const line of lines) this.total.prompt_tokens += line + LINE_TOKENS;
    const threshold = this.settings.DERIVER_REPRESENTATION_BATCH_MAX_TOKENS || UNGATED_BATCH_TOKENS;
    if (batch.tokens >= threshold || batch.items === MAX_BATCH_ITEMS) batches.delete(peerId);
    else batches.set(peerId, batch);
  }

  private summarise(session: SessionSoFar, { summaryEvery }: Resolved): void {
    const longest = { short: this.settings.SUMMARY_MAX_TOKENS_SHORT, long: this.settings.SUMMARY_MAX_TOKENS_LONG };
    for (const kind of SUMMARY_KINDS.filter((due) => session.messages % summaryEvery[due] === 0)) {
      const before = session.summarised[kind];
      // The summary so far is taken as a quarter of what it covers, up to half its limit.
      const earlier = Math.round(Math.min(before / 4, longest[kind] / 2));
      this.call(this.instructions.summary + earlier + session.tokens - before);
      session.summarised[kind] = session.tokens;
    }
  }

  private call(tokens: number): void {
    this.total.model_calls++;
    this.total.prompt_tokens += tokens;
  }

  private session(id: string): SessionSoFar {
    const fresh = { messages: 0, tokens: 0, summarised: { short: 0, long: 0 }, batches: new Map(), recent: [] };
    const session: SessionSoFar = this.sessions.get(id) ?? fresh;
    // Bounds memory. A session that returns after this counts as a new one.
    if (session === fresh && this.sessions.size === OPEN_SESSIONS) this.sessions.clear();
    this.sessions.set(id, session);
    return session;
  }

  private async tokensOf(text: string): Promise<number> {
    const { counted } = this;
    const bytes = Buffer.byteLength(text);
    if (counted.bytes >= COUNTED_BYTES) return Math.ceil((bytes * counted.tokens) / counted.bytes);
    const tokens = await countTokens(text);
    counted.bytes += bytes;
    counted.tokens += tokens;
    return tokens;
  }
}
