/**
 * `Promise.all` that fails with the error of the first in the list, not the first in time. Of statements sent
 * together, those after a failed one fail too, and only to say that the transaction is aborted.
 */
export async function together<T extends readonly unknown[] | []>(
  steps: T,
): Promise<{ -readonly [Step in keyof T]: Awaited<T[Step]> }> {
  for (const step of await Promise.allSettled<readonly unknown[]>(steps)) {
    if (step.status === "rejected") throw step.reason;
  }
  return Promise.all(steps);
}
