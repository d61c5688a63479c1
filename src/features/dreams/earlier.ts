import { pace } from "../../core/pace.js";
import { termsOf } from "./similar.js";

/** Only a term's newest holders are looked at, which bounds the work that a common term causes. */
const MAX_HOLDERS = 200;

export interface Entry {
  id: string;
  seq: number;
  vector?: Int8Array;
  /** Zero between rankings. A map of scores would cost more than all else in one. */
  score: number;
}

/** An index of conclusions to compare others with. It only suggests ids, so one that has since gone does no harm. */
export class Earlier {
  /** In the order stored, as are the holders of each term. */
  readonly entries: Entry[] = [];
  private readonly holders = new Map<string, Entry[]>();
  private readonly known = new Set<string>();

  async add(conclusions: { id: string; seq: number; content: string }[]): Promise<void> {
    for (const { id, seq, content } of conclusions) {
      if (this.known.has(id)) continue;
      await pace();
      const entry = { id, seq, score: 0 };
      this.known.add(id);
      insert(this.entries, entry);
      for (const term of termsOf(content)) {
        const holders = this.holders.get(term);
        if (holders) insert(holders, entry);
        else this.holders.set(term, [entry]);
      }
    }
  }

  /** Those that share the most, and the rarest, terms with the text. */
  mostSimilar(text: string, limit: number): Entry[] {
    const scored: Entry[] = [];
    for (const term of termsOf(text)) {
      const holders = this.holders.get(term) ?? [];
      const weight = 1 / Math.log2(1 + holders.length);
      for (const holder of holders.slice(-MAX_HOLDERS)) {
        if (holder.score === 0) scored.push(holder);
        holder.score += weight;
      }
    }
    return takeBest(scored, limit);
  }
}

function insert(entries: Entry[], entry: Entry): void {
  entries.splice(entries.findLastIndex(({ seq }) => seq < entry.seq) + 1, 0, entry);
}

/** The highest scores first, and of equal ones the newest. It sets all scores back to zero. */
export function takeBest(scored: Entry[], limit: number): Entry[] {
  const top: Entry[] = [];
  for (const entry of scored) {
    const at = top.findLastIndex(({ score, seq }) => (score - entry.score || seq - entry.seq) > 0) + 1;
    if (at >= limit) continue;
    top.splice(at, 0, entry);
    if (top.length > limit) top.pop();
  }
  for (const entry of scored) entry.score = 0;
  return top;
}
