/** After this many answers in a row, calls may be twice as large. */
const ANSWERS_TO_GROW = 10;

/** How much input a model has managed in one call, so that each batch need not find that out again. */
export class Size {
  /** In tokens. A single line that is larger still gets a call. */
  room = Infinity;
  private largestAnswered = 0;
  private answersInRow = 0;

  answered(tokens: number): void {
    this.largestAnswered = Math.max(this.largestAnswered, tokens);
    if (++this.answersInRow % ANSWERS_TO_GROW === 0) this.room *= 2;
  }

  /** Goes back to the size that last worked, or to half if this call was no larger. */
  tooMuch(tokens: number): void {
    const worked = this.largestAnswered < tokens ? this.largestAnswered : 0;
    this.room = Math.min(this.room, Math.max(worked, Math.ceil(tokens / 2)));
    this.largestAnswered = 0;
    this.answersInRow = 0;
  }
}
