import assert from "node:assert/strict";
import { S, W } from "./api.js";
import { openTransaction } from "./database.js";
import { exportFile, parseLines } from "./transfers.js";

const ODD_SETTINGS = {
  datestyle: "SQL, DMY",
  intervalstyle: "sql_standard",
  timezone: "Pacific/Apia",
  default_transaction_isolation: "serializable",
  standard_conforming_strings: "off",
  extra_float_digits: "-15",
  bytea_output: "escape",
  client_encoding: "LATIN1",
  array_nulls: "off",
  transform_null_equals: "on",
};

/** Gives new sessions on the database unusual defaults. */
export async function setOddly(t, url) {
  const client = await openTransaction(t, url);
  for (const [name, value] of Object.entries(ODD_SETTINGS)) {
    await client.query(`alter database ${client.database} set ${name} = '${value}'`);
  }
  await client.query("commit");
}

export async function assertUsualResults(app) {
  assert.deepEqual(
    await app.db.query(
      String.raw`select 0.1::float8 + 0.2 as sum, '\' as slash, '1 day'::interval::text as span, 'é'::bytea::text as bytes,
                        $1::text[] as list, current_setting('transaction_isolation') as isolation`,
      [[null]],
    ),
    [{ sum: 0.1 + 0.2, slash: "\\", span: "1 day", bytes: "\\xc3a9", list: [null], isolation: "read committed" }],
  );
  // Samoa skipped the next day.
  const created_at = "2011-12-29T10:00:00.123456Z";
  const content = "I have my surgery tomorrow in Москва.";
  await app.post(`${S}/messages`, { messages: [{ peer_id: "ada", content, created_at }] });
  const { completed_work_units, failed_work_units } = await app.drain();
  assert.deepEqual([completed_work_units, failed_work_units], [1, 0]);
  assert.equal((await app.conclusions())[0].date, "2011-12-30");
  const exported = parseLines((await exportFile(app)).text).find((line) => line.content === content);
  assert.match(exported.created_at, /^2011-12-29T10:00:00\.123456(Z|\+00:00)$/);
  const found = await app.post(`${W}/search`, { query: "москва" });
  assert.deepEqual(
    found.map((message) => [message.content, message.created_at]),
    [[content, created_at]],
  );
}
