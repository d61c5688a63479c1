// Stores texts and their vectors straight into the tables, with no queue item and no event.

/**
 * @typedef {import("#weir/db/database.js").Sql} Sql
 * @typedef {{ id: string, peer: string, content: string, vector: Float32Array, metadata?: object }} Text
 * @typedef {{ workspace: string, model: string }} Place `model` is the id that the vectors are stored under.
 */

const SESSION_LENGTH = 50;

/**
 * Appends the messages in new sessions, whose members are their peers.
 * @param {Sql} sql
 * @param {Place} place
 * @param {Text[]} texts
 */
export async function loadMessages(sql, place, texts) {
  const rows = texts.map(({ id, peer, content, metadata = {} }, at) => {
    const position = (at % SESSION_LENGTH) + 1;
    return { session: `s-${texts[at + 1 - position]?.id ?? ""}`, position, id, peer, content, metadata };
  });
  await loadPeers(sql, place, texts);
  await sql.query(
    `with given as (
       select * from json_to_recordset($2) as g(session text, position int, id text, peer text, content text, metadata jsonb)
     ), sessions as (
       insert into weir.sessions (workspace_id, id, last_position) select $1, session, count(*) from given group by 2
     ), members as (
       insert into weir.members (workspace_id, session_id, peer_id, joined_after) select distinct $1, session, peer, 0 from given
     )
     insert into weir.messages (workspace_id, session_id, position, id, peer_id, content, token_count, metadata, created_at)
     select $1, session, position, id, peer, content, length(content) / 4 + 1, metadata, clock_timestamp() from given`,
    [place.workspace, JSON.stringify(rows)],
  );
  await loadVectors(sql, "weir.message_vectors", place, texts);
}

/**
 * As what each text's peer holds about itself.
 * @param {Sql} sql
 * @param {Place} place
 * @param {Text[]} texts
 */
export async function loadConclusions(sql, place, texts) {
  await loadPeers(sql, place, texts);
  await sql.query(
    `insert into weir.conclusions (workspace_id, id, observer_id, observed_id, content, level)
     select $1, id, peer, peer, content, 'explicit' from json_to_recordset($2) as given(id text, peer text, content text)`,
    [place.workspace, JSON.stringify(texts, ["id", "peer", "content"])],
  );
  await loadVectors(sql, "weir.conclusion_vectors", place, texts);
}

/**
 * @param {Sql} sql
 * @param {Place} place
 * @param {Text[]} texts
 */
async function loadPeers(sql, { workspace }, texts) {
  await sql.query("insert into weir.workspaces (id) values ($1) on conflict do nothing", [workspace]);
  await sql.query("insert into weir.peers (workspace_id, id) select $1, unnest($2::text[]) on conflict do nothing", [
    workspace,
    [...new Set(texts.map(({ peer }) => peer))],
  ]);
}

/**
 * @param {Sql} sql
 * @param {string} table
 * @param {Place} place
 * @param {Text[]} texts
 */
async function loadVectors(sql, table, { workspace, model }, texts) {
  const rows = texts.map(({ id, vector }) => ({ id, ...encode(vector) }));
  await sql.query(
    `insert into ${table} (workspace_id, text_id, piece, model, bits, bytes)
     select $1, id, 0, $2, ('x' || bits)::bit varying, decode(bytes, 'base64')
     from json_to_recordset($3) as given(id text, bits text, bytes text)`,
    [workspace, model, JSON.stringify(rows)],
  );
}

/**
 * What `bitsOf` and `bytesOf` give, but packed, and quick enough for a million.
 * @param {Float32Array} vector
 */
function encode(vector) {
  const bits = Buffer.alloc(vector.length / 8);
  const bytes = Buffer.alloc(vector.length);
  let largest = 0;
  for (const value of vector) largest = Math.max(largest, Math.abs(value));
  for (let at = 0; at < vector.length; at++) {
    const value = vector[at] ?? 0;
    if (value > 0) bits[at >> 3] = (bits[at >> 3] ?? 0) | (128 >> (at % 8));
    bytes[at] = Math.round((value / largest) * 127);
  }
  return { bits: bits.toString("hex"), bytes: bytes.toString("base64") };
}
