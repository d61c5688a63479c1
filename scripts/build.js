// Installs dependencies and compiles src into dist, each only when it is out of date.
import { prepare } from "./lib/prepare.js";
import { main } from "./lib/script.js";

await main(() => prepare({ devTools: true }));
