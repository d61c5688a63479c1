import { createHmac, randomBytes } from "node:crypto";

const PREFIX = "whsec_";
/** Standard Webhooks' form: 24 to 64 bytes in base64. */
export const SECRET_FORM =
  /^whsec_(?:[A-Za-z0-9+/]{4}){8}(?:(?:[A-Za-z0-9+/]{4}){0,12}(?:[A-Za-z0-9+/]{4}|[A-Za-z0-9+/]{3}=)?|(?:[A-Za-z0-9+/]{4}){0,13}[A-Za-z0-9+/]{2}==)$/;

export function newSecret(): string {
  return PREFIX + randomBytes(32).toString("base64");
}

/** Honcho's signature and Standard Webhooks' headers. Only the latter cover the id and the time of sending. */
export function signatureHeaders(
  id: string,
  body: string,
  secrets: string[],
  honchoSecret: string,
): Record<string, string> {
  const sentAt = String(Math.floor(Date.now() / 1000));
  const sign = (secret: string): string => {
    const key = Buffer.from(secret.slice(PREFIX.length), "base64");
    return `v1,${createHmac("sha256", key).update(`${id}.${sentAt}.${body}`).digest("base64")}`;
  };
  return {
    "X-Honcho-Signature": createHmac("sha256", honchoSecret).update(body).digest("hex"),
    "webhook-id": id,
    "webhook-timestamp": sentAt,
    "webhook-signature": secrets.map(sign).join(" "),
  };
}
