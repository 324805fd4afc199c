#!/usr/bin/env bash
# Sourced by the scripts. Each need_* function uses what the machine has and installs what it lacks.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

# The newest that conda-forge has built.
TRUNK_VERSION=0.21.14
OLDEST_NODE=26
# The minor version that the pinned tools need.
OLDEST_PYTHON=11
WASM=wasm32-unknown-unknown
# Outside the checkout, so that a fresh clone reuses it.
TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/foraging-lab"
export PATH="$TOOLS/bin:$PATH:$HOME/.cargo/bin"
# shellcheck disable=SC2034 # The scripts that source this use it.
QUICK_SITE="$PWD/target/quick-site"

say() { printf '\n== %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null; }
fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# with_progress LABEL COMMAND...: compilers and installers can be silent for minutes.
with_progress() {
    local start=$SECONDS status=0 ticker
    say "$1"
    while sleep 20 &>/dev/null && kill -0 $$ 2>/dev/null; do
        printf '   %s: %d s so far\n' "$1" $((SECONDS - start)) >&2
    done &
    ticker=$!
    "${@:2}" || status=$?
    kill "$ticker" 2>/dev/null || true
    wait "$ticker" 2>/dev/null || true
    return "$status"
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
    with_progress "Looking for ${missing[*]}" ${as_root[@]+"${as_root[@]}"} apt-get update -qq
    with_progress "Installing them" \
        ${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove "${missing[@]}" >/dev/null ||
        fail "could not install ${missing[*]}. If apt would have to remove a package for that, do so yourself."
}

need_rust() {
    local oldest version
    oldest="$(sed -n 's/^rust-version = "1[.]\(.*\)"$/\1/p' Cargo.toml)"
    version="$(rustc --version 2>/dev/null || echo none)"
    [[ "$version" =~ ^rustc\ 1[.]([0-9]+) && "${BASH_REMATCH[1]}" -ge "$oldest" ]] ||
        fail "this needs Rust 1.$oldest or newer, and this machine has $version. Get it from https://rustup.rs, or run 'rustup update'."
    have cc || debian_install gcc libc6-dev
}

need_wasm_target() {
    [[ -d "$(rustc --print sysroot)/lib/rustlib/$WASM" ]] && return
    have rustup || fail "this Rust cannot build for $WASM. Add that target as your Rust was installed, or get one from https://rustup.rs."
    with_progress "Asking rustup for $WASM" rustup target add "$WASM"
}

# Trunk rejects NO_COLOR=1, the usual way to set it.
run_trunk() { env -u NO_COLOR trunk "$@"; }

# has_version COMMAND VERSION
has_version() { [[ "$(env "$1" --version 2>/dev/null) " == *" $2 "* ]]; }

# cargo_tool COMMAND CRATE VERSION [FLAG...]
cargo_tool() {
    has_version "$1" "$3" && return
    if have cargo-binstall; then
        say "Downloading $2 $3"
        # There may be no download for this machine, or one that does not run on it.
        cargo binstall --no-confirm --force --disable-strategies compile --root "$TOOLS" "$2@$3" || true
        has_version "$1" "$3" && return
    fi
    with_progress "Building $2 $3, which takes a few minutes, once" \
        cargo install --force --debug --root "$TOOLS" --bin "$1" "$2@$3" "${@:4}" ||
        fail "$2 did not compile here. With cargo-binstall on your PATH (or conda, for Trunk), a built one is downloaded instead."
}

# Trunk's own sources do not compile with every C compiler, so a built one is preferred.
conda_trunk() {
    local conda
    has_version trunk "$TRUNK_VERSION" && return
    conda="$(command -v micromamba || command -v mamba || command -v conda)" || return 0
    with_progress "Downloading Trunk $TRUNK_VERSION from conda-forge" \
        "$conda" create --yes --quiet --prefix "$TOOLS/trunk" --override-channels --channel conda-forge "trunk=$TRUNK_VERSION" >/dev/null ||
        return 0
    mkdir -p "$TOOLS/bin"
    ln -sf "$TOOLS/trunk/bin/trunk" "$TOOLS/bin/trunk"
}

need_site_tools() {
    need_rust
    need_wasm_target
    conda_trunk
    cargo_tool trunk trunk "$TRUNK_VERSION" --locked
    # The command must match the crate exactly.
    cargo_tool wasm-bindgen wasm-bindgen-cli "$(grep -A 1 '^name = "wasm-bindgen"$' Cargo.lock | grep -o '[0-9][0-9.]*')"
    cargo fetch --locked
}

need_node() {
    local version
    version="$(node --version 2>/dev/null || echo none)"
    [[ "$version" =~ ^v([0-9]+) && "${BASH_REMATCH[1]}" -ge "$OLDEST_NODE" ]] ||
        fail "the tests need Node $OLDEST_NODE or newer, and this machine has $version. Get one from https://nodejs.org or conda-forge, and put it first on your PATH."
}

need_node_tools() {
    need_node
    if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
        with_progress "Installing the test tools" npm ci --no-audit --no-fund
    fi
}

need_browser_tools() {
    need_node_tools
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

# Sets PYTHON to that of an environment with the pinned tools. The package is never installed there.
need_python_tools() {
    local venv="$TOOLS/python" pins=python/requirements-dev.txt
    PYTHON="$venv/bin/python"
    cmp -s "$pins" "$venv/pins.txt" && "$PYTHON" -c '' 2>/dev/null && return
    python3 -c 'import ensurepip' 2>/dev/null || debian_install python3 python3-venv
    python3 -c "import sys; sys.exit(sys.version_info < (3, $OLDEST_PYTHON))" ||
        fail "the tests need Python 3.$OLDEST_PYTHON or newer. Get one from https://python.org or conda-forge, and put it first on your PATH."
    python3 -m venv --clear "$venv"
    with_progress "Installing the Python tools" run_pip install --no-compile --requirement "$pins"
    cp "$pins" "$venv/pins.txt"
}

# Its builds of the package all share the checkout's target folder.
run_pip() {
    CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}" PATH="$TOOLS/python/bin:$PATH" \
        "$PYTHON" -m pip --quiet --disable-pip-version-check "$@"
}

# install_wheel FOLDER: builds the wheel there, and unpacks it into FOLDER/site for PYTHONPATH.
install_wheel() {
    with_progress "Building the wheel" run_pip wheel --no-deps --no-build-isolation --wheel-dir "$1" ./python
    run_pip install --no-deps --root-user-action ignore --target "$1/site" "$1"/foraging_lab-*-abi3-*.whl
}

need_rust_linters() {
    { cargo fmt --version && cargo clippy --version; } &>/dev/null && return
    have rustup || fail "the tests need rustfmt and clippy. Add them as your Rust was installed, or get one from https://rustup.rs."
    rustup component add rustfmt clippy
}

need_linters() {
    need_rust_linters
    have shellcheck || debian_install shellcheck
    need_node_tools
}
