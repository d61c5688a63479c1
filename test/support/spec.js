import assert from "node:assert/strict";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

/** Parsing takes half a second, so the processes of one `npm test` share the result. */
async function readSpec() {
  const cached = process.env.WEIR_TEST_CACHE && join(process.env.WEIR_TEST_CACHE, "openapi.json");
  if (cached && existsSync(cached)) return JSON.parse(readFileSync(cached, "utf8"));
  const { parse } = await import("yaml");
  const parsed = parse(readFileSync(new URL("../../openapi.yaml", import.meta.url), "utf8"));
  if (cached) {
    writeFileSync(`${cached}.${process.pid}`, JSON.stringify(parsed));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return parsed;
}

export const spec = await readSpec();

export const operations = Object.entries(spec.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({
    ...operation,
    path,
    method: method.toUpperCase(),
    pattern: new RegExp(`^${path.replace(/\{\w+\}/g, "[^/]+")}$`),
  })),
);

/** The spec leaves replies open to new fields. Here they are closed, so that an undescribed field fails. */
function closed(node) {
  if (Array.isArray(node)) return node.map(closed);
  if (typeof node !== "object" || node === null) return node;
  const copy = Object.fromEntries(Object.entries(node).map(([key, value]) => [key, closed(value)]));
  return node.type === "object" && node.properties ? { additionalProperties: false, ...copy } : copy;
}

const ajv = addFormats(new Ajv2020({ strict: false, code: { optimize: false } })).addSchema(closed(spec), "spec");
const escape = (key) => encodeURIComponent(key.replaceAll("/", "~1"));

/** Fails unless openapi.yaml describes this reply. */
export function assertDescribed(method, pathname, { status, headers, body }) {
  const operation = operations
    .filter((candidate) => candidate.method === method && candidate.pattern.test(pathname))
    .sort((a, b) => a.path.split("{").length - b.path.split("{").length)[0];
  if (!operation)
    return assert.ok((status >= 300 && status < 500) || status === 501, `${method} ${pathname} is not in openapi.yaml`);

  const about = `${operation.operationId} ${status}`;
  const described = operation.responses[status];
  assert.ok(described, `${about} is not in openapi.yaml: ${JSON.stringify(body)}`);
  if (!described.content) return assert.equal(body, undefined, `${about} should have no body`);
  const type = headers.get("content-type")?.split(";")[0];
  assert.ok(described.content[type], `${about} has the undescribed type ${type}`);
  if (type !== "application/json") return;
  const pointer = ["paths", operation.path, method.toLowerCase(), "responses", `${status}`, "content", type, "schema"];
  const validate = ajv.getSchema(`spec#/${pointer.map(escape).join("/")}`);
  assert.ok(validate(body), `${about}: ${JSON.stringify(validate.errors)}`);
}
