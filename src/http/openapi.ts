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
import { PATH_EXAMPLES, SCHEMA_EXAMPLES } from "../features/examples.js";
import { paramNames, statusesOf, WORKSPACE, type Route } from "./route.js";
import { errorReply, validationReply } from "./schemas/errors.js";
import { id as idSchema } from "./schemas/fields.js";

const TAGS = {
  workspaces: "A workspace holds one app's or one tenant's peers and sessions.",
  peers: "A peer is anyone who writes or observes: a user, an assistant, an agent.",
  sessions: "A session is one conversation and its members.",
  messages: "Messages are stored together with the work that they cause.",
  conclusions: "What an observer has concluded about a peer.",
  memory: "What is known of a peer or a session, ready for a prompt.",
  queue: "What waits, and why.",
  operations: "Any background work, item by item: inspect it, cancel it, retry it.",
  tasks: "Your own task types, run by workers in any language.",
  webhooks: "Events, posted to your URLs.",
  service: "The service itself.",
};

const RETRY_AFTER = { "Retry-After": { description: "Seconds to wait", schema: { type: "integer" } } };

/** The OpenAPI 3.1 description of the routes, made from the schemas that validate their requests. */
export function openApiDocument(routes: Route[]): Record<string, unknown> {
  const paths: ZodOpenApiPathsObject = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method] = operation(route);
  const document = createDocument(
    {
      openapi: "3.1.0",
      info: {
        title: "Weir",
        version,
        description:
          "Turns a chat app's messages into memory in the background, and says what waits and why. " +
          "Honcho's chat and scopes routes are not listed here: they answer 501.",
        license: { name: "MIT", identifier: "MIT" },
      },
      servers: [{ url: "/" }],
      tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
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
    if (name in SCHEMA_EXAMPLES) Object.assign(schema, { examples: [SCHEMA_EXAMPLES[name]] });
  }
  return { ...document };
}

function operation(route: Route): ZodOpenApiOperationObject {
  const { id, tag, summary, description, query, headers, body, rawBody } = route;
  return {
    operationId: id,
    tags: [tag],
    summary,
    description,
    security: securityOf(route),
    requestParams: { path: pathParams(route), ...(query && { query }), ...(headers && { header: headers }) },
    ...(body && { requestBody: { required: !body.safeParse(undefined).success, content: json(body) } }),
    ...(rawBody && {
      requestBody: {
        required: true,
        content: Object.fromEntries(Object.entries(rawBody).map(([type, schema]) => [type, { schema }])),
      },
    }),
    responses: responses(route),
  };
}

function pathParams({ path }: Route): z.ZodObject {
  const withExample = (example?: string): z.ZodType => (example ? idSchema.meta({ param: { example } }) : idSchema);
  return z.object(Object.fromEntries(paramNames(path).map((name) => [name, withExample(PATH_EXAMPLES[name])])));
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
    ...(!route.standalone && { 503: "The database is unavailable, or it or the server is busy; see Retry-After" }),
  };
  const takesInput = paramNames(route.path).length > 0 || route.query !== undefined || route.body !== undefined;
  return Object.fromEntries([
    ...Object.entries(statusesOf(route)).map(([status, description]) => [
      status,
      {
        description,
        ...(route.reply && { content: json(route.reply) }),
        ...(route.rawReply && {
          content: Object.fromEntries(Object.entries(route.rawReply).map(([type, schema]) => [type, { schema }])),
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

function json(schema: z.ZodType): { "application/json": { schema: z.ZodType } } {
  return { "application/json": { schema } };
}
