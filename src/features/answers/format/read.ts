import { WeirError } from "../../../core/errors.js";
import { isJsonObject, stringifyJson, type Json, type JsonObject } from "../../../core/json.js";
import { SCALARS, strictSchema, type Shape } from "./shape.js";

/** A request's `response_format`. */
export interface Format {
  shape: Shape;
  /** For the prompt, with its limits and patterns, which are hints. */
  shown: JsonObject;
  /** For the provider. */
  sent: Record<string, unknown>;
}

const MAX_DEPTH = 20;
/** A definition counts at each of its uses. */
const MAX_NODES = 500;
const UNSUPPORTED = ["allOf", "not", "if", "then", "else", "patternProperties", "prefixItems"];
const DEFINITIONS = ["$defs", "definitions"];

/** Refuses, with the place and the cause, what no provider could be held to. */
export function readFormat(given: Record<string, unknown>): Format {
  // Long integers become doubles, as they would in a model's reply.
  const root = JSON.parse(stringifyJson(given)) as JsonObject;
  let nodes = 0;

  function read(node: Json | undefined, path: string, depth: number, within: string[]): Shape {
    const refusal = (cause: string): WeirError => new WeirError("invalid", `response_format${path}: ${cause}`);
    if (!isJsonObject(node)) throw refusal("a schema must be an object");
    if (depth > MAX_DEPTH) throw refusal(`may nest at most ${MAX_DEPTH} levels deep`);
    if (++nodes > MAX_NODES) throw refusal(`the whole may have at most ${MAX_NODES} schemas`);
    const refused = [...UNSUPPORTED, ...(node === root ? [] : DEFINITIONS)].find((keyword) => keyword in node);
    if (refused) throw refusal(`${refused} is not supported here`);
    if (isJsonObject(node.additionalProperties)) throw refusal("additionalProperties may only be true or false");
    const inner = (child: Json | undefined, place: string): Shape => read(child, `${path}.${place}`, depth + 1, within);

    const ofType = (type: Json | undefined): Shape => {
      if (type === "array") return { type, items: inner(node.items ?? {}, "items") };
      if (type === "object") {
        const { properties = {}, required = [] } = node;
        if (!isJsonObject(properties)) throw refusal("properties must be an object");
        if (!Array.isArray(required)) throw refusal("required must be a list of names");
        const fields = Object.entries(properties).map(([name, child]) => {
          return { name, shape: inner(child, `properties.${name}`), required: required.includes(name) };
        });
        return { type, fields };
      }
      const scalar = SCALARS.find((each) => each === type);
      if (!scalar && type !== undefined)
        throw refusal(`type must be object, array, ${SCALARS.join(", ")} or a list of them`);
      return { type: scalar ?? "any" };
    };
    const listed = (keyword: string): Json[] => {
      const members = node[keyword];
      if (Array.isArray(members) && members.length > 0) return members;
      throw refusal(`${keyword} must be a list that is not empty`);
    };
    const bare = (): Shape => {
      const { $ref: ref } = node;
      if (ref !== undefined) {
        const found = typeof ref === "string" ? definitionAt(root, ref) : undefined;
        if (typeof ref !== "string" || found === undefined)
          throw refusal("$ref must name an entry of the root's $defs or definitions");
        if (within.includes(ref)) throw refusal("$ref must not be recursive");
        return read(found, path, depth, [...within, ref]);
      }
      if ("enum" in node || "const" in node) {
        const values = "const" in node ? [node.const ?? null] : listed("enum");
        if (values.some((value) => typeof value === "object" && value !== null))
          throw refusal("enum may hold no objects or lists");
        return { type: "enum", values };
      }
      const choice = ["anyOf", "oneOf"].find((keyword) => keyword in node);
      if (choice) return { type: "union", options: listed(choice).map((each, at) => inner(each, `${choice}.${at}`)) };
      if (Array.isArray(node.type)) return { type: "union", options: [...new Set(listed("type"))].map(ofType) };
      return ofType(node.type ?? ("properties" in node ? "object" : "items" in node ? "array" : undefined));
    };
    const { description, default: preset } = node;
    return {
      ...bare(),
      ...(typeof description === "string" && { description }),
      ...(preset !== undefined && { default: preset }),
    };
  }

  if ("json_schema" in root)
    throw new WeirError("invalid", "response_format: send the bare schema, without OpenAI's wrapper");
  const shape = read(root, "", 1, []);
  if (shape.type !== "object") throw new WeirError("invalid", "response_format: the root must be of the type object");
  return { shape, shown: root, sent: { ...strictSchema(shape), title: "answer" } };
}

function definitionAt(root: JsonObject, ref: string): Json | undefined {
  const [, group = "", name = ""] = /^#\/(\$defs|definitions)\/([^/]+)$/.exec(ref) ?? [];
  const [definitions, key] = [root[group], name.replaceAll("~1", "/").replaceAll("~0", "~")];
  return isJsonObject(definitions) && Object.hasOwn(definitions, key) ? definitions[key] : undefined;
}
