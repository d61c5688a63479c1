import type { Feature } from "../feature.js";

/** Reading a message: which part is the speaker's own speech, what in it is secret, its sentences and its words. */
export const speech: Feature = { tables: {} };
