#!/usr/bin/env bash
# Installs Weir into empty projects, in each way that a user can, and checks what arrived.
set -euo pipefail
cd "$(dirname "$0")/../.."
root=$PWD

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# Under root, PostgreSQL runs as another user, who has to pass through.
chmod 711 "$scratch"

isolated() {
  env -i PATH="$PATH" HOME="${HOME:-}" TMPDIR="${TMPDIR:-/tmp}" \
    NODE_OPTIONS="--require \"$root/test/support/loopback-only.cjs\"" "$@"
}

# Only installs get the caller's environment, for its registry and proxy settings.
export SCARF_ANALYTICS=false DO_NOT_TRACK=1
install_into() {
  echo "Installing: $1"
  mkdir "$scratch/$1"
  echo '{ "private": true, "type": "module" }' >"$scratch/$1/package.json"
  (cd "$scratch/$1" && npm install --prefer-offline --no-audit --no-fund --loglevel=error "${@:2}" "${tools[@]}")
}
locked() { isolated node -p "'$1@' + require('$1/package.json').version"; }

node scripts/install.js
tools=("$(locked typescript)" "$(locked @types/node)")
tarball=$scratch/$(isolated npm pack --silent --pack-destination "$scratch")

# A repository of the files as they are now, committed or not.
repository() { isolated HOME="$scratch" git --git-dir="$scratch/weir.git" "$@"; }
repository init --quiet --bare --initial-branch=main
repository --work-tree=. add --all
repository --work-tree=. -c user.name=test -c user.email=test@localhost commit --quiet --message=Snapshot

install_into tarball "$tarball" --ignore-scripts=false
install_into tarball-without-scripts "$tarball" --ignore-scripts
install_into git "git+file://$scratch/weir.git" --ignore-scripts=false

isolated PROJECTS="$scratch" node --test --test-reporter=spec --test-timeout=300000 test/package/installed.js
