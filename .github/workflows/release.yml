name: Release binaries
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # Built in Debian 12, so that the binary runs on an older C library than the runner's.
          - system: ubuntu-latest
            container: rust:bookworm
            target: x86_64-unknown-linux-gnu
          - system: macos-latest
            target: aarch64-apple-darwin
          - system: windows-latest
            target: x86_64-pc-windows-msvc
    runs-on: ${{ matrix.system }}
    container: ${{ matrix.container }}
    timeout-minutes: 30
    env:
      TARGET: ${{ matrix.target }}
    steps:
      # The binary embeds the course, whose bytes must be the same everywhere.
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: rustup update stable && rustup default stable
      - run: cargo install --locked --path . --target "$TARGET" --root built
      # An archive keeps the permission to run.
      - run: |
          built/bin/grader --version
          cp LICENSE-* README.md built/bin
          tar -czf "grader-$TARGET.tar.gz" -C built/bin .
      - uses: actions/upload-artifact@v4
        with:
          name: grader-${{ matrix.target }}
          path: grader-${{ matrix.target }}.tar.gz
