import { digestOf } from "./json-lists.js";

/** The same words at the same time stand close together, so older ones can be forgotten. */
const REMEMBERED = 50_000;

/** Ids for a source that has none: what was said, by whom and when, and how often that came before. */
export class Repeats {
  private recent = new Map<string, number>();
  private older = new Map<string, number>();

  idOf(time: string, sender: string, text: string): string {
    const digest = digestOf([time, sender, text]);
    const count = (this.recent.get(digest) ?? this.older.get(digest) ?? 0) + 1;
    if (this.recent.size === REMEMBERED) [this.older, this.recent] = [this.recent, new Map<string, number>()];
    this.recent.set(digest, count);
    return `${digest} ${count}`;
  }
}
