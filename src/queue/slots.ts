/** A worker's capacity: some slots belong to one task type each, and all types share the rest. */
export class Slots {
  private readonly running = new Map<string, number>();
  private readonly reserved: Map<string, number>;

  constructor(
    private readonly total: number,
    reserved: Record<string, number>,
  ) {
    this.reserved = new Map(Object.entries(reserved));
  }

  /** Returns the function that frees the slot. */
  take(taskType: string): () => void {
    const add = (count: number): void => void this.running.set(taskType, (this.running.get(taskType) ?? 0) + count);
    add(1);
    return () => {
      add(-1);
    };
  }

  /** How many units one claim may take, of any mix of the types that it admits. */
  vacancy(): { count: number; admits: (taskType: string) => boolean } {
    const unused = (taskType: string): number => (this.reserved.get(taskType) ?? 0) - (this.running.get(taskType) ?? 0);
    const spare = [...this.reserved.keys()].map(unused).filter((count) => count > 0);
    const shared = [...this.running.values(), ...spare].reduce((left, count) => left - count, this.total);
    if (shared > 0) return { count: shared, admits: () => true };
    return { count: spare.length > 0 ? Math.min(...spare) : 0, admits: (taskType) => unused(taskType) > 0 };
  }
}
