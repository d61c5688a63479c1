// What only a running Weir shows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { childEnvironment } from "../../test/support/environment.js";
import { withScratch } from "../lib/scratch.js";
import { ScriptError } from "../lib/script.js";
import { names, thing, type Entry } from "./thing.ts";

/** The routes that openapi.yaml leaves out. A server cannot be asked for them, so a new one goes here. */
const UNLISTED = [
  { method: "GET", path: "/dashboard" },
  { method: "GET", path: "/docs" },
  {
    method: "POST",
    path: "/v3/workspaces/{workspace_id}/sessions/{session_id}/messages/",
    body: JSON.stringify({ messages: [{ peer_id: "mira", content: "Hi" }] }),
  },
];

const LIFETIME_MS = 120_000;

export function readServer(cli: string): Promise<{ routes: Entry[]; metrics: Entry[] }> {
  return withScratch("weir-released-", async (cwd) => {
    const child = spawn(process.execPath, [cli, "serve"], {
      cwd,
      env: childEnvironment({ PORT: "0", WEBHOOK_ALLOWED_HOSTS: "127.0.0.1" }),
      stdio: ["ignore", "pipe", "inherit"],
      timeout: LIFETIME_MS,
    });
    const exited = once(child, "exit");
    try {
      const url = await whenReady(child.stdout);
      child.stdout.resume();
      return { routes: await unlistedRoutes(url), metrics: await metrics(url) };
    } finally {
      child.kill();
      await exited;
    }
  });
}

async function whenReady(log: Readable): Promise<string> {
  let url = "";
  let last = "";
  for await (last of createInterface({ input: log })) {
    const line = JSON.parse(last) as { msg?: string; url?: string };
    if (line.msg === "listening") url = line.url ?? "";
    if (line.msg === "ready") return url;
  }
  throw new ScriptError(`weir serve ended before it was ready. ${last}`);
}

async function unlistedRoutes(url: string): Promise<Entry[]> {
  const found: Entry[] = [];
  for (const { method, path, body } of UNLISTED) {
    const request = { method, body, headers: { "content-type": "application/json" }, redirect: "manual" } as const;
    const reply = await fetch(url + path.replace(/[{}]/g, ""), request);
    await reply.arrayBuffer();
    if (reply.ok) found.push([`${method} ${path}`, thing(names([`status ${reply.status}`]))]);
  }
  return found;
}

async function metrics(url: string): Promise<Entry[]> {
  const text = await (await fetch(`${url}/metrics`)).text();
  return names([...text.matchAll(/^# TYPE (weir_\w+ \w+)$/gm)].map(([, nameAndType = ""]) => nameAndType));
}
