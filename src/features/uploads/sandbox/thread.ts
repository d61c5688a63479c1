import { parentPort, workerData } from "node:worker_threads";
import { errorCode, toError, WeirError } from "../../../core/errors.js";
import { extract, type Extraction } from "../extract.js";
import type { Outcome } from "./run.js";

// PDF.js would fetch a font or a character map if it were given an address.
globalThis.fetch = () => Promise.reject(new Error("Reading a file makes no requests"));

const outcome = await extract(workerData as Extraction).then(
  (text): Outcome => ({ text }),
  (error: unknown): Outcome => {
    if (error instanceof WeirError) return { code: error.code, message: error.message };
    // Without the message, which could quote the file.
    return { fault: errorCode(error) ?? toError(error).name };
  },
);
parentPort?.postMessage(outcome);
