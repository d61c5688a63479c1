// Made-up vectors, the same in every run, for more texts than a model could embed in good time.

export const DIMENSIONS = 384;

/**
 * Numbers from 0 to 1, by a xorshift generator.
 * @param {number} seed
 * @returns {() => number}
 */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (Math.imul(state, 0x2545f491) >>> 0) / 2 ** 32;
  };
}

const draw = randomFrom(0);
/** @param {number} count */
const directions = (count) =>
  Array.from({ length: count }, () => Float32Array.from({ length: DIMENSIONS }, () => draw() - 0.5));
const TOPICS = directions(200);
const ASPECTS = directions(64);

/**
 * A topic, four aspects of differing weight, and noise, at length 1. Two vectors of one topic have a cosine of about
 * 0.3, and more for each aspect that they share, so the nearest ten do not stand apart from the next hundred.
 * @param {() => number} random
 * @param {number} [topic] from 0 to 199
 * @returns {Float32Array}
 */
export function clusteredVector(random, topic = Math.floor(random() * TOPICS.length)) {
  const vector = new Float32Array(DIMENSIONS);
  for (let at = 0; at < DIMENSIONS; at++) vector[at] = 0.5 * (random() - 0.5);
  add(vector, TOPICS[topic], 0.55);
  for (let count = 0; count < 4; count++)
    add(vector, ASPECTS[Math.floor(random() * ASPECTS.length)], 0.15 + 0.35 * random());
  const length = Math.sqrt(dot(vector, vector));
  for (let at = 0; at < DIMENSIONS; at++) vector[at] = (vector[at] ?? 0) / length;
  return vector;
}

/**
 * @param {Float32Array} sum
 * @param {Float32Array | undefined} part
 * @param {number} weight
 */
function add(sum, part, weight) {
  for (let at = 0; part && at < DIMENSIONS; at++) sum[at] = (sum[at] ?? 0) + weight * (part[at] ?? 0);
}

/**
 * @param {Float32Array} a
 * @param {Float32Array} b
 */
export function dot(a, b) {
  let sum = 0;
  for (let at = 0; at < DIMENSIONS; at++) sum += (a[at] ?? 0) * (b[at] ?? 0);
  return sum;
}
