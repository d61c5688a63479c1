export const WORKSPACE = "bench";

/** The `n`th item of its key, counted from 0. */
export interface Job {
  key: string;
  n: number;
  weight?: number;
  workspace?: string;
}

/** Items that arrive in rounds: one for each key, then the next for each key. */
export interface Block {
  prefix: string;
  keys: number;
  perKey: number;
  weight?: number;
}

export interface Fill {
  blocks: Block[];
  /** Weir only: the weight that opens a unit's gate. */
  threshold?: number;
  /** Weir only: the weight that ends a batch. Without it a run is one item. */
  batchWeight?: number;
  /** Weir only: the folder of another build to measure. */
  root?: string;
}

export const sizeOf = ({ blocks }: Fill): number => blocks.reduce((sum, { keys, perKey }) => sum + keys * perKey, 0);

export function jobsOf({ prefix, keys, weight }: Block, from: number, to: number): Job[] {
  return Array.from({ length: to - from }, (_, offset) => ({
    key: `${prefix}${(from + offset) % keys}`,
    n: Math.floor((from + offset) / keys),
    weight,
  }));
}

/** What the handlers saw. */
export class Ledger {
  handled = 0;
  /** Items that did not directly follow the one before them in their key: early, late or repeated. */
  disorder = 0;
  private readonly next = new Map<string, number>();

  record({ key, n }: Job): void {
    if (n !== (this.next.get(key) ?? 0)) this.disorder++;
    this.next.set(key, n + 1);
    this.handled++;
  }
}
