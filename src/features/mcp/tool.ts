import type { ToolAnnotations } from "@modelcontextprotocol/server";
import { z } from "zod";
import { id } from "../../http/schemas/fields.js";
import type { Api } from "./api.js";
import type { Caller } from "./caller.js";

/** What a tool works with. */
export interface Running extends Caller {
  api: Api;
  workspaceId: string;
  /** The workspace's path. */
  W: string;
}

interface Definition<Shape extends z.ZodRawShape> {
  name: string;
  title: string;
  /** For the agent: what it does, when to use it, and when to use another. */
  description: string;
  annotations: ToolAnnotations;
  input(caller: Caller): Shape;
  /** Returns the result's lines. Only validated ids may go into a path. */
  run(input: z.output<z.ZodObject<Shape>>, caller: Running): Promise<string[]>;
}

export type Tool = Definition<z.ZodRawShape>;

export function tool<Shape extends z.ZodRawShape>(definition: Definition<Shape>): Tool {
  return definition;
}

export const READS: ToolAnnotations = { readOnlyHint: true };

// Not a pattern, which some clients turn into a grammar for the whole string.
export const words = z.string().refine((text) => text.trim() !== "", "must not be blank");

export const tokens = z.int().min(1).max(100_000).default(2000).describe("About how many tokens the result may take");

export const target = id.optional().describe("Another peer, to get only what peer_id knows of that one");

export function requiredId(fallback: string | undefined): z.ZodType<string> {
  return fallback === undefined ? id : id.default(fallback);
}

export function optionalId(fallback: string | undefined): z.ZodType<string | undefined> {
  return fallback === undefined ? id.optional() : id.default(fallback);
}

export const WHOSE = "Whose memory: the id of a person or an agent, usually the user's. Keep to the same id";
