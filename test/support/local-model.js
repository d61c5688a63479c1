import { homedir } from "node:os";
import { join } from "node:path";

/**
 * The settings under which a test or a script uses the real default model, without the network.
 * `npm run fetch:embedding` downloads it to that place beforehand.
 */
export const LOCAL_MODEL = {
  EMBEDDING_PROVIDER: "local",
  // Not the caller's XDG_CACHE_HOME, which tests do not inherit.
  XDG_CACHE_HOME: join(homedir(), ".cache"),
  HF_HUB_OFFLINE: "1",
};
