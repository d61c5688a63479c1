import { chmod, mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * Lends `use` a temporary folder that can hold a database, and removes it afterwards.
 * @template T
 * @param {string} prefix
 * @param {(folder: string) => Promise<T>} use
 * @returns {Promise<T>}
 */
export async function withScratch(prefix, use) {
  const folder = await mkdtemp(join(tmpdir(), prefix));
  try {
    // Under root, PostgreSQL runs as another user, who has to pass through.
    await chmod(folder, 0o711);
    return await use(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
