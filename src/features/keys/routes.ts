import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import { requireSecret } from "../../core/settings/access.js";
import { signKey } from "../../http/auth/keys.js";
import { route } from "../../http/route.js";
import { givenTime, id } from "../../http/schemas/fields.js";

export const keyRoutes = [
  route({
    id: "createKey",
    method: "post",
    path: "/v3/keys",
    tag: "service",
    summary: "Make a key for a workspace, a peer or a session",
    description: "Keys are not stored, and cannot be revoked one by one. With both ids, the key is the session's.",
    // A misspelt or empty parameter would give a wider key than was meant.
    query: z.strictObject({
      workspace_id: id,
      peer_id: id.optional(),
      session_id: id.optional(),
      expires_at: givenTime.refine((time) => !(Date.parse(time) <= Date.now()), "must be in the future").optional(),
    }),
    keepsEmptyQuery: true,
    standalone: true,
    reply: z.object({ key: z.string() }).meta({ id: "Key" }),
    errors: { 405: "Auth is off" },
    async handle({ app: { settings }, query, response }) {
      if (!settings.AUTH_USE_AUTH) throw new WeirError("disabled", "Auth is off; set AUTH_USE_AUTH=true to use keys");
      const scope = { workspaceId: query.workspace_id, peerId: query.peer_id, sessionId: query.session_id };
      const expiresAt = query.expires_at === undefined ? undefined : new Date(query.expires_at);
      response.set("Cache-Control", "no-store");
      return { key: await signKey(requireSecret(settings), scope, expiresAt) };
    },
  }),
];
