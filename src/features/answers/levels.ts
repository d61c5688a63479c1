export const REASONING_LEVELS = ["minimal", "low", "medium", "high", "max"] as const;

export interface Level {
  /** For what the search for the question finds. */
  tokens: number;
  /** How often the model may ask for further searches before it answers. */
  rounds: number;
  maxOutputTokens?: number;
}

export const LEVELS: Record<(typeof REASONING_LEVELS)[number], Level> = {
  minimal: { tokens: 1000, rounds: 0, maxOutputTokens: 250 },
  low: { tokens: 3000, rounds: 0 },
  medium: { tokens: 4000, rounds: 1 },
  high: { tokens: 6000, rounds: 2 },
  max: { tokens: 8000, rounds: 4 },
};
