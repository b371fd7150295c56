# Linted by `npm test`, and never yet run on GitHub.
name: Test

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # Set-up installs its system packages by itself as root on Debian.
    container: rust:1-bookworm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: git config --system --add safe.directory "*"
      - run: rustup component add clippy rustfmt
      - run: npm run test:all
        env:
          # Firefox refuses to run as root with another user's home.
          HOME: /root
