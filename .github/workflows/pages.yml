# Linted by `npm test`, and never yet run on GitHub. CONTRIBUTING.md lists what the owner must set up.
name: Site

on:
  push:
    branches: [main]

permissions:
  contents: read

concurrency: pages

jobs:
  test:
    uses: ./.github/workflows/test.yml
  # A job of its own, so that the build tools never run with the permission to deploy.
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: npm run build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist/site
  deploy:
    needs: [test, build]
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
