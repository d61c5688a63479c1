import type { Vector } from "./embedder.js";

/** Undefined for numbers that have no direction: none, all zero, or one that is not finite. */
export function normalised(numbers: ArrayLike<number>): Vector | undefined {
  const values = Float64Array.from(numbers);
  const length = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  return length > 0 && Number.isFinite(length) ? new Float32Array(values.map((value) => value / length)) : undefined;
}

/** The vector of a text from those of its parts, which are about equally long. */
export function average(parts: Vector[]): Vector {
  const [first] = parts;
  if (!first) throw new RangeError("There is no vector to average");
  if (parts.length === 1) return first;
  return normalised(first.map((_, at) => parts.reduce((sum, part) => sum + (part[at] ?? 0), 0))) ?? first;
}

export function meanCosine(vectors: Vector[]): number {
  const cosine = (a: Vector, b: Vector): number => a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);
  const cosines = vectors.flatMap((a, at) => vectors.slice(at + 1).map((b) => cosine(a, b)));
  return cosines.reduce((sum, each) => sum + each, 0) / cosines.length;
}
