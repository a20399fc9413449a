#!/bin/bash
# Installs GHC and Rust where they are missing, then grader from the source that this file is part of.
# For Debian and Ubuntu. Afterwards grader is in ~/.cargo/bin.
set -euo pipefail
cd "$(dirname "$0")/../.."
PATH=$HOME/.cargo/bin:$PATH

packages=()
command -v ghc >/dev/null || packages+=(ghc)
command -v cc >/dev/null || packages+=(build-essential)
command -v curl >/dev/null || packages+=(curl ca-certificates)
if ((${#packages[@]})); then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install --yes "${packages[@]}"
fi

if ! command -v cargo >/dev/null; then
    curl --proto '=https' --silent --show-error --fail https://sh.rustup.rs | sh -s -- -y --profile minimal
fi
cargo install --locked --path . --root "$HOME/.cargo"
