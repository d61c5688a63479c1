// Fails if a program written against the last release could stop working.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { main, ROOT, ScriptError } from "../lib/script.js";
import { breaks } from "./compare.ts";
import { readSurface } from "./surface.ts";
import { fromText, toText } from "./text.ts";

const { root, file, record } = new Command("npm run check:released --")
  .description("Compares a built Weir with the record of what is released.")
  .option("--root <dir>", "the built Weir", ROOT)
  .option("--file <path>", "the record", join(ROOT, "scripts/released/surface.txt"))
  .option("--record", "if the check passes, record this Weir as released")
  .parse()
  .opts<{ root: string; file: string; record?: boolean }>();

await main(async () => {
  const isRecorded = existsSync(file);
  if (!isRecorded && !record) throw new ScriptError(`${file} is missing.`);
  const current = await readSurface(resolve(root));
  const broken = isRecorded ? breaks(fromText(readFileSync(file, "utf8")), current) : [];
  if (broken.length > 0)
    throw new ScriptError(["Programs may rely on what was released, but:", ...broken].join("\n  "));
  if (record) writeFileSync(file, toText(current));
  console.log(record ? `Wrote ${file}.` : "All that was released is still there.");
});
