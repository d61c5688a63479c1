import { only, type Sql } from "./database.js";
import { listMigrations, newerSchema } from "./migrate.js";

interface Server {
  major: number;
  encoding: string;
  user: string;
  database: string;
  readOnly: boolean;
  triggers: boolean;
}

/** What the user may do. Null where the schema does not exist yet. */
interface Rights {
  createsSchema: boolean;
  usesSchema: boolean | null;
  ownsSchema: boolean | null;
  hasLedger: boolean;
  closedTables: number;
}

export interface Inspection {
  summary: string;
  /** Each with its remedy. */
  problems: string[];
}

/** Whether Weir could run on this server. It only reads. */
export async function inspectServer(sql: Sql): Promise<Inspection> {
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
    readOnly && "The server is a standby or is set to read-only: name the primary in DATABASE_URL",
    !triggers && "session_replication_role is replica, which turns off Weir's triggers: set it to origin",
  ];
  return {
    summary: `PostgreSQL ${major}, database ${database}, user ${user}, UTF-8, writable`,
    problems: problems.filter((problem) => problem !== false),
  };
}

/** Whether Weir could migrate its schema and use it. It only reads. */
export async function inspectSchema(sql: Sql): Promise<Inspection> {
  const rights = await readRights(sql);
  const known = await listMigrations();
  const wrong = (problem: string): Inspection => ({ summary: "", problems: [problem] });
  if (rights.usesSchema === false || rights.closedTables > 0) {
    return wrong(
      "This user may not use all of the schema weir: connect as its owner, or grant the rights to its tables",
    );
  }
  const applied = rights.hasLedger
    ? await sql.query<{ name: string }>("select name from weir.migrations order by version")
    : [];
  if (applied.length > known.length) return wrong(newerSchema(applied.length, known.length).message);
  const foreign = applied.find(({ name }, at) => name !== known[at]);
  if (foreign) {
    return wrong(`The migration ${foreign.name} is not this Weir's: run the Weir that made it, or use a new database`);
  }
  if (applied.length === known.length) return { summary: "The schema is up to date", problems: [] };

  const state = `${applied.length} of ${known.length} migrations are applied`;
  const [mayMigrate, remedy] =
    rights.ownsSchema === null
      ? [rights.createsSchema, "grant it CREATE on the database"]
      : [rights.ownsSchema, "run `weir migrate` as the schema's owner"];
  if (mayMigrate) return { summary: `${state}. The next start, or \`weir migrate\`, applies the rest`, problems: [] };
  return wrong(`${state}, and this user may not apply the rest: ${remedy}`);
}

async function readRights(sql: Sql): Promise<Rights> {
  const rows = await sql.query<Rights>(
    `select has_database_privilege(current_database(), 'create') as "createsSchema",
            has_schema_privilege(n.oid, 'usage') as "usesSchema",
            has_schema_privilege(n.oid, 'create') and tables.owned as "ownsSchema",
            tables.ledger as "hasLedger", tables.closed as "closedTables"
     from (select) one
     left join pg_namespace n on n.nspname = 'weir'
     cross join lateral (
       select coalesce(bool_and(pg_has_role(c.relowner, 'usage')), true) as owned,
              coalesce(bool_or(c.relname = 'migrations'), false) as ledger,
              count(*) filter (where not (
                select bool_and(has_table_privilege(c.oid, needed))
                from unnest(case c.relname when 'migrations' then '{select}' else '{select,insert,update,delete}'::text[] end) needed
              ))::int as closed
       from pg_class c where c.relnamespace = n.oid and c.relkind in ('r', 'p')) tables`,
  );
  return only(rows);
}
