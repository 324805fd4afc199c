#!/usr/bin/env bash
# Checks the Python package: as a wheel that is used far from the checkout, and from the last commit.
set -euo pipefail
# shellcheck source=scripts/lib/setup.sh
source "$(dirname "$0")/setup.sh"
checkout="$PWD"
elsewhere="$(mktemp -d)"
trap 'rm -rf "$elsewhere"' EXIT
export MYPY_CACHE_DIR="$TOOLS/mypy"

need_rust
need_python_tools
have git || debian_install git

say "Python's formatter, linter and type checker"
"$PYTHON" -m ruff format --no-cache --check --quiet
"$PYTHON" -m ruff check --no-cache --quiet
"$PYTHON" -m mypy --config-file python/pyproject.toml python/foraging_lab

# The tests compare the package with the command.
cargo build --locked --quiet --bin forage
install_wheel "$elsewhere"

say "Python tests"
(
    cd "$elsewhere"
    export PYTHONPATH="$elsewhere/site"
    "$PYTHON" -m mypy.stubtest --mypy-config-file "$checkout/python/pyproject.toml" foraging_lab._engine
    "$PYTHON" -m pytest --quiet -p no:cacheprovider "$checkout/python/tests"
)

# Only the other libraries' builds are shared with the wheel, so the engine is left unoptimised.
MATURIN_PEP517_ARGS="--config profile.release.package.foraging-lab.opt-level=0" \
    with_progress "Installing the package from a git URL" \
    run_pip install --root-user-action ignore --no-compile --constraint python/requirements-dev.txt \
    --target "$elsewhere/from-git" "git+file://$checkout#subdirectory=python"
cd "$elsewhere"
train='import foraging_lab as fl; print(fl.train(episodes=1, seed=1).fingerprint)'
expected="$(PYTHONPATH=site "$PYTHON" -c "$train")"
# With -S, Python finds only what that install has brought.
found="$(PYTHONPATH=from-git "$PYTHON" -S -c "$train")"
[[ "$found" == "$expected" ]] || fail "the package from git trains to $found, and the wheel to $expected"
