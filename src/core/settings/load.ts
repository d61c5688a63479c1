import { closest, distance } from "fastest-levenshtein";
import { SetupError } from "../errors.js";
import { proxyWarnings } from "../outgoing/proxies.js";
import { embeddingWarnings } from "./embedding.js";
import { ALIASES, OWN_PREFIX, settingsSchema, type Settings } from "./schema.js";

export type Environment = Record<string, string | undefined>;

const KNOWN = [...Object.keys(settingsSchema.shape), ...Object.keys(ALIASES)];
/** Read by the commands that talk to a server, which often share its environment. */
const FOR_COMMANDS = ["WEIR_URL", "WEIR_API_KEY", "WEIR_WORKSPACE"];

/** Checks every setting at once. An empty variable counts as unset. */
export function loadSettings(environment: Environment): { settings: Settings; warnings: string[] } {
  const given = new Map<string, { spelt: string; value: string }>();
  const warnings = [...proxyWarnings(environment), ...embeddingWarnings(environment)];
  for (const [spelt, raw] of Object.entries(environment)) {
    const value = raw?.trim();
    if (!value || FOR_COMMANDS.includes(spelt)) continue;
    if (!KNOWN.includes(spelt)) {
      if (OWN_PREFIX.test(spelt)) warnings.push(unknownSetting(spelt));
      continue;
    }
    const name = ALIASES[spelt] ?? spelt;
    const other = given.get(name);
    if (other && other.value !== value) {
      throw new SetupError(`${other.spelt} and ${spelt} are the same setting but have different values: set only one`);
    }
    given.set(name, { spelt, value });
  }

  const parsed = settingsSchema.safeParse(Object.fromEntries([...given].map(([name, { value }]) => [name, value])));
  if (parsed.success) return { settings: parsed.data, warnings };
  const problems = parsed.error.issues.map(({ path, message }) => {
    const name = String(path[0]);
    return `${given.get(name)?.spelt ?? name} ${message}`;
  });
  throw new SetupError(`Invalid settings:\n  ${[...new Set(problems)].join("\n  ")}`);
}

function unknownSetting(name: string): string {
  const nearest = closest(name, KNOWN);
  const hint = distance(name, nearest) <= 4 ? `; did you mean ${nearest}?` : "";
  return `${name} is not a Weir setting and is ignored${hint}`;
}

/** The settings as they may be logged. */
export function withoutSecrets(settings: Settings): Record<string, unknown> {
  return Object.fromEntries(
    Object.entries(settings).map(([name, value]): [string, unknown] => {
      if (typeof value !== "string") return [name, value];
      if (/_(KEY|SECRET|TOKEN|PASSWORD)$/.test(name)) return [name, "(set)"];
      if (!/_(URL|ENDPOINT)$/.test(name)) return [name, value];
      const url = URL.parse(value);
      // If an @ follows the host, what was parsed as host and path may really be part of a password.
      if (!url || (url.pathname + url.search + url.hash).includes("@")) return [name, "(set)"];
      return [name, `${url.protocol}//${url.host}${url.pathname}`];
    }),
  );
}
