#!/usr/bin/env bash
# Installs forage from its package and from the last commit, and uses it far from the checkout.
set -euo pipefail
checkout="$PWD"
target="${CARGO_TARGET_DIR:-$checkout/target}"
elsewhere="$(mktemp -d)"
trap 'rm -rf "$elsewhere"' EXIT

cargo package --locked --quiet --allow-dirty --no-verify
tar -xzf "$target"/package/foraging-lab-*.crate -C "$elsewhere"
run=(train --episodes 5 --seed 1 --json)
expected="$("$target/debug/forage" "${run[@]}")"
cd "$elsewhere"

# install NAME SOURCE...: only the dependencies' builds are shared with the checkout.
install() {
    cargo install --locked --quiet --debug --config 'profile.dev.package.foraging-lab.opt-level=0' \
        --target-dir "$target" --root "$1" "${@:2}" 2>&1 | { grep -v 'to your PATH' || true; }
    [[ "$(ls "$1/bin")" == forage && "$("$1/bin/forage" "${run[@]}")" == "$expected" ]]
    "$1/bin/forage" figure 2a --out "$1.svg"
}

install from-package --path foraging-lab-*/
install from-git --git "file://$checkout"

# Installing has moved the checkout's binary away, and the browser tests need it when run alone.
cd "$checkout"
cargo build --locked --quiet
