import { z } from "zod";
import { givenMetadata, givenTime, id, isoTime, optional, text } from "../../http/schemas/fields.js";
import { positionField, record } from "../records.js";
import { BY_SEQ, IN_WORKSPACE, inScope, querySection } from "../sections.js";
import { givenConfiguration, givenMember, messageConfiguration, peerConfiguration } from "./configuration-schemas.js";
import { utcOffset } from "./local-time.js";
import { restoreDeletions, restoreMembers, restoreMessages, restoreResources } from "./restore.js";
import { secretSpans } from "./secret-spans.js";

const described = { metadata: givenMetadata, created_at: givenTime };

/** A message as a line of any imported file has it. */
export const messageFields = {
  session_id: id,
  peer_id: id,
  content: text,
  metadata: optional(givenMetadata),
  configuration: optional(messageConfiguration),
  created_at: optional(isoTime),
  utc_offset: optional(utcOffset),
};

export const records = [
  record({
    kind: "workspace",
    when: "first",
    schema: z.object({ ...described, configuration: givenConfiguration }),
    restore: (tx, into, rows) => restoreResources(tx, into.workspaceId, "weir.workspaces", rows),
  }),
  record({
    kind: "peer",
    when: "first",
    schema: z.object({ peer_id: id, ...described, configuration: peerConfiguration }),
    restore: (tx, into, rows) => restoreResources(tx, into.workspaceId, "weir.peers", rows),
  }),
  record({
    kind: "session",
    when: "first",
    schema: z.object({ session_id: id, ...described, configuration: givenConfiguration }),
    restore: (tx, into, rows) => restoreResources(tx, into.workspaceId, "weir.sessions", rows),
  }),
  record({
    kind: "member",
    schema: z.object({
      session_id: id,
      peer_id: id,
      ...givenMember.shape,
      joined_after: positionField,
      left_after: optional(positionField),
    }),
    restore: restoreMembers,
  }),
  record({
    kind: "message",
    schema: z.object({
      ...messageFields,
      id,
      position: positionField.min(1),
      accepted_at: optional(isoTime),
      secret_spans: optional(secretSpans),
    }),
    restore: restoreMessages,
    withoutTakenBack: (message, { messageId }) => (message.id === messageId ? undefined : message),
  }),
  record({
    kind: "deleted_message",
    // After the summaries and cards of its own file, which were made with this deletion known.
    when: "last",
    schema: z.object({ session_id: id, id, deleted_at: givenTime }),
    restore: restoreDeletions,
  }),
];

/** The condition that the export holds the message `m`. */
export const EXPORTED_MESSAGE = `m.workspace_id = w.workspace and m.accepted_at <= w.as_of and ${inScope("m.session_id")}`;

/** The condition that the export holds the peer. */
export const exportedPeer = (peer: string): string => `(w.session is null or exists (
  select from weir.members where workspace_id = w.workspace and session_id = w.session and peer_id = ${peer}))`;

const DESCRIBED = "r.metadata, r.configuration, r.created_at";

/** Sessions and peers are read after all that names them. */
export const sections = [
  querySection({
    kind: "message",
    counts: "weir.messages",
    columns: `m.id, m.session_id, m.position, m.peer_id, m.content, m.metadata, m.configuration, m.created_at,
              m.utc_offset, m.accepted_at, m.secret_spans`,
    from: "weir.messages m",
    where: EXPORTED_MESSAGE,
    key: ["m.session_id", "m.position"],
    start: ["", 0],
  }),
  querySection({
    kind: "deleted_message",
    columns: "r.session_id, r.id, r.deleted_at",
    from: "weir.deleted_messages r",
    where: `${IN_WORKSPACE} and ${inScope("r.session_id")}`,
    key: ["r.session_id", "r.id"],
    start: ["", ""],
  }),
  querySection({
    kind: "member",
    columns: "r.session_id, r.peer_id, r.observe_me, r.observe_others, r.joined_after, r.left_after",
    from: "weir.members r",
    where: `${IN_WORKSPACE} and ${inScope("r.session_id")}`,
    key: ["r.session_id", "r.seq"],
    start: ["", 0],
  }),
  querySection({
    kind: "session",
    columns: `r.id as session_id, ${DESCRIBED}`,
    from: "weir.sessions r",
    where: `${IN_WORKSPACE} and ${inScope("r.id")}`,
    ...BY_SEQ,
  }),
  querySection({
    kind: "peer",
    columns: `r.id as peer_id, ${DESCRIBED}`,
    from: "weir.peers r",
    where: `${IN_WORKSPACE} and ${exportedPeer("r.id")}`,
    ...BY_SEQ,
  }),
  querySection({
    kind: "workspace",
    columns: DESCRIBED,
    from: "weir.workspaces r",
    where: "r.id = w.workspace and w.session is null",
    ...BY_SEQ,
  }),
];
