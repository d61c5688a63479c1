/** After this many answers in a row, one call may be twice as large. */
const ANSWERS_TO_GROW = 10;

/** How much input a model has managed in one call, so that each batch need not find that out again. */
export class Size {
  private managed = Infinity;
  private largestAnswered = 0;
  private answersInRow = 0;
  private mayTryMore = false;

  /** In tokens. A single line that is larger still gets a call. */
  get room(): number {
    return this.mayTryMore ? 2 * this.managed : this.managed;
  }

  /** Only one call tries a larger size, since each that fails may take the whole time limit. */
  taken(tokens: number): void {
    if (tokens > this.managed) this.mayTryMore = false;
  }

  answered(tokens: number): void {
    this.largestAnswered = Math.max(this.largestAnswered, tokens);
    this.managed = Math.max(this.managed, Math.min(tokens, 2 * this.managed));
    if (++this.answersInRow % ANSWERS_TO_GROW === 0) this.mayTryMore = true;
  }

  /** Goes back to the size that last worked, or to half if this call was no larger. */
  tooMuch(tokens: number): void {
    const worked = this.largestAnswered < tokens ? this.largestAnswered : 0;
    this.managed = Math.min(this.managed, Math.max(worked, Math.ceil(tokens / 2)));
    this.largestAnswered = 0;
    this.answersInRow = 0;
    this.mayTryMore = false;
  }
}
