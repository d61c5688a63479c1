/** The tables of Weir's in which some row holds the text, also inside a binary column. */
export async function tablesHolding(db, text) {
  const tables = await db.query("select tablename as name from pg_tables where schemaname = 'weir' order by 1");
  const holding = [];
  for (const { name } of tables) {
    const rows = await db.query(
      `select from weir.${name} t where strpos(t::text, $1) > 0 or strpos(t::text, $2) > 0 limit 1`,
      [text, Buffer.from(text).toString("hex")],
    );
    if (rows.length > 0) holding.push(name);
  }
  return holding;
}
