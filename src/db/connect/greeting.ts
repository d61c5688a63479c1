import type pg from "pg";

/** What a new connection learns of its server. */
export interface Greeting {
  writable: boolean;
  /** Differs between two servers, and after a restart. */
  server: string;
  /**
   * Whether the connection has a server session to itself, so that settings and prepared statements last. A pooler
   * is recognised by the process id that it reports on connecting, which is not the server's.
   */
  direct: boolean;
}

export const WRITABLE = "pg_catalog.current_setting('transaction_read_only') = 'off'";

export async function greet(client: pg.Client): Promise<Greeting> {
  const { rows } = await client.query<Omit<Greeting, "direct"> & { pid: number }>(
    `select pg_catalog.pg_backend_pid() as pid, ${WRITABLE} as writable,
            extract(epoch from pg_catalog.pg_postmaster_start_time())::text as server`,
  );
  const [{ pid, ...greeting }] = rows as [(typeof rows)[number]];
  return { ...greeting, direct: "processID" in client && client.processID === pid };
}
