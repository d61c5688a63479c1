import type { Sql } from "../../db/database.js";
import type { EndpointRef } from "./delivery.js";

/** An endpoint as a delivery needs it. */
export interface Recipient {
  url: string;
  credentials: string | null;
  secret: string;
  /** Replaced, but still within their overlap. */
  oldSecrets: string[];
  disabled: boolean;
  /** What is left of the wait that it asked for. */
  quietMs: number;
}

export async function readRecipient(sql: Sql, { workspaceId, id }: EndpointRef): Promise<Recipient | undefined> {
  const [recipient] = await sql.query<Recipient>(
    `select url, credentials, secret, disabled_at is not null as disabled,
            array(select o.secret from jsonb_to_recordset(old_secrets) as o (secret text, until timestamptz)
                  where o.until > now()) as "oldSecrets",
            greatest(ceil(extract(epoch from quiet_until - now()) * 1000), 0)::int as "quietMs"
     from weir.webhook_endpoints where workspace_id = $1 and id = $2`,
    [workspaceId, id],
  );
  return recipient;
}

export async function disable(sql: Sql, { workspaceId, id }: EndpointRef): Promise<void> {
  await sql.query("update weir.webhook_endpoints set disabled_at = now() where workspace_id = $1 and id = $2", [
    workspaceId,
    id,
  ]);
}

/** Stored with the endpoint, so that the wait also holds for the next delivery if this one is given up. */
export async function keepQuiet(sql: Sql, { workspaceId, id }: EndpointRef, ms: number): Promise<void> {
  await sql.query(
    `update weir.webhook_endpoints set quiet_until = now() + make_interval(secs => $3)
     where workspace_id = $1 and id = $2`,
    [workspaceId, id, ms / 1000],
  );
}
