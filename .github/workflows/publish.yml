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
  publish:
    needs: test
    runs-on: ubuntu-latest
    # Both registries trust this workflow's identity, so no token is stored.
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - id: registry
        run: echo "url=$(npm config get registry)" >> "$GITHUB_OUTPUT"
      # Trusted publishing needs npm 11.5.1, which comes with Node 24.
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          registry-url: ${{ steps.registry.outputs.url }}
          package-manager-cache: false
      - name: Check that the tag is the version of both, and that they name their repository
        run: |
          test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
          grep -qx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
          grep -q "github.com/$GITHUB_REPOSITORY" package.json
          grep -q "github.com/$GITHUB_REPOSITORY" Cargo.toml
      - run: npm run build
      - run: npm publish --ignore-scripts
      - id: crates
        uses: rust-lang/crates-io-auth-action@v1
      - run: cargo publish --locked -p segscope -p segscope-canvas
        env:
          CARGO_REGISTRY_TOKEN: ${{ steps.crates.outputs.token }}
