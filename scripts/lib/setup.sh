#!/usr/bin/env bash
# Sourced by the scripts. Each need_* function uses what the machine has and installs what it lacks.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

TRUNK_VERSION=0.21.14
WASM=wasm32-unknown-unknown
# Outside the checkout, so that a fresh clone reuses it.
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/foraging-lab"
export PATH="$TOOLS/bin:$PATH:$HOME/.cargo/bin"
# What the wasm builds need in their environment. See need_wasm_target.
WASM_ENV=()

say() { printf '\n== %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null; }
fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# Installs those of these Debian packages that are missing.
debian_install() {
    have apt-get || fail "please install these, or their equivalents, and try again: $*"
    local package missing=() as_root=()
    for package; do
        dpkg-query --show --showformat '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    say "Installing ${missing[*]}"
    ${as_root[@]+"${as_root[@]}"} apt-get update -qq
    ${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "${missing[@]}" >/dev/null
}

need_rust() {
    have cargo || debian_install rustc-web cargo-web
    have cc || debian_install gcc libc6-dev
}

# Where rustup cannot download the target, Debian's compiler builds the standard library for it.
need_wasm_target() {
    [[ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]] && return
    if have rustup && rustup target add "$WASM" 2>/dev/null; then return; fi
    say "rustup cannot add $WASM, so Debian's Rust builds the page"
    debian_install rustc-web cargo-web rust-web-src rust-web-clippy lld-19
    WASM_ENV=(
        "PATH=$TOOLS/bin:/usr/bin:$PATH"
        RUSTC_BOOTSTRAP=1
        "CARGO_UNSTABLE_BUILD_STD=std,panic_abort"
        CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-19
        "CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/debian-rust"
    )
}

# Runs a command that builds for wasm. Trunk rejects NO_COLOR=1, the usual way to set it.
for_wasm() { env -u NO_COLOR ${WASM_ENV[@]+"${WASM_ENV[@]}"} "$@"; }

# cargo_tool COMMAND CRATE VERSION [FLAG...]
cargo_tool() {
    have "$1" && [[ "$("$1" --version)" == *" $3"* ]] && return
    say "Building $2 $3, which takes a few minutes, once"
    cargo install --quiet --debug --root "$TOOLS" --bin "$1" "$2@$3" "${@:4}"
}

need_site_tools() {
    need_rust
    need_wasm_target
    cargo_tool trunk trunk "$TRUNK_VERSION" --locked
    # The command must match the crate exactly.
    cargo_tool wasm-bindgen wasm-bindgen-cli "$(grep -A 1 '^name = "wasm-bindgen"$' Cargo.lock | grep -o '[0-9][0-9.]*')"
    cargo fetch --locked --quiet
}

need_browser_tools() {
    have npm || debian_install nodejs npm
    if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
        say "Installing the test tools"
        npm ci --no-audit --no-fund
    fi
    if [[ -z "${CHROMIUM:-}" ]] && ! have chromium; then
        if grep -qs '^ID=debian' /etc/os-release; then debian_install chromium; else npx playwright install --with-deps chromium; fi
    fi
}

# Elsewhere than on Debian, their tests run only if they are installed.
need_other_browsers() {
    if grep -qs '^ID=debian' /etc/os-release; then
        debian_install chromium-headless-shell firefox-esr webkit2gtk-driver xvfb xauth
    fi
}

need_linters() {
    if have rustup && ! { cargo fmt --version && cargo clippy --version; } &>/dev/null; then
        rustup component add rustfmt clippy
    fi
    cargo fmt --version &>/dev/null || debian_install rustfmt-web
    cargo clippy --version &>/dev/null || debian_install rust-web-clippy
    have shellcheck || debian_install shellcheck
}
