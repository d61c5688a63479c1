// What Weir and the local model's process say to each other.
import type { Vector } from "../embedder.js";
import type { Input } from "../source.js";

export interface Job {
  id: number;
  inputs: Input[];
  urgent: boolean;
}

export type Order = Job | { cancel: number };

/** Each input is answered by itself, in order. An error ends its job; one without an id means that loading failed. */
export type Report = { loaded: true } | { id: number; vector: Vector; tokens: number } | { id?: number; error: string };
