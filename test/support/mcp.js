import assert from "node:assert/strict";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { cleanUp } from "./clean-up.js";
import { childEnvironment } from "./environment.js";
import { bearer } from "./keys.js";
import { WEIR } from "./process.js";

export const overHttp = (url, key) =>
  new StreamableHTTPClientTransport(new URL(url), { requestInit: { headers: key && bearer(key) } });
export const overStdio = (args, env) =>
  new StdioClientTransport({
    command: process.execPath,
    args: [WEIR, "mcp", ...args],
    env: childEnvironment(env),
    stderr: "ignore",
  });

/** The official client. `use` gives a tool's text, and `refused` checks its error. */
export async function agentOn(t, transport, options) {
  const client = new Client({ name: "test", version: "1" }, options);
  await client.connect(transport);
  cleanUp(t, () => client.close());
  const call = async (name, input, isError) => {
    const result = await client.callTool({ name, arguments: input });
    assert.equal(result.isError ?? false, isError, `${name}: ${result.content[0].text}`);
    return result.content[0].text;
  };
  return {
    client,
    use: (name, input = {}) => call(name, input, false),
    refused: async (name, input, pattern) => assert.match(await call(name, input, true), pattern),
  };
}

export const idsIn = (text) => [...text.matchAll(/\[((?:message|conclusion)\/[^\]]+)\]/g)].map(([, id]) => id);
