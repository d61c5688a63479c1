import { z } from "zod";
import type { Condition } from "../../http/auth/access.js";
import { route, WORKSPACE } from "../../http/route.js";
import { id, list } from "../../http/schemas/fields.js";

const AS_ELSEWHERE: Condition = { only: "for what the other routes allow it", holds: () => true };

const message = z.looseObject({ jsonrpc: z.literal("2.0") }).meta({ id: "JsonRpcMessage" });

export const mcpRoutes = [
  route({
    id: "callMcp",
    method: "post",
    path: `${WORKSPACE}/mcp`,
    access: { session: AS_ELSEWHERE, peer: AS_ELSEWHERE },
    tag: "memory",
    summary: "Use memory from an agent, by the Model Context Protocol",
    description:
      "MCP's Streamable HTTP transport, without protocol sessions. Each tool calls the other routes with this " +
      "request's key, and what they refuse comes back as a tool's error.",
    query: z.object({
      peer_id: id.optional().describe("The tools' default peer; else the key's"),
      session_id: id.optional().describe("The tools' default session; else the key's"),
    }),
    body: z.union([message, list(message, 1, 100)], "must be a JSON-RPC 2.0 message, or up to 100 of them"),
    rawReply: { "application/json": z.unknown(), "text/event-stream": z.string() },
    statuses: {
      200: "The JSON-RPC reply",
      202: "A notification was taken. The body is empty",
      400: "A JSON-RPC error: the message or the protocol's version is not understood",
      406: "A JSON-RPC error: Accept must list both application/json and text/event-stream",
    },
    // It only waits for its tools' requests, which need the usual places themselves.
    lingers: true,
    async handle({ app, params, query, body, response }) {
      // Loaded on demand, so that start-up does not pay for the SDK.
      const { serveHttp } = await import("./http.js");
      const given = { workspaceId: params.workspace_id, peerId: query.peer_id, sessionId: query.session_id };
      await serveHttp(response.ctx, body, given, app.log);
    },
  }),
];
