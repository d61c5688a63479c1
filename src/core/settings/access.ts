import { BlockList, isIPv6 } from "node:net";
import { z } from "zod";
import { SetupError } from "../errors.js";
import { flag, listOf } from "./fields.js";

/** RFC 7518 requires an HS256 secret to be at least as long as the SHA-256 hash. */
const STRONG_SECRET_BYTES = 32;
const MAKE_SECRET = `node -p "crypto.randomBytes(32).toString('hex')"`;

/** The name in a Host header, spelt as a URL spells it and without the port. */
export function hostName(host: string): string | undefined {
  const spelt = isIPv6(host) ? `[${host}]` : host;
  return /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i.test(spelt) ? URL.parse(`http://${spelt}`)?.hostname : undefined;
}

function origin(entry: string): string | undefined {
  // Any scheme, because extensions and desktop apps have their own.
  const url = /^[a-z][a-z\d+.-]*:\/\/[^/?#@*]+\/?$/i.test(entry) ? URL.parse(entry) : null;
  return url ? `${url.protocol}//${url.host}` : undefined;
}

export const accessSettings = {
  AUTH_USE_AUTH: flag.default(false),
  AUTH_JWT_SECRET: z.string().optional(),
  WEIR_ALLOW_UNAUTHENTICATED: flag.default(false),
  WEIR_ALLOWED_HOSTS: listOf(hostName, "must be host names with commas between, like weir,weir.example.com").optional(),
  WEIR_CORS_ORIGINS: listOf(origin, "must be origins with commas between, like https://app.example.com").optional(),
};

export type AccessSettings = z.output<z.ZodObject<typeof accessSettings>> & { HOST: string };

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, "$1");
  return host.toLowerCase() === "localhost" || LOOPBACK.check(address, isIPv6(address) ? "ipv6" : "ipv4");
}

export function requireSecret({ AUTH_JWT_SECRET: secret }: AccessSettings): string {
  if (secret !== undefined) return secret;
  throw new SetupError(`AUTH_JWT_SECRET is not set, and keys are signed with it. To make one: ${MAKE_SECRET}`);
}

/** Only a warning, so that the keys of an existing deployment go on working. */
export function secretWarnings(secret: string): string[] {
  if (Buffer.byteLength(secret) >= STRONG_SECRET_BYTES) return [];
  return [
    `AUTH_JWT_SECRET has fewer than ${STRONG_SECRET_BYTES} bytes: whoever holds one key may guess it, and then make ` +
      `admin keys. To make a strong one: ${MAKE_SECRET}`,
  ];
}

/** Refuses to serve an API that would be open by accident. Returns what to warn of. */
export function checkAccess(settings: AccessSettings): string[] {
  if (settings.AUTH_USE_AUTH) return secretWarnings(requireSecret(settings));
  if (settings.WEIR_CORS_ORIGINS?.includes("*")) {
    throw new SetupError(
      "WEIR_CORS_ORIGINS=* with auth off would let every web page read and change all data. " +
        "Name the origins, or set AUTH_USE_AUTH=true.",
    );
  }
  if (isLoopback(settings.HOST)) return [];
  const danger = `HOST is ${settings.HOST} and auth is off: whoever reaches the port can read and change all data`;
  if (settings.WEIR_ALLOW_UNAUTHENTICATED) return [danger];
  throw new SetupError(
    `${danger}. Set AUTH_USE_AUTH=true and AUTH_JWT_SECRET, or WEIR_ALLOW_UNAUTHENTICATED=true if the network is trusted.`,
  );
}
