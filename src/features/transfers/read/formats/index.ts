import type { Reader } from "../reader.js";
import { ROW_READERS } from "./rows.js";

/** The first that recognises a file reads it. */
export const READERS: Reader[] = [...ROW_READERS];
