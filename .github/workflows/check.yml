# Runs the tests that need only Rust, and the linters. `.ci/run` does more, but needs the corpus.
name: Check

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: check-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - run: rustup update stable --no-self-update
      - run: cargo fmt --all --check
      - run: cargo test --locked
      - run: cargo clippy --locked --workspace --all-targets -- -D warnings
