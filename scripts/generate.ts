// Rewrites the files that are made from the code. Tests fail while they are stale.
// It runs the sources and not the build, which stale client types can break.
import { writeFile } from "node:fs/promises";
import { stringify } from "yaml";
import { packageRoot } from "../src/core/package.js";
import { openApiDocument } from "../src/http/openapi.js";
import { api } from "../src/features/api.js";
import { clientTypes } from "./lib/client-types.js";

const NOTICE = "Made from the route schemas by `npm run generate`. Do not edit.";

const document: unknown = JSON.parse(JSON.stringify(openApiDocument(api)));
const spec = `# ${NOTICE}\n${stringify(document, { lineWidth: 120 })}`;
await writeFile(new URL("openapi.yaml", packageRoot), spec);
await writeFile(new URL("src/client/generated-types.ts", packageRoot), await clientTypes(spec));
