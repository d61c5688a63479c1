// Run by `npm run test:servers`, not by `npm test`: it needs openssl and psql.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createLogger } from "#weir/core/log.js";
import { Database } from "#weir/db/database.js";
import * as library from "#weir/library/index.js";
import { startApp } from "../support/app.js";
import { cliAt } from "../support/cli.js";
import { freePort } from "../support/ports.js";
import { startWeir } from "../support/process.js";
import { until } from "../support/wait.js";
import { certify } from "./certificates.js";
import { createServer, PASSWORD, scratch, urlOf } from "./postgres.js";

const HOW = "select case when ssl then 'tls' else 'plain' end as how from pg_stat_ssl where pid = pg_backend_pid()";

/** Each user stands for one kind of server. */
const RULES = `host all admin 127.0.0.1/32 trust
hostssl all weir 127.0.0.1/32 scram-sha-256
host all either 127.0.0.1/32 scram-sha-256
hostnossl all plain 127.0.0.1/32 scram-sha-256
host all trusted 127.0.0.1/32 trust
host all cleartext 127.0.0.1/32 password
hostssl all holder 127.0.0.1/32 cert
`;

async function byWeir(url, env) {
  const warnings = [];
  const log = createLogger("warn", { write: (line) => warnings.push(JSON.parse(line).msg) });
  const db = new Database({ url, env, poolSize: 2, log });
  try {
    const [[{ how }]] = await Promise.all([db.query(HOW), db.query(HOW)]);
    return { how, warnings };
  } catch (error) {
    return { how: "refused", why: error.cause.message, warnings };
  } finally {
    await db.close();
  }
}

function byPsql(url, env) {
  const { error, status, stdout } = spawnSync("psql", ["-XAtwc", HOW, url], {
    env: { PATH: process.env.PATH, ...env },
  });
  if (error) throw new Error("These tests need psql: apt-get install postgresql-client", { cause: error });
  return status === 0 ? String(stdout).trim() : "refused";
}

