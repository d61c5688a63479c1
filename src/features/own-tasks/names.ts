/** The rules for users' own task types, whether they are defined in process or declared over HTTP. */
import { WeirError } from "../../core/errors.js";
import { cleanText } from "../../core/text.js";

const MAX_TYPE_NAME_LENGTH = 64;
/** An index row holds 2,700 bytes, and must fit a type, a key and the workspace id (512) twice. */
export const MAX_KEY_BYTES = 1024;

/** The built-in types without a dot. The list is final: users may own any other such name, so new ones have a dot. */
export const RESERVED_TYPE_NAMES: readonly string[] = [
  "representation",
  "summary",
  "dream",
  "dream_timer",
  "rederive",
  "erasure",
  "import",
  "export",
  "webhook",
];

/** Why a user's type cannot have this name; undefined if it can. */
export function typeNameProblem(name: string): string | undefined {
  if (!/^[a-zA-Z0-9_-]+$/.test(name)) return "must be one or more letters, digits, _ and -";
  if (name.length > MAX_TYPE_NAME_LENGTH) return `must have at most ${MAX_TYPE_NAME_LENGTH} characters`;
  if (RESERVED_TYPE_NAMES.includes(name)) return `must not be "${name}", which is one of Weir's own`;
  return undefined;
}

/** Why a unit key or an idempotency key cannot be stored; undefined if it can. */
export function keyProblem(key: string): string | undefined {
  if (Buffer.byteLength(key) > MAX_KEY_BYTES) return `must have at most ${MAX_KEY_BYTES} bytes`;
  // Cleaning it instead could make two keys one.
  if (cleanText(key) !== key) return "must not hold NUL or half a surrogate pair";
  return undefined;
}

export function checkTypeName(name: string): void {
  const problem = typeNameProblem(name);
  if (problem) throw new WeirError("invalid", `A task type's name ${problem}`);
}

/** The work unit's key. Tasks that share one run in order, one batch at a time. */
export function ownUnitKey(type: string, workspaceId: string, key: string): string {
  const problem = keyProblem(key);
  if (problem) throw new WeirError("invalid", `A task's key ${problem}`);
  return `${type}:${workspaceId}:${key}`;
}

/** The key that `ownUnitKey` was given. */
export function givenKey(unitKey: string): string {
  return unitKey.split(":").slice(2).join(":");
}
