// A small stand-in for a built Weir, in three versions.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const list = (...items) => items.filter(Boolean);
const object = (properties, required = []) => ({ type: "object", properties, required });
const json = (schema) => ({ content: { "application/json": { schema } } });
const text = { type: "string" };

/** @param {"released" | "grown" | "broken"} version */
export function writeWeir(folder, version) {
  const broken = version === "broken";
  const edits = {
    broken,
    /** What the broken version lacks. */
    kept: (value) => (broken ? undefined : value),
    /** What only the grown version has. */
    added: (value) => (version === "grown" ? value : undefined),
  };
  const files = {
    "package.json": JSON.stringify(manifest(edits)),
    "openapi.yaml": JSON.stringify(spec(edits)),
    "dist/cli/main.js": cli(edits),
    "dist/core/settings/schema.js": settings(edits),
    "dist/index.d.ts": declarations(edits),
    "dist/index.js": list("enqueue", "Client", edits.kept("connect"), edits.kept("declared"), edits.added("more"))
      .map((name) => `export function ${name}() {}`)
      .join("\n"),
    "sql/001.sql": broken ? "select 0" : "select 1",
    "sql/002.sql": edits.kept("select 2"),
    "sql/003.sql": edits.added("select 3"),
  };
  for (const [name, content] of Object.entries(files).filter(([, given]) => given)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

function manifest({ kept, added }) {
  return {
    name: "weir",
    type: "module",
    bin: { weir: kept("dist/cli/main.js"), other: added("dist/cli/main.js") },
    exports: {
      ".": { types: "./dist/index.d.ts", default: "./dist/index.js" },
      "./openapi.yaml": kept("./openapi.yaml"),
      "./package.json": added("./package.json"),
    },
  };
}

function spec({ broken, kept, added }) {
  const request = object(
    {
      content: text,
      tag: kept(text),
      peer: text,
      owner: broken ? text : undefined,
      mode: added(text) ?? { enum: list("fast", kept("slow")) },
      at: { anyOf: list(text, kept({ type: "null" }), added(object({ day: text }, ["day"]))) },
      extra: added(object({ id: text }, ["id"])),
    },
    broken ? ["content", "peer", "owner"] : (added([]) ?? ["content"]),
  );
  const event = object(
    {
      id: broken ? { type: "integer" } : text,
      time: text,
      note: kept(text),
      type: { enum: list("captured", kept("indexed"), added("embedded")) },
      score: added(text),
    },
    list("id", kept("time"), added("score")),
  );
  const reply = json({ $ref: `#/components/schemas/${added("Renamed") ?? "Event"}` });
  const post = {
    parameters: list(
      kept({ in: "query", name: "wait", schema: text }),
      { in: "query", name: "page", schema: text, required: broken },
      added({ in: "header", name: "Trace", schema: text }),
    ),
    requestBody: { required: true, ...json(request) },
    responses: { 200: reply, 201: reply, 202: kept({}), 204: added({}), 409: added({}) },
  };
  return {
    paths: { "/events": { post, delete: kept({}) }, "/more": added({ get: {} }) },
    components: { schemas: { [added("Renamed") ?? "Event"]: event } },
  };
}

function declarations({ broken, kept, added }) {
  const inner = added("Renamed") ?? "Inner";
  return list(
    `interface ${inner} {`,
    kept("delay?: number;"),
    broken ? "key: string;" : "key?: string;",
    `onFailure?: ${list('"skip"', kept('"block"'), added('"stop"')).join(" | ")};`,
    `run(context: { ${list("id: string", kept("attempt: number"), added("more: string")).join("; ")} }): void;`,
    added("priority?: number;"),
    "}",
    `export function enqueue(options: ${inner}${kept(", count?: number") ?? ""}${added(", more?: string") ?? ""}): void;`,
    kept("export function connect(): void;"),
    "export function declared(): void;",
    added("export function more(): void;"),
    kept("export type Gone = string;"),
    `export interface Progress { ${list("stage: string", kept("total?: number"), added("more?: number")).join("; ")} }`,
    `export class Client ${kept("extends Error") ?? ""} {`,
    `constructor(${broken ? "url: string" : ""});`,
    `${broken ? "private " : ""}close(): void;`,
    added("self(): Client;") ?? "private hidden;",
    "}",
    "export {};",
  ).join("\n");
}

function cli({ broken, kept, added }) {
  const pages = list("/docs", kept("/dashboard"), "/metrics");
  const metrics = list("weir_a_total counter", kept("weir_b gauge"), added("weir_c gauge"));
  const kinds = list("peer", kept("session"), added("page"));
  const formats = list("jsonl", "json", "document", kept("csv"), added("xml"));
  return list(
    `import { Argument, Command, Option } from "${import.meta.resolve("commander")}";
    import { createServer } from "node:http";
    const program = new Command("weir");
    program.command("serve").action(() => {
      const server = createServer(({ url }, reply) => {
        reply.statusCode = ${JSON.stringify(pages)}.includes(url) ? 200 : 404;
        reply.end(${JSON.stringify(metrics.map((metric) => `# TYPE ${metric}\n`).join(""))});
      }).listen(0, "127.0.0.1", () => {
        console.log(JSON.stringify({ msg: "listening", url: "http://127.0.0.1:" + server.address().port }));
        console.log(JSON.stringify({ msg: "ready" }));
      });
    });
    const ops = program.command("ops");
    ops.command("erase")
      .addArgument(new Argument("<${added("what") ?? "kind"}>", "what to erase").choices(${JSON.stringify(kinds)}))
      .argument("${broken ? "<id>" : "[id]"}")
      .addOption(new Option("--format <format>", "a text that is long enough to wrap").choices(${JSON.stringify(formats)}))
      .option("${broken ? "--yes" : "-y, --yes"}")
      .option("${broken ? "--wait <seconds>" : "--wait"}")`,
    kept('.argument("[reason]").option("--url <url>", "else WEIR_URL")'),
    added('.argument("[more]").option("--more")'),
    kept('; ops.command("retry")'),
    added('; program.command("more")'),
    "; program.parse();",
  ).join("\n");
}

function settings({ broken, kept, added }) {
  return list(
    `import { z } from "${import.meta.resolve("zod")}";`,
    "export const settingsSchema = z.object({",
    kept("PORT: z.coerce.number().default(8000),"),
    `${added("ADDRESS") ?? "HOST"}: z.string()${kept(".optional()") ?? ""},`,
    `LEVEL: z.enum(${JSON.stringify(list("info", kept("warn"), added("trace")))}).default("info"),`,
    broken && "SECRET: z.string(),",
    "});",
    `export const ALIASES = ${JSON.stringify({ OLD_LEVEL: kept("LEVEL"), HOST: added("ADDRESS") })};`,
  ).join("\n");
}
