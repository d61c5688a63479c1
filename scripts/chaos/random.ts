import { createHash } from "node:crypto";

/** Numbers that follow from a seed and a name, so that one part's draws never shift another's. */
export class Random {
  private drawn = 0;

  constructor(
    private readonly seed: number,
    private readonly name: string,
  ) {}

  /** From `least` through `most`. */
  between(least: number, most: number): number {
    const digest = createHash("sha256").update(`${this.seed} ${this.name} ${this.drawn++}`).digest();
    return least + (digest.readUInt32BE() % (most - least + 1));
  }

  oneIn(count: number): boolean {
    return this.between(1, count) === 1;
  }

  pick<T>(choices: readonly T[]): T | undefined {
    return choices[this.between(0, Math.max(choices.length - 1, 0))];
  }

  shuffle<T>(items: readonly T[]): T[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.between(0, left.length - 1), 1));
  }
}
