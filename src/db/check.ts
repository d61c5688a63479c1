import { only, type Sql } from "./database.js";
import { listMigrations, newerSchema } from "./migrate.js";
import type { Inspection } from "./requirements.js";

/** What the user may do. Null where the schema does not exist yet. */
interface Rights {
  createsSchema: boolean;
  usesSchema: boolean | null;
  ownsSchema: boolean | null;
  hasLedger: boolean;
  closedTables: number;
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
