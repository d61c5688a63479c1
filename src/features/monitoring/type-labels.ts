const MAX_OWN_TYPES = 50;
/** No task type can have this name. */
const OTHER = "(other)";

/** Users can declare any number of task types, so only the first that a process meets get a label of their own. */
export class TypeLabels {
  private readonly names = new Set<string>();
  private room = MAX_OWN_TYPES;

  /** For the types in this process's code, which do not count against the limit. */
  add(name: string): void {
    this.names.add(name);
  }

  /** Takes a public name or a stored one, which may end in its workspace. */
  of(taskType: string): string {
    if (this.names.has(taskType)) return taskType;
    const [name = taskType] = taskType.split("@");
    if (this.names.has(name)) return name;
    if (this.room === 0) return OTHER;
    this.room--;
    this.names.add(name);
    return name;
  }

  all(): string[] {
    return [...this.names];
  }
}
