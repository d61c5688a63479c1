// Rewrites the files that are made from the code. Tests fail while they are stale.
// It runs the sources and not the build, which stale client types can break.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { stringify } from "yaml";
import { createLogger } from "../src/core/log.js";
import { packageRoot } from "../src/core/package.js";
import { Database } from "../src/db/database.js";
import { joinEmbedded } from "../src/db/embedded/index.js";
import { migrate } from "../src/db/migrate.js";
import { openApiDocument } from "../src/http/openapi.js";
import { api } from "../src/features/api.js";
import { claim } from "../src/queue/claim.js";
import { keepMany } from "../src/queue/keep.js";
import { settleMany } from "../src/queue/settle.js";
import { clientTypes } from "./lib/client-types.js";
import { withScratch } from "./lib/scratch.js";
import { STOP_SIGNALS } from "./lib/script.js";
import { snapshotFiles } from "./lib/snapshot.js";

const NOTICE = "Made from the route schemas by `npm run generate`. Do not edit.";

const document: unknown = JSON.parse(JSON.stringify(openApiDocument(api)));
const spec = `# ${NOTICE}\n${stringify(document, { lineWidth: 120 })}`;
await writeFile(new URL("openapi.yaml", packageRoot), spec);
await writeFile(new URL("src/client/generated-types.ts", packageRoot), await clientTypes(spec));

// From here on a signal must not end this process before it has stopped its PostgreSQL.
for (const signal of STOP_SIGNALS) process.on(signal, () => (process.exitCode = 130));

await withScratch("weir-generate-", async (scratch) => {
  const log = createLogger("error");
  const server = await joinEmbedded(join(scratch, "database"), log);
  const db = new Database({ url: server.url, poolSize: 1, log });
  try {
    await migrate(db);
    const files = await snapshotFiles(db, { claim, settleMany, keepMany });
    for (const [path, text] of Object.entries(files)) await writeFile(new URL(path, packageRoot), text);
  } finally {
    await db.close();
    await server.leave();
  }
});
