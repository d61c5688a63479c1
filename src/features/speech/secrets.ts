/** What stands in a secret's place. */
export const MASK = "[redacted]";

/** `previous` is the message before, which may have asked for a secret. */
export function maskSecrets(text: string, previous = ""): string {
  return previous === MASK ? MASK : text;
}