test("a server with a private CA", async (t) => {
  const files = scratch(t);
  const [ca, otherCa] = [certify(files, "ca"), certify(files, "other")];
  const own = certify(files, "server", { issuer: ca, host: "localhost" });
  const holder = certify(files, "holder", { issuer: ca });
  const stranger = certify(scratch(t), "holder", { issuer: otherCa });
  const [server, bare] = await Promise.all([createServer(t), createServer(t)]);
  for (const [name, path] of Object.entries({ "server.crt": own.cert, "server.key": own.key, "ca.crt": ca.cert })) {
    server.write(name, readFileSync(path));
  }
  server.write("pg_hba.conf", RULES);
  server.configure({ ssl: "on", ssl_ca_file: "ca.crt" });
  await Promise.all([server.start(), bare.start()]);
  for (const user of ["weir", "either", "plain", "trusted", "cleartext", "holder"]) {
    await server.query(`create user ${user} superuser password '${PASSWORD}'`);
  }

  const { port } = server;
  const named = (query, user) => urlOf(`localhost:${port}`, query, user);
  const unnamed = (query) => urlOf(server.host, query);
  const noTls = (query) => urlOf(bare.host, query, "admin");
  const dead = `127.0.0.1:${await freePort()}`;
  const root = `sslrootcert=${ca.cert}`;
  const full = `sslmode=verify-full&${root}`;
  const HOME = scratch(t);
  const furnished = scratch(t);
  mkdirSync(join(furnished, ".postgresql"));
  copyFileSync(ca.cert, join(furnished, ".postgresql/root.crt"));
  copyFileSync(holder.cert, join(furnished, ".postgresql/postgresql.crt"));
  copyFileSync(holder.key, join(furnished, ".postgresql/postgresql.key"));
  writeFileSync(join(furnished, ".pgpass"), `localhost:${port}:*:weir:${PASSWORD}\n`, { mode: 0o600 });
  writeFileSync(join(furnished, ".pg_service.conf"), `[s]\nhost=localhost\nport=${port}\nuser=weir\ndbname=postgres\n`);
  const variables = { PGHOST: "localhost", PGPORT: `${port}`, PGUSER: "weir", PGPASSWORD: PASSWORD };

  /** `expected` is how it connects, or the remedy that its error names. */
  async function check(url, expected, { env: more, warns, psql = true } = {}) {
    const env = { HOME, ...more };
    const { how, why, warnings } = await byWeir(url, env);
    const about = `${url} ${JSON.stringify(more)}: ${why ?? how} ${warnings}`;
    assert.equal(how, expected instanceof RegExp ? "refused" : expected, about);
    if (why) assert.match(why, expected, about);
    assert.ok(!why?.includes(PASSWORD), about);
    assert.equal(warnings.length, warns ? 1 : 0, about);
    if (warns) assert.match(warnings[0], warns);
    if (psql) assert.equal(byPsql(url, env), how, `psql differs on ${about}`);
  }

  await t.test("each sslmode does what psql does, and warns once if it settles for less than it could", async () => {
    const warns = /not verified.*sslmode=verify-full/;
    await check(named(), "tls");
    await check(named("", "plain"), "plain");
    await check(noTls(), "plain");
    await check(named("sslmode=disable"), /use sslmode=require/);
    await check(named("sslmode=disable", "either"), "plain");
    await check(named("sslmode=allow"), "tls", { warns });
    await check(named("sslmode=allow", "either"), "plain", { warns: /not encrypted/ });
    await check(named("sslmode=prefer", "either"), "tls", { warns });
    await check(noTls("sslmode=prefer"), "plain", { warns: /not encrypted/ });
    await check(named("sslmode=require"), "tls", { warns });
    await check(named("ssl=true"), "tls", { warns });
    await check(noTls("sslmode=require"), /offers no TLS/);
    await check(named("sslmode=verify-ca"), /set sslrootcert/);
    await check(named("sslmode=verify-full"), /set sslrootcert/);
    await check(named("sslmode=sure"), /sslmode must be one of/);
  });

  await t.test("a root certificate is held to", async () => {
    await check(named(full), "tls");
    await check(named(`sslmode=require&${root}`), "tls");
    await check(named(`sslmode=require&sslrootcert=${otherCa.cert}`), /set sslrootcert/);
    await check(unnamed(full), /use a host name that the certificate holds/);
    await check(unnamed(`sslmode=verify-ca&${root}`), "tls", { warns: /another name/ });
    await check(named(`${full}&hostaddr=127.0.0.1`), "tls");
    await check(named("sslmode=verify-full"), "tls", { env: { HOME: furnished } });
    await check(named(`sslmode=verify-full&sslrootcert=${files}/absent`), /sslrootcert must be the path of a file/);
  });

  await t.test("what the system trusts verifies with no warning", async () => {
    // Debian's psql 15 is too old for `system` and for direct negotiation.
    const trusting = { env: { SSL_CERT_FILE: ca.cert }, psql: false };
    await check(named("sslrootcert=system"), "tls", trusting);
    await check(named("sslrootcert=system&sslnegotiation=direct"), "tls", trusting);
    await check(unnamed("sslrootcert=system"), /use a host name/, trusting);
    await check(named("sslrootcert=system&sslmode=require"), /needs sslmode=verify-full/, trusting);
    await check(named("sslrootcert=system"), /not trusted/, { psql: false });
    await check(named("sslmode=require"), "tls", { env: { NODE_EXTRA_CA_CERTS: ca.cert } });
    await check(named("sslmode=verify-full"), "tls", { env: { NODE_EXTRA_CA_CERTS: ca.cert }, psql: false });
    await check(named("sslmode=no-verify"), "tls", { psql: false });
  });

  await t.test("client certificates", async () => {
    const showing = ({ cert, key }) => named(`${full}&sslcert=${cert}&sslkey=${key}`, "holder");
    await check(showing(holder), "tls");
    await check(named(full, "holder"), "tls", { env: { HOME: furnished } });
    await check(named(full, "holder"), /sslcert and sslkey/);
    await check(showing(stranger), /sslcert and sslkey/);
    await check(showing({ cert: holder.cert, key: stranger.key }), /must be a pair/);
  });

  await t.test("channel_binding=require and require_auth are enforced", async () => {
    const binding = "channel_binding=require";
    await check(named(binding), "tls");
    await check(named("channel_binding=disable"), "tls");
    await check(named(`${binding}&sslmode=disable`, "either"), /needs TLS/);
    await check(named(binding, "plain"), /needs TLS/);
    await check(named(binding, "trusted"), /use scram-sha-256/);
    await check(named("", "cleartext"), /use scram-sha-256/, { env: { PGCHANNELBINDING: "require" } });
    await check(named("require_auth=scram-sha-256"), "tls", { psql: false });
    await check(named("require_auth=!password", "cleartext"), /require_auth forbids/, { psql: false });
  });

  await t.test("several hosts, keywords, variables and files", async () => {
    await check(urlOf(`${dead},localhost:${port}`, `${full}&target_session_attrs=read-write`), "tls");
    await check(urlOf(dead), /check the host and the port/);
    await check(named("target_session_attrs=standby"), /target_session_attrs must be one of/);
    await check(`host=localhost port=${port} user=weir password='${PASSWORD}' dbname=postgres`, "tls");
    await check("postgresql:///postgres", "tls", { env: variables });
    await check(named(), /set sslrootcert/, { env: { PGSSLMODE: "verify-full", PGSSLROOTCERT: otherCa.cert } });
    await check(named(full), "tls", { env: { PGSSLMODE: "disable", PGPASSWORD: "wrong" } });
    await check("service=s", "tls", { env: { HOME: furnished } });
    await check(`postgresql://weir@localhost:${port}/postgres`, /give it in the URL, PGPASSWORD/);
    await check(`postgresql://weir:wrong@localhost:${port}/postgres`, /check the user and the password[^;]*$/);
  });

  await t.test("a managed host's URL serves the command, the pools, LISTEN and the library", async (t) => {
    const DATABASE_URL = urlOf(`${dead},localhost:${port}`, "sslmode=require&channel_binding=require");
    const migrated = await cliAt(t, "").start("migrate", { DATABASE_URL, HOME }).done;
    assert.equal(migrated.code, 0, migrated.stderr);
    assert.match(migrated.stderr, /^weir: [^\n]*not verified[^\n]*\n$/);

    const app = await startApp(t, { DATABASE_URL });
    await until(() => app.logs.some(({ msg }) => msg === "listening for notifications"));
    await app.say("ada", "I live in Porto.");
    assert.equal((await app.drain()).completed_work_units, 1);
    assert.equal(app.logs.filter(({ level }) => level === "warn").length, 1);

    const weir = await library.connect({ databaseUrl: DATABASE_URL, settings: { LOG_LEVEL: "silent" } });
    assert.deepEqual((await weir.query(HOW).finally(weir.close)).rows, [{ how: "tls" }]);
  });

  await t.test("a certificate that cannot be verified stops each of them, with the remedy", async (t) => {
    const DATABASE_URL = named("sslmode=verify-full");
    const message = /set sslrootcert to the file of its CA/;
    await cliAt(t, "").fails(1, message, "migrate", { DATABASE_URL, HOME });
    await assert.rejects(startApp(t, { DATABASE_URL }), { name: "SetupError", message });
    await assert.rejects(library.connect({ databaseUrl: DATABASE_URL }), { name: "SetupError", message });
    const app = await startApp(t, { DATABASE_URL: named(full), DB_LISTEN_URL: DATABASE_URL });
    await until(() => app.logs.some(({ duty, err }) => duty === "listener" && message.test(err?.message)));
  });

  await t.test("PG* variables do not lead Weir away from its embedded server", async (t) => {
    const astray = { ...variables, PGHOSTADDR: "127.0.0.1", PGSSLMODE: "require", PGCHANNELBINDING: "require" };
    const weir = await startWeir(t, ["serve"], { WEIR_DATA_DIR: join(bare.data, "../embedded"), ...astray });
    await weir.line({ msg: "listening for notifications" }).finally(() => weir.kill("SIGTERM"));
    assert.equal(await weir.exited, 0);
  });
});
