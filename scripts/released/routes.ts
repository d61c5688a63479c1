import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { fromSchema, resolved, type JsonSchema } from "./json-schema.ts";
import { flowing, thing, type Entry, type Flow, type Thing } from "./thing.ts";

/** A parameter, a header, a body or a reply. */
interface Carrier {
  $ref?: string;
  name?: string;
  in?: string;
  required?: boolean;
  schema?: JsonSchema;
  content?: Record<string, { schema?: JsonSchema }>;
  headers?: Record<string, Carrier>;
}

interface Operation {
  parameters?: Carrier[];
  requestBody?: Carrier;
  responses?: Record<string, Carrier>;
}

const METHODS = ["get", "head", "post", "put", "patch", "delete", "options"] as const;

interface Spec {
  paths: Record<string, Partial<Record<(typeof METHODS)[number], Operation>> & { parameters?: Carrier[] }>;
}

/** The routes of openapi.yaml. Event types are among them, as the values of fields and parameters. */
export function readRoutes(root: string): Entry[] {
  const spec = parse(readFileSync(join(root, "openapi.yaml"), "utf8")) as Spec;
  return Object.entries(spec.paths).flatMap(([path, item]) =>
    METHODS.flatMap((method): Entry[] => {
      const operation = item[method];
      if (!operation) return [];
      const parameters = [...(item.parameters ?? []), ...(operation.parameters ?? [])];
      return [[`${method.toUpperCase()} ${path}`, route({ ...operation, parameters }, spec)]];
    }),
  );
}

function route({ parameters = [], requestBody, responses = {} }: Operation, spec: Spec): Thing {
  const value = (flow: Flow, { required = false, schema = {} }: Carrier): Thing =>
    flowing(flow, required, fromSchema(schema, flow, spec));
  const media = (flow: Flow, { content = {} }: Carrier): Entry[] =>
    Object.entries(content).map(([type, { schema }]) => [type, value(flow, { schema, required: flow === "out" })]);

  const { parts } = thing();
  for (const parameter of parameters.map((given) => resolved(given, spec))) {
    parts.set([parameter.in, parameter.name].join(" "), value("in", parameter));
  }
  if (requestBody) {
    const body = resolved(requestBody, spec);
    parts.set("body", flowing("in", body.required ?? false, thing(media("in", body))));
  }
  for (const [status, given] of Object.entries(responses).filter(([code]) => code.startsWith("2"))) {
    const reply = resolved(given, spec);
    const headers = Object.entries(reply.headers ?? {}).map(([name, header]): Entry => [
      `header ${name}`,
      value("out", resolved(header, spec)),
    ]);
    parts.set(`status ${status}`, thing([...media("out", reply), ...headers]));
  }
  return thing(parts);
}
