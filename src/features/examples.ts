// One small chat, told through the spec's examples. Tests check each against its schema.

export const PATH_EXAMPLES: Partial<Record<string, string>> = {
  workspace_id: "demo",
  session_id: "chat",
  peer_id: "mira",
};

const created_at = "2026-01-02T03:04:05.000Z";
const content = "I live in Ghent.";
const messageId = "V1StGXR8_Z5jdHi6B-myT";
const pair = { observer_id: "mira", observed_id: "mira" };
const stored = { metadata: {}, configuration: {}, created_at };

const counts = {
  total_work_units: 1,
  completed_work_units: 0,
  in_progress_work_units: 0,
  pending_work_units: 1,
  pending_stalled_work_units: 1,
  pending_ready_work_units: 0,
  pending_held_work_units: 0,
  failed_work_units: 0,
};

/** By the schema's name in the spec. */
export const SCHEMA_EXAMPLES: Record<string, object> = {
  WorkspaceCreate: { id: "demo" },
  WorkspaceUpdate: { metadata: { plan: "trial" }, configuration: { summary: { enabled: true } } },
  PeerCreate: { id: "mira", configuration: { observe_me: true } },
  PeerUpdate: { metadata: { language: "en" } },
  PeerMap: { mira: {}, guide: { observe_me: false, observe_others: true } },
  MemberUpdate: { observe_others: true },
  SessionCreate: { id: "chat", peers: { mira: {}, guide: { observe_me: false } } },
  SessionUpdate: { metadata: { topic: "travel" } },
  ListOptions: { filters: { created_at: { gte: "2026-01-01" } } },
  MessageBatchCreate: { messages: [{ peer_id: "mira", content }] },
  MessageUpdate: { metadata: { starred: true } },
  MessageSearch: { query: "Ghent", limit: 10 },
  ConclusionBatchCreate: { conclusions: [{ ...pair, content: "Prefers trains to planes." }] },
  ConclusionQuery: { query: "Ghent", filters: pair },
  RecallRequest: { query: "Where do I live?", tokens: 500 },
  RepresentationOptions: { search_query: "Ghent", max_conclusions: 25 },
  PeerCardUpdate: { peer_card: ["Lives in Ghent"] },
  UnitSelection: { session_id: "chat" },
  DreamRequest: { observer: "mira", dream_type: "omni" },

  Workspace: { id: "demo", ...stored },
  Peer: { id: "mira", workspace_id: "demo", ...stored },
  Session: { id: "chat", workspace_id: "demo", is_active: true, ...stored },
  Message: {
    id: messageId,
    content,
    peer_id: "mira",
    session_id: "chat",
    workspace_id: "demo",
    metadata: {},
    created_at,
    token_count: 6,
  },
  Conclusion: {
    id: "Uakgb_J5m9g-0JDMbcJqL",
    content,
    ...pair,
    session_id: "chat",
    level: "explicit",
    created_at,
    message_ids: [messageId],
    times_derived: 1,
    derived_by: "builtin",
    stated_at: created_at,
    date: null,
    date_granularity: null,
    superseded_by: null,
    source_ids: null,
  },
  PeerCard: { peer_card: ["Lives in Ghent"] },
  QueueStatus: { ...counts, sessions: { chat: { session_id: "chat", ...counts } }, sessions_truncated: false },
  WorkUnit: {
    work_unit_key: "representation:demo:chat:mira",
    task_type: "representation",
    session_id: "chat",
    session_name: "chat",
    observer: "mira",
    observed: "mira",
    pending_items: 1,
    pending_tokens: 6,
    tokens_until_threshold: 1018,
    hit_threshold: false,
    in_progress: false,
    oldest_item_at: created_at,
    newest_item_at: created_at,
    waiting_reason: "below_threshold",
    ready_at: "2026-01-02T03:34:05.000Z",
    attempts: 0,
    last_error: null,
  },
  FlushResult: { work_units: 1, items: 1, released_items: 1 },
  Error: { detail: "A sentence that says what went wrong" },
  ValidationError: {
    detail: [{ type: "missing", loc: ["body", "messages", 0, "peer_id"], msg: "is required", input: null }],
  },
};
