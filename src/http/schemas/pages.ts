import { z } from "zod";
import type { Page } from "../../db/page.js";
import { freeObject, optional, queryFlag, queryInt } from "./fields.js";
import { scope } from "./scopes.js";

export const pageQuery = z.object({
  page: queryInt(1, 1_000_000_000).prefault(1),
  size: queryInt(1, 100).prefault(50),
});

export const listQuery = pageQuery.extend({ reverse: queryFlag.prefault(false) });

export const filters = optional(freeObject()).describe(
  "Fields to match. Siblings are ANDed; AND, OR and NOT take arrays of filters. " +
    "Operators: eq, ne, gt, gte, lt, lte, in, nin, contains, icontains, each also with a leading $.",
);

export const listBody = z.object({ filters, scope, kind: scope }).meta({ id: "ListOptions" }).nullish();

export function pageOf<Item>(name: string, item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z
    .object({ items: z.array(item), total: z.int(), page: z.int(), size: z.int(), pages: z.int() })
    .meta({ id: `${name}Page` });
}
