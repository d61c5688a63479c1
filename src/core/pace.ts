const SLICE_MS = 8;

let sliceEnds: number | undefined;
let nextTurn: Promise<void> | undefined;

/**
 * Await it between pieces of a long computation. All callers share one time slice per turn of the event loop,
 * so however many there are, requests and lease renewals get their turn.
 */
export async function pace(): Promise<void> {
  for (;;) {
    nextTurn ??= new Promise((resolve) => {
      setImmediate(() => {
        sliceEnds = nextTurn = undefined;
        resolve();
      });
    });
    sliceEnds ??= performance.now() + SLICE_MS;
    if (performance.now() < sliceEnds) return;
    await nextTurn;
  }
}
