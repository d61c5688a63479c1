import type { Command } from "commander";
import { addAsk } from "./ask.js";
import { addEntities } from "./entities.js";
import { addErase } from "./erase.js";
import { addExport } from "./export.js";
import { addImport } from "./import.js";
import { addMcp } from "./mcp.js";
import { addMemory } from "./memory.js";
import { addOps } from "./ops.js";
import { addQueueCommands } from "./queue.js";
import { addSearch } from "./search.js";
import { addStatus } from "./status.js";
import { addUnits } from "./units.js";
import { addWiki } from "./wiki.js";

/** The commands that work through the HTTP API. They load none of the server's code. */
export function addServerCommands(program: Command): void {
  program.commandsGroup("Commands for a running server:");
  for (const add of [addSearch, addAsk, addMemory, addWiki, addEntities, addMcp]) add(program);
  for (const add of [addStatus, addUnits, addOps, addQueueCommands, addImport, addExport, addErase]) add(program);
}
