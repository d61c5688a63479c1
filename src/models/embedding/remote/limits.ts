import { Failure } from "../../failure.js";
import { bytesOf, type Input } from "../source.js";

/** What a server takes in one request. Bytes stand in for tokens, which only the server can count. */
export interface Limits {
  inputs: number;
  bytes: number;
  /** Of one input. */
  textBytes: number;
}

export const FIRST_LIMITS: Limits = { inputs: 64, bytes: 200_000, textBytes: Infinity };

/** No model's limit is below this, so a shorter text is refused for another reason. */
export const MIN_TEXT_BYTES = 64;

const THINGS = "(inputs?|items?|texts?|strings?|elements?|entries|instances|requests)";
const TOO_MANY = new RegExp(
  String.raw`(too many|number of|\b\d+) ${THINGS}\b|batch.?size|(array|batch|list) (is )?too (long|large|big)`,
  "i",
);
const TOO_BIG = /too (long|large|big)|(exceed|max|limit|less than|at most|more than).{0,60}(token|length|characters)/i;

/** What the server clearly found too much of, if anything. */
export function excessIn(error: unknown): "inputs" | "size" | undefined {
  if (!(error instanceof Failure) || error.kind === "outage" || error.load) return undefined;
  const { kind, complaint } = error;
  // llama.cpp's "physical batch size" is the length of one input.
  if (TOO_MANY.test(complaint) && !/token|physical/i.test(complaint)) return "inputs";
  return kind === "too_long" || TOO_BIG.test(complaint) ? "size" : undefined;
}

/** The limits to try after a request of several inputs was too much. */
export function lowered(limits: Limits, refused: Input[], failure: Failure): Limits {
  if (excessIn(failure) === "size") return { ...limits, bytes: Math.floor(bytesOf(refused) / 2) };
  const named = (failure.complaint.match(/\b\d+\b/g) ?? []).map(Number).filter((n) => n > 0 && n < refused.length);
  return { ...limits, inputs: named.length > 0 ? Math.max(...named) : Math.ceil(refused.length / 2) };
}

/** As many of the first inputs as fit in one request, and at least one. */
export function firstRequest(inputs: Input[], limits: Limits): Input[] {
  let bytes = 0;
  const most = inputs.slice(0, limits.inputs);
  const over = most.findIndex((input) => (bytes += bytesOf([input])) > limits.bytes);
  return over < 0 ? most : most.slice(0, Math.max(over, 1));
}

/** Cuts at a space near the middle, if there is one. */
export function halves({ text, role }: Input): Input[] {
  const characters = Array.from(text);
  const middle = Math.ceil(characters.length / 2);
  const space = characters.lastIndexOf(" ", middle);
  const at = space > middle * 0.8 ? space : middle;
  return [characters.slice(0, at), characters.slice(at)].map((half) => ({ text: half.join(""), role }));
}
