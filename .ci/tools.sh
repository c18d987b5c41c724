# Installing what the other scripts need. They source this from the root of the checkout.

export CARGO_TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}" CARGO_INCREMENTAL=0

# The release of Rust that is taken from conda-forge.
CONDA_RUST=1.94

# need PROGRAM PACKAGE…: installs the Debian packages, unless the program is there.
need() {
    command -v "$1" >/dev/null && return
    local root=""
    [ "$(id -u)" = 0 ] || root=sudo
    $root apt-get update -qq
    $root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:2}" >/dev/null
}

# from_conda NAME PACKAGE…: puts an environment with these packages first on the path.
from_conda() {
    local folder="$CARGO_TARGET_DIR/conda/$1"
    [ -d "$folder/bin" ] || micromamba create --quiet --yes --prefix "$folder" -c conda-forge "${@:2}" >/dev/null
    export PATH="$folder/bin:$PATH"
}

# Parts of Rust come from conda-forge on a machine with micromamba, and otherwise from rustup.
has_conda() {
    command -v micromamba >/dev/null
}

has_target() {
    [ -d "$(rustc --print sysroot)/lib/rustlib/$1" ]
}

# rust_for TARGET: makes `cargo` one that can build for the target.
rust_for() {
    if has_target "$1"; then
        return
    elif has_conda; then
        from_conda "$1" "rust=$CONDA_RUST" "rust-std-$1=$CONDA_RUST"
    else
        rustup target add "$1"
    fi
}

# bind HOST MODULE FOLDER: writes the JavaScript glue of a WebAssembly module.
bind() {
    cargo run --quiet --locked --package evodoku-bindgen -- "$@"
}
