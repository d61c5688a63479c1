// Rewrites the files that are made from the code. Tests fail while they are stale.
import { writeFile } from "node:fs/promises";
import { stringify } from "yaml";
import { packageRoot } from "#weir/core/package.js";
import { openApiDocument } from "#weir/http/openapi.js";
import { routes } from "#weir/http/routes/index.js";

const NOTICE = "Made from the route schemas by `npm run generate`. Do not edit.";

const document: unknown = JSON.parse(JSON.stringify(openApiDocument(routes)));
await writeFile(new URL("openapi.yaml", packageRoot), `# ${NOTICE}\n${stringify(document, { lineWidth: 120 })}`);
