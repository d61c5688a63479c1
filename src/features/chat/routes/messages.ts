import { z } from "zod";
import { OWN_SESSION, SESSION_AND_MEMBERS } from "../../../http/auth/access.js";
import { BULK_BODY_BYTES } from "../../../http/body.js";
import { route, SESSION } from "../../../http/route.js";
import { givenMetadata, givenTime, id, list, optional, text } from "../../../http/schemas/fields.js";
import { listBody, listQuery } from "../../../http/schemas/pages.js";
import { withTimeLimit } from "../../../http/time-limit.js";
import { postMessages } from "../ingest.js";
import { getMessage, listMessages, updateMessage } from "../messages.js";
import { idempotencyKey, message, messagePage, newMessage, sessionRef } from "../schemas.js";
import { needsWork, STAGES } from "../stages.js";

const TIMEOUT_RULE = "must be a number of seconds from 0 to 55";

const UNCHANGED = "Refused unless it is what the message has";

const waitQuery = z.object({
  wait: z.enum(STAGES).optional().describe("Replies once the messages have reached this stage"),
  wait_timeout: z.number(TIMEOUT_RULE).min(0, TIMEOUT_RULE).max(55, TIMEOUT_RULE).prefault(30).describe("In seconds"),
});

export const messageRoutes = [
  route({
    id: "createMessages",
    method: "post",
    path: `${SESSION}/messages`,
    access: OWN_SESSION,
    tag: "messages",
    summary: "Add messages",
    description:
      "The messages and their queue items are committed together before the reply: all or none. " +
      "A missing workspace, session or peer is created, and senders become members. " +
      "With `wait`, the reply's header Weir-Stage names the stage reached. If that falls short, Weir-Wait-Reason " +
      "says why, and Weir-Operation-Id names the operation concerned.",
    query: waitQuery,
    headers: z.object({ "Idempotency-Key": idempotencyKey }),
    body: z.object({ messages: list(newMessage, 1, 100) }).meta({ id: "MessageBatchCreate" }),
    maxBodyBytes: BULK_BODY_BYTES,
    trailingSlash: true,
    reply: z.array(message),
    statuses: {
      201: "The stored messages, in the order given",
      202: "The messages are stored, but have not reached the stage asked for",
    },
    ingests: true,
    errors: {
      404: "The session is being deleted",
      409: "The Idempotency-Key was used with other messages, or its messages have been deleted",
    },
    async handle({ app, params, query: { wait, wait_timeout }, headers, body, response, ended }) {
      const deadline = performance.now() + wait_timeout * 1000;
      const ref = sessionRef(params);
      const options = { idempotencyKey: headers["Idempotency-Key"], flush: needsWork(wait) };
      const { messages, operationIds } = await postMessages(app, ref, body.messages, options);
      const waitForStage = app.features.flatMap((feature) => feature.waitForStage ?? [])[0];
      if (!wait || !waitForStage) return messages;
      const { stage, reason, operationId } = await withTimeLimit(ended(), deadline - performance.now(), (signal) =>
        waitForStage(app, { ...ref, operationIds, messageIds: messages.map(({ id }) => id), stage: wait, signal }),
      );
      response.set("Weir-Stage", stage);
      if (reason) response.set("Weir-Wait-Reason", reason);
      if (operationId) response.set("Weir-Operation-Id", String(operationId));
      if (reason && reason !== "no_work") response.status = 202;
      return messages;
    },
  }),
  route({
    id: "listMessages",
    method: "post",
    path: `${SESSION}/messages/list`,
    access: SESSION_AND_MEMBERS,
    tag: "messages",
    summary: "List a session's messages",
    description: "In the order accepted, whatever their created_at says.",
    query: listQuery,
    body: listBody,
    reply: messagePage,
    handle: ({ app, params, query, body }) => listMessages(app.db, sessionRef(params), { ...query, ...body }),
  }),
  route({
    id: "getMessage",
    method: "get",
    path: `${SESSION}/messages/{message_id}`,
    access: SESSION_AND_MEMBERS,
    tag: "messages",
    summary: "Get a message",
    reply: message,
    errors: { 404: "No such message" },
    handle: ({ app, params }) => getMessage(app.db, sessionRef(params), params.message_id),
  }),
  route({
    id: "updateMessage",
    method: "put",
    path: `${SESSION}/messages/{message_id}`,
    access: OWN_SESSION,
    tag: "messages",
    summary: "Replace a message's metadata",
    description: "Nothing else of a message can be changed: delete it and post it again.",
    body: z
      .object({
        metadata: optional(givenMetadata),
        content: optional(text).describe(UNCHANGED),
        peer_id: optional(id).describe(UNCHANGED),
        created_at: optional(givenTime).describe(UNCHANGED),
      })
      .meta({ id: "MessageUpdate" }),
    reply: message,
    errors: { 404: "No such message" },
    handle: ({ app, params, body }) => updateMessage(app.db, sessionRef(params), params.message_id, body),
  }),
];
