import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";

const BYTES = ts.factory.createTypeReferenceNode("Bytes");

const HEAD = `// Made from openapi.yaml by \`npm run generate\`. Do not edit.
type Bytes = Blob | ReadableStream<Uint8Array>;
`;

/**
 * @param {string} spec the text of openapi.yaml
 * @returns {Promise<string>} the text of src/client/generated-types.ts
 */
export async function clientTypes(spec) {
  const nodes = await openapiTS(Buffer.from(spec), {
    silent: true,
    // A field that has a default may be left out of a request.
    defaultNonNullable: false,
    transform: (schema) => (schema.format === "binary" ? BYTES : undefined),
  });
  return HEAD + astToString(nodes);
}
