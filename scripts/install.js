// Installs dependencies when they are out of date, and builds nothing.
import { DIST } from "./lib/compile.js";
import { install, isInstalled } from "./lib/install.js";
import { withLock } from "./lib/lock.js";
import { main } from "./lib/script.js";

const needs = { devTools: true };

await main(async () => {
  if (isInstalled(needs)) return;
  await withLock(DIST, async () => {
    if (!isInstalled(needs)) await install();
  });
});
