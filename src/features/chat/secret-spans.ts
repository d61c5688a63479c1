import { z } from "zod";
import { pace } from "../../core/pace.js";
import type { Transaction } from "../../db/database.js";
import { MASK, maskSecrets } from "../speech/secrets.js";
import { maskSpans } from "../speech/secrets/spans.js";
import type { SessionRef } from "./resource.js";

/**
 * Some secrets are known only by the message before, which asked for them or told them first. When that one is erased,
 * the next notes where its secrets stand. These are offsets into its own text, so nothing of the erased one is kept.
 */

const offset = z.int32().min(0);
export const secretSpans = z.array(z.tuple([offset, offset]).refine(([start, end]) => start <= end));
export type SecretSpans = z.output<typeof secretSpans>;

/** The content of the message before `m`. */
export const PREVIOUS_CONTENT = `(
  select p.content from weir.messages p
  where p.workspace_id = m.workspace_id and p.session_id = m.session_id and p.position < m.position
  order by p.position desc limit 1)`;

export interface WithSpans {
  content: string;
  secret_spans?: SecretSpans | null;
}

/** The content with its noted secrets masked. Those that show in the text are yet to be found. */
export function withSpansMasked({ content, secret_spans }: WithSpans): string {
  return maskSpans(content, secret_spans?.map(([start, end]) => ({ start, end })) ?? []);
}

/** What a message has to note once `previous` is gone. Undefined if it would be masked just the same. */
export function spansToNote(message: WithSpans, previous: string): SecretSpans | undefined {
  const text = withSpansMasked(message);
  const masked = maskSecrets(text, previous);
  return masked === text || masked === maskSecrets(text) ? undefined : spansBehind(message.content, masked);
}

export function secretsOf(message: WithSpans, previous = ""): string[] {
  const masked = maskSecrets(withSpansMasked(message), previous);
  return spansBehind(message.content, masked).map(([start, end]) => message.content.slice(start, end));
}

/** The spans of `text` whose masking gives `masked`. */
function spansBehind(text: string, masked: string): SecretSpans {
  const [first = "", ...rest] = masked.split(MASK);
  let done = first.length;
  return rest.map((kept, place) => {
    const start = done;
    const end = place === rest.length - 1 ? text.length - kept.length : text.indexOf(kept, start);
    done = end + kept.length;
    return [start, end];
  });
}

/** Deletes messages of one session, and leaves the secrets of those that follow them masked. */
export async function deleteMessages(tx: Transaction, ref: SessionRef & { ids: string[] }): Promise<void> {
  const followers = await tx.query<WithSpans & { id: string; previous: string }>(
    `with gone as (delete from weir.messages where workspace_id = $1 and id = any($3) returning position, content)
     select later.*, gone.content as previous from gone cross join lateral (
       select id, content, secret_spans from weir.messages
       where workspace_id = $1 and session_id = $2 and position > gone.position order by position limit 1) later
     where later.id <> all($3)`,
    [ref.workspaceId, ref.sessionId, ref.ids],
  );
  for (const follower of followers) {
    await pace();
    const spans = spansToNote(follower, follower.previous);
    if (!spans) continue;
    await tx.query("update weir.messages set secret_spans = $3 where workspace_id = $1 and id = $2", [
      ref.workspaceId,
      follower.id,
      JSON.stringify(spans),
    ]);
  }
}
