# Linted by `npm test`, and never yet run on GitHub. CONTRIBUTING.md lists what the owner must set up.
name: Publish

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  test:
    uses: ./.github/workflows/test.yml
  # A job of its own, so that the npm build tools never run with the permission to publish.
  pack:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - name: Check that the tag is the version of both, and that they name their repository
        run: |
          test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
          grep -qx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
          npm pkg get repository | grep -qF "github.com/$GITHUB_REPOSITORY"
          grep -qF "github.com/$GITHUB_REPOSITORY" Cargo.toml
      - run: npm run build
      - run: npm pack --ignore-scripts
      - uses: actions/upload-artifact@v7
        with:
          name: package
          path: segscope-*.tgz
          if-no-files-found: error
  # Both registries trust this workflow's identity, so no token is stored. Each has its own job, because a version can
  # be published only once: if one fails, it can be run again alone.
  npm:
    needs: [test, pack]
    runs-on: ubuntu-latest
    permissions:
      id-token: write
    steps:
      - id: registry
        run: echo "url=$(npm config get registry)" >> "$GITHUB_OUTPUT"
      # Trusted publishing needs npm 11.5.1, which comes with Node 24.
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          registry-url: ${{ steps.registry.outputs.url }}
          package-manager-cache: false
      - uses: actions/download-artifact@v8
        with:
          name: package
      - run: npm publish ./segscope-*.tgz
  crates:
    needs: [test, pack]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - id: crates
        uses: rust-lang/crates-io-auth-action@v1
      - run: cargo publish --locked -p segscope -p segscope-canvas
        env:
          CARGO_REGISTRY_TOKEN: ${{ steps.crates.outputs.token }}
