import type { Lab } from "./lab.ts";
import { median } from "./measure.ts";
import { RATE, type Sample, type Trial } from "./scenarios/scenario.ts";

export interface Result {
  trial: Trial;
  samples: Sample[];
  /** Why it has no figure. */
  error?: string;
}

export const medianOf = ({ samples }: Result, value: string): number =>
  median(samples.map(({ values }) => values[value] ?? NaN));

/** Runs every trial once in each round, so that a slow spell of the machine falls on all alike. */
export async function runRounds(lab: Lab, trials: Trial[], rounds: number, signal: AbortSignal): Promise<Result[]> {
  const results = trials.map((trial): Result => ({ trial, samples: [] }));
  let playing = results;
  for (let round = 1; round <= rounds; round++) {
    for (const result of round % 2 === 1 ? playing : playing.toReversed()) {
      console.error(`Round ${round} of ${rounds}: ${result.trial.name}`);
      try {
        const sample = await result.trial.run(lab);
        if (sample.disorder && result.trial.system === "weir") throw new Error(`${sample.disorder} items out of order`);
        result.samples.push(sample);
      } catch (error) {
        result.error = error instanceof Error ? error.message : String(error);
      }
      signal.throwIfAborted();
    }
    const sound = playing.filter(({ error, trial }) => error === undefined && !trial.once);
    playing = sound.filter((result) => !sound.some((rival) => beats(rival, result)));
  }
  return results;
}

function beats(rival: Result, result: Result): boolean {
  const { sweep } = result.trial;
  return sweep !== undefined && rival.trial.sweep === sweep && medianOf(rival, RATE) > medianOf(result, RATE);
}
