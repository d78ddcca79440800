name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        # The floor in package.json's engines, and the newest long-term release.
        node: ["20.19.0", "lts/*"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - name: Download the HTT file, for the tests on real data
        run: npx tsx src/site/download-htt.ts
      - run: npm test
      - name: Install the package in an empty folder
        run: npx tsx test/package.ts

  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: "lts/*"
          cache: npm
      - run: npm ci
      # Each simulation is kept under a hash of its own source and settings, so an older cache is safe to start from.
      - uses: actions/cache@v4
        with:
          path: .cache/simulation
          key: simulation-${{ hashFiles('src/**', 'docs/data/**', 'package-lock.json') }}
          restore-keys: simulation-
      - name: Download the HTT file, or say that the synthetic study stands in
        run: npx tsx src/site/download-htt.ts
      - run: npm run build
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  # In the repository's settings, under Pages, the source must be "GitHub Actions".
  deploy:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: [test, build]
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
