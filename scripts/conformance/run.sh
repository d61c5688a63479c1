#!/usr/bin/env bash
# Checks a temporary Weir with Python's tools: Honcho's SDK, a generated client and Schemathesis.
# Arguments go to `schemathesis run`. WEIR_CONFORMANCE_VENV names a virtual environment to keep between runs.
set -euo pipefail
cd "$(dirname "$0")/../.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
venv=$(realpath -m "${WEIR_CONFORMANCE_VENV:-$scratch/venv}")

# Only installs get the caller's environment, for its registry and proxy settings.
node scripts/build.js
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile -r scripts/conformance/requirements.txt

env -i PATH="$venv/bin:$PATH" HOME="${HOME:-}" TMPDIR="${TMPDIR:-/tmp}" TSX_DISABLE_CACHE=1 \
  NODE_OPTIONS="--require \"$PWD/test/support/loopback-only.cjs\"" \
  node --import tsx scripts/conformance/checks.ts "$scratch" "$@"
