import { createHmac } from "node:crypto";

export const SECRET = "a-secret-that-only-the-tests-use-0123456789";
export const AUTH_ON = { AUTH_USE_AUTH: true, AUTH_JWT_SECRET: SECRET };

const encode = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");

/** Signs as any other JWT library would, with none of Weir's code. */
export function sign(claims, { secret = SECRET, alg = "HS256" } = {}) {
  const signed = `${encode({ alg, typ: "JWT" })}.${encode({ t: "", ...claims })}`;
  const signature =
    alg === "none"
      ? ""
      : createHmac(`sha${alg.slice(2)}`, secret)
          .update(signed)
          .digest("base64url");
  return `${signed}.${signature}`;
}

export const bearer = (key) => ({ authorization: `Bearer ${key}` });

/** The headers of a caller whose key has these claims. */
export const as = (claims) => bearer(sign(claims));
