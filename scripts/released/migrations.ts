import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { listFiles } from "../lib/files.js";
import { names, thing, type Entry } from "./thing.ts";

/** The stored databases have checksums too, but `npm run store-database` replaces those. */
export function readMigrations(root: string): Entry[] {
  return listFiles(join(root, "sql")).map((file) => {
    const sql = readFileSync(join(root, "sql", file), "utf8").replaceAll("\r\n", "\n");
    return [file, thing(names([`checksum ${createHash("sha256").update(sql).digest("hex")}`]))];
  });
}
