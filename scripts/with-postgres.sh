#!/usr/bin/env bash
# Usage: bash scripts/with-postgres.sh <command…>
# Runs the command with WEIR_TEST_DATABASE_URL set to a temporary cluster of Debian's PostgreSQL 15, or of the server
# whose programs are in $POSTGRES_BIN.
set -euo pipefail

fail() {
  echo "with-postgres: $1" >&2
  exit 2
}

bin=${POSTGRES_BIN:-/usr/lib/postgresql/15/bin}
[ $# -gt 0 ] || fail "name a command, as in: bash scripts/with-postgres.sh npm test"
[ -x "$bin/initdb" ] || fail "there is no $bin/initdb: install postgresql-15, or set POSTGRES_BIN"

folder=$(mktemp -d "${TMPDIR:-/tmp}/weir-postgres-XXXXXX")
as_owner=()
child=

server() (cd / && "${as_owner[@]}" "$bin/$1" --pgdata "$folder/data" "${@:2}")

clean_up() {
  trap '' INT TERM HUP
  if [ -n "$child" ]; then kill "$child" 2>/dev/null && wait "$child" || true; fi
  if [ -f "$folder/data/postmaster.pid" ]; then server pg_ctl stop --mode immediate --silent || true; fi
  rm -rf "$folder"
}
trap clean_up EXIT
trap 'exit 129' HUP
trap 'exit 130' INT
trap 'exit 143' TERM

password=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
echo "$password" >"$folder/password"
# PostgreSQL refuses to run as root.
if [ "$(id -u)" = 0 ]; then
  owner=$(id -un postgres 2>/dev/null || echo nobody)
  chown -R "$owner" "$folder"
  as_owner=(setpriv --reuid "$owner" --regid "$(id -g "$owner")" --clear-groups)
fi

server initdb --username weir --pwfile "$folder/password" --auth scram-sha-256 --encoding UTF8 --locale C.UTF-8 \
  --no-sync >/dev/null

# Below the range that the system hands out, so only another server can hold the port.
for attempt in 1 2 3 4 5; do
  port=$((20000 + RANDOM % 12000))
  server pg_ctl start --silent --log "$folder/log" \
    --options "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c max_connections=300" && break
  [ "$attempt" -lt 5 ] || fail "the server did not start: $(tail -n 5 "$folder/log")"
done

export WEIR_TEST_DATABASE_URL="postgresql://weir:$password@127.0.0.1:$port/postgres"
# In the background, because bash holds signals back while a command runs in the foreground.
"$@" <&0 &
child=$!
status=0
wait "$child" || status=$?
child=
exit "$status"
