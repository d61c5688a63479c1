import { WeirError } from "../../../core/errors.js";

const MIB = 1024 * 1024;
/** Chat shrinks to a tenth or a twentieth. Only a bomb comes near this. */
const MAX_RATIO = 500;
const ANY_RATIO_BYTES = 64 * MIB;
const TIMES_THE_LIMIT = 4;
const MAX_ENTRIES = 100_000;
const MAX_DEPTH = 3;

/** What all the archives in one upload may hold together. Each method throws past its limit. */
export class Expansion {
  private received = 0;
  private expanded = 0;
  private entries = 0;

  constructor(private readonly maxUploadBytes: number) {}

  async *receive(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const piece of content) {
      this.received += piece.length;
      yield piece;
    }
  }

  addBytes(bytes: number): void {
    this.expanded += bytes;
    const most = TIMES_THE_LIMIT * this.maxUploadBytes;
    if (this.expanded > most) throw tooLarge(`expands to more than ${most} bytes`);
    if (this.expanded > Math.max(ANY_RATIO_BYTES, MAX_RATIO * this.received)) {
      throw tooLarge(`expands to more than ${MAX_RATIO} times its size`);
    }
  }

  addEntries(count: number): void {
    this.entries += count;
    if (this.entries > MAX_ENTRIES) throw tooLarge(`has more than ${MAX_ENTRIES} entries`);
  }

  /** `depth` counts the archives around the one that is to be opened. */
  enter(depth: number): void {
    if (depth >= MAX_DEPTH) throw tooLarge(`is packed more than ${MAX_DEPTH} levels deep`);
  }
}

function tooLarge(problem: string): WeirError {
  return new WeirError("too_large", `The archive ${problem}; unpack it, and import its files one by one`);
}
