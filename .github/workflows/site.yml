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
        # The floor in package.json's engines, and the newest long-term release.
        node: ["20.19.0", "lts/*"]
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps: &test-steps
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - name: Install R, for the tests that compare with lme4
        if: runner.os == 'Linux'
        run: sudo apt-get update -qq && sudo apt-get install -y -qq --no-install-recommends r-base-core r-cran-lme4
      - run: npm ci
      - run: npm run lint
      - run: npm run typecheck
      - name: Download the HTT file, for the tests on real data
        run: npx tsx src/site/download-htt.ts
      - run: npm test
      - name: Install the package in an empty folder
        run: npx tsx test/package.ts

  # A failure here shows in the run, but does not hold back the site.
  test-elsewhere:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
        node: ["20.19.0", "lts/*"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps: *test-steps

  build:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: "lts/*"
          cache: npm
      - run: npm ci
      # Each simulation is kept under a hash of its own source and settings, so an older cache is safe to start from.
      - uses: actions/cache@v6
        with:
          path: .cache/simulation
          key: simulation-${{ hashFiles('src/**', 'docs/data/**', 'package-lock.json') }}
          restore-keys: simulation-
      - name: Download the HTT file, or say that the synthetic study stands in
        run: npx tsx src/site/download-htt.ts
      - run: npm run build
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist

  # Before the first push, set the source to "GitHub Actions" in the repository's settings, under Pages.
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
        uses: actions/deploy-pages@v5
