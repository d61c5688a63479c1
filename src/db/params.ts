/** Collects the values of a statement that is put together from parts, so that none of them enters its text. */
export class Params {
  readonly values: unknown[] = [];

  /** Returns the placeholder for the value. */
  add(value: unknown): string {
    return `$${this.values.push(value)}`;
  }
}
