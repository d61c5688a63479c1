import { z } from "zod";
import {
  createDocument,
  type ZodOpenApiOperationObject,
  type ZodOpenApiPathsObject,
  type ZodOpenApiResponsesObject,
} from "zod-openapi";
import { version } from "../core/package.js";
import { refusalsOf, SECURITY_SCHEMES, securityOf } from "./auth/describe.js";
import { DEFAULT_BODY_BYTES, MIB } from "./body.js";
import { paramNames, statusesOf, WORKSPACE, type Route } from "./route.js";
import { errorReply, validationReply } from "./schemas/errors.js";
import { id as idSchema } from "./schemas/fields.js";

const RETRY_AFTER = { "Retry-After": { description: "Seconds to wait", schema: { type: "integer" } } };

export interface Api {
  routes: Route[];
  /** Each group's description. */
  tags: Record<string, string>;
  /** By the name of a path's parameter, and by that of a schema. */
  examples: { path: Partial<Record<string, string>>; schemas: Record<string, object> };
}

/** The OpenAPI 3.1 description of the routes, made from the schemas that validate their requests. */
export function openApiDocument({ routes, tags, examples }: Api): Record<string, unknown> {
  const paths: ZodOpenApiPathsObject = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method] = operation(route, examples.path);
  const document = createDocument(
    {
      openapi: "3.1.0",
      info: {
        title: "Weir",
        version,
        description:
          "Turns a chat app's messages into memory in the background, and says what waits and why. " +
          "Honcho's scopes routes are not listed here: they answer 501. " +
          "Requests may also give a number as decimal text, and a boolean as 1 or 0 or as the text true, false, " +
          "yes, no, on, off, t, f, y, n, 1 or 0 in any case. Limits apply to the value that is meant.",
        license: { name: "MIT", identifier: "MIT" },
      },
      servers: [{ url: "/" }],
      tags: Object.entries(tags).map(([name, description]) => ({ name, description })),
      paths,
      components: { securitySchemes: SECURITY_SCHEMES },
    },
    {
      // Replies may gain fields in later releases, so generated clients must not refuse unknown ones.
      override: ({ jsonSchema, io }) => {
        if (io === "output" && jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      },
    },
  );
  for (const [name, schema] of Object.entries(document.components?.schemas ?? {})) {
    if (name in examples.schemas) Object.assign(schema, { examples: [examples.schemas[name]] });
  }
  return { ...document };
}

function operation(route: Route, examples: Api["examples"]["path"]): ZodOpenApiOperationObject {
  const { id, tag, summary, description, query, headers, body, rawBody } = route;
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    security: securityOf(route),
    requestParams: { path: pathParams(route, examples), ...(query && { query }), ...(headers && { header: headers }) },
    ...(body && { requestBody: { required: !body.safeParse(undefined).success, content: json(body) } }),
    ...(rawBody && {
      requestBody: { required: true, content: media(rawBody) },
    }),
    responses: responses(route),
  };
}

function pathParams({ path }: Route, examples: Api["examples"]["path"]): z.ZodObject {
  const withExample = (example?: string): z.ZodType => (example ? idSchema.meta({ param: { example } }) : idSchema);
  return z.object(Object.fromEntries(paramNames(path).map((name) => [name, withExample(examples[name])])));
}

/** Whatever names a workspace is refused while that workspace is being deleted. */
function notFound({ id, path, errors }: Route): string | undefined {
  const own = errors?.[404];
  if (!path.startsWith(WORKSPACE) && id !== "getOrCreateWorkspace") return own;
  return own ? `${own}, or the workspace is being deleted` : "The workspace is being deleted";
}

function responses(route: Route): ZodOpenApiResponsesObject {
  const errors: Record<number, string | undefined> = {
    ...refusalsOf(route),
    ...route.errors,
    ...(notFound(route) && { 404: notFound(route) }),
    ...(route.body && {
      413: `The body has more than ${(route.maxBodyBytes ?? DEFAULT_BODY_BYTES) / MIB} MiB`,
      415: "The body is not of a supported type",
    }),
    ...(route.ingests && { 429: "The workspace's backlog is at its limit, and nothing was stored; see Retry-After" }),
    ...(!route.standalone && {
      503: route.errors?.[503] ?? "The database is unavailable, or it or the server is busy; see Retry-After",
    }),
  };
  const takesInput = paramNames(route.path).length > 0 || route.query !== undefined || route.body !== undefined;
  return Object.fromEntries([
    ...Object.entries(statusesOf(route)).map(([status, description]) => [
      status,
      {
        description,
        ...((route.reply ?? route.rawReply) && {
          content: { ...(route.reply && json(route.reply)), ...media(route.rawReply ?? {}) },
        }),
      },
    ]),
    ...Object.entries(errors).map(([status, description]) => [
      status,
      { description, ...(status === "429" && { headers: RETRY_AFTER }), content: json(errorReply) },
    ]),
    ...(takesInput ? [[422, { description: "The request is invalid", content: json(validationReply) }]] : []),
  ]) as ZodOpenApiResponsesObject;
}

function media(schemas: Record<string, z.ZodType>): Record<string, { schema: z.ZodType }> {
  return Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }]));
}

function json(schema: z.ZodType): { "application/json": { schema: z.ZodType } } {
  return { "application/json": { schema } };
}
