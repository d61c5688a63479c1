import { z } from "zod";
import { openApiDocument, type Api } from "../http/openapi.js";
import { route, type Route } from "../http/route.js";
import { PATH_EXAMPLES, SCHEMA_EXAMPLES } from "./examples.js";
import { features } from "./index.js";

let document: Record<string, unknown> | undefined;

export const routes: Route[] = [
  ...features.flatMap((feature) => feature.routes?.(features) ?? []),
  route({
    id: "getOpenApi",
    method: "get",
    path: "/openapi.json",
    access: "public",
    tag: "service",
    summary: "Get this description",
    standalone: true,
    reply: z.record(z.string(), z.unknown()),
    handle: (): Record<string, unknown> => (document ??= openApiDocument(api)),
  }),
];

export const api: Api = {
  routes,
  tags: Object.fromEntries(features.flatMap(({ tags = {} }) => Object.entries(tags))),
  examples: { path: PATH_EXAMPLES, schemas: SCHEMA_EXAMPLES },
};
