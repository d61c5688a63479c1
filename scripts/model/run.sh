#!/usr/bin/env bash
# Runs the main job through a real llama.cpp server and a small model. Needs Python 3.10 or later.
# Usage: npm run test:model [-- DIR]. WEIR_MODEL_VENV names a virtual environment to keep between runs.
set -euo pipefail
cd "$(dirname "$0")/../.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
venv=${WEIR_MODEL_VENV:-$scratch/venv}

# Only installs get the caller's environment, for its registry and proxy settings.
node scripts/build.js
[ -x "$venv/bin/pip" ] || python3 -m venv "$venv"
"$venv/bin/pip" install --quiet --disable-pip-version-check --no-compile --no-deps --only-binary :all: \
  -r scripts/model/requirements.txt

env -i PATH="$PATH" HOME="${HOME:-}" TMPDIR="${TMPDIR:-/tmp}" INIT_CWD="${INIT_CWD:-.}" TSX_DISABLE_CACHE=1 \
  NODE_OPTIONS="--require \"$PWD/test/support/loopback-only.cjs\"" \
  node --import tsx scripts/model/main.ts "$venv/bin/python" "$@"
