import { json } from "node:stream/consumers";
import Koa from "koa";
import { nanoid } from "nanoid";
import { loadTokenizer } from "../../../dist/core/tokens.js";
import { runService } from "../../../dist/cli/service.js";
import { loadSettings } from "../../../dist/core/settings/load.js";
import { Database } from "../../../dist/db/database.js";
import { prepared } from "../../../dist/db/session.js";
import { listen } from "../../../dist/http/server.js";
import { log, openDatabase } from "../sql.ts";

/** Weir's API without a worker. */
export const serveWeir = (url: string): Promise<string> => serveWith(url, {}, false);

const sendsHints = Object.getOwnPropertyDescriptors(Database.prototype).hint;

/** No setting stops the sending of hints, only the listening. */
export function setNotify(on: boolean): void {
  Object.defineProperty(Database.prototype, "hint", on ? sendsHints : { value: () => undefined });
}

/** It embeds only if `environment` names an EMBEDDING_PROVIDER. */
export function serveWith(url: string, environment: Record<string, string>, worker: boolean): Promise<string> {
  const { settings } = loadSettings({ EMBEDDING_PROVIDER: "none", ...environment, DATABASE_URL: url, PORT: "0" });
  return new Promise((resolve, reject) => {
    const onReady = (origin = ""): void => {
      resolve(origin);
    };
    runService({ settings, log, api: true, worker, signal: new AbortController().signal, onReady }).catch(reject);
  });
}

const INSERT = prepared(`
  insert into bare_messages (workspace_id, session_id, position, id, peer_id, content, token_count, metadata, created_at)
  select $1, $2, (metadata ->> 'n')::bigint, id, peer_id, content, token_count, metadata, now()
  from jsonb_to_recordset($3) as m(id text, peer_id text, content text, token_count int, metadata jsonb)`);

/** Counts tokens and inserts into a copy of Weir's messages table, indexes included, in one statement. */
export async function serveBare(url: string): Promise<string> {
  const db = openDatabase(url);
  await db.query("create table bare_messages (like weir.messages including all)");
  const tokenizer = loadTokenizer();
  const app = new Koa().use(async (ctx) => {
    const [, , , workspace, , session] = ctx.path.split("/");
    const { messages } = (await json(ctx.req)) as { messages: { content: string }[] };
    const rows = messages.map((message) => ({
      ...message,
      id: nanoid(),
      token_count: tokenizer.encode_ordinary(message.content).length,
    }));
    await db.query(INSERT, [workspace, session, JSON.stringify(rows)]);
    ctx.status = 201;
    ctx.body = rows;
  });
  return (await listen(app, "127.0.0.1", 0)).url;
}
