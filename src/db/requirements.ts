import { only, type Sql } from "./database.js";

interface Server {
  major: number;
  encoding: string;
  user: string;
  database: string;
  readOnly: boolean;
  triggers: boolean;
}

export interface Inspection {
  summary: string;
  /** Each with its remedy. */
  problems: string[];
}

/** Whether Weir could run on this server. It only reads. */
export async function inspectServer(sql: Sql, { writing = true } = {}): Promise<Inspection> {
  const { major, encoding, user, database, readOnly, triggers } = only(
    await sql.query<Server>(
      `select current_setting('server_version_num')::int / 10000 as major, getdatabaseencoding() as encoding,
              current_user as "user", current_database() as database,
              current_setting('transaction_read_only') = 'on' as "readOnly",
              current_setting('session_replication_role') <> 'replica' as triggers`,
    ),
  );
  const problems = [
    major < 15 && `Weir needs PostgreSQL 15 or later, but this server is ${major}: upgrade it`,
    encoding !== "UTF8" && `The database's encoding is ${encoding}: give Weir one created with ENCODING 'UTF8'`,
    writing && readOnly && "The server is a standby or is set to read-only: name the primary in DATABASE_URL",
    !triggers && "session_replication_role is replica, which turns off Weir's triggers: set it to origin",
  ];
  return {
    summary: `PostgreSQL ${major}, database ${database}, user ${user}, UTF-8, writable`,
    problems: problems.filter((problem) => problem !== false),
  };
}
