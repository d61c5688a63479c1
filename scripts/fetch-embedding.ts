// Downloads the default embedding model for the tests and scripts that use it, unless it is there.
import { fetchLocalModel } from "./lib/local-model.js";
import { main } from "./lib/script.js";

await main(async () => {
  await fetchLocalModel();
});
