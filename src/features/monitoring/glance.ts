interface GlanceOptions {
  /** How long a caller waits for the answer. */
  patienceMs: number;
  /** How long an answer, or a failure, is used again. */
  keepMs: number;
}

/** Shares one `read` between all who ask at a time. A read that fails or is slow gives undefined. */
export function glance<T>(read: () => Promise<T>, { patienceMs, keepMs }: GlanceOptions): () => Promise<T | undefined> {
  let answer: Promise<T | undefined> | undefined;
  let staleAt = 0;
  return async () => {
    if (performance.now() >= staleAt) {
      staleAt = Infinity;
      answer = read()
        .catch(() => undefined)
        .finally(() => (staleAt = performance.now() + keepMs));
    }
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, patienceMs, undefined)));
    return Promise.race([answer, late]).finally(() => {
      clearTimeout(timer);
    });
  };
}
