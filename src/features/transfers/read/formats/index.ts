import type { Reader } from "../reader.js";
import { CHATGPT } from "./chatgpt.js";
import { CLAUDE } from "./claude.js";
import { DISCORD_CSV } from "./discord-csv.js";
import { DISCORD } from "./discord.js";
import { HONCHO } from "./honcho.js";
import { MEM0 } from "./mem0.js";
import { OPENAI } from "./openai.js";
import { ROW_READERS } from "./rows.js";
import { SHAREGPT } from "./sharegpt.js";
import { XLSX } from "./sheets.js";
import { SLACK } from "./slack.js";
import { TELEGRAM } from "./telegram.js";
import { WHATSAPP } from "./whatsapp.js";
import { WRAPPED } from "./wrapped.js";

const JSON_READERS = [CHATGPT, CLAUDE, DISCORD, TELEGRAM, SLACK, HONCHO, SHAREGPT, OPENAI, MEM0, WRAPPED];

/** The first that recognises a file reads it. */
export const READERS: Reader[] = [...JSON_READERS, DISCORD_CSV, WHATSAPP, XLSX, ...ROW_READERS];
