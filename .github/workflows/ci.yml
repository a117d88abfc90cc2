# Checks every pull request, and publishes dist/ from main once it passes.
# In the repository's settings, set the source of Pages to "GitHub Actions".
name: CI

on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - run: node scripts/install-packages.js
      - run: npm run format:check
      - run: npm run lint
      - run: npm run typecheck
      - run: npm test

  # The slow and platform tests need Debian's browsers, drivers and compilers, which .ci/run installs.
  platforms:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      image: node:22-bookworm
      options: --init --shm-size 2g
    steps:
      - uses: actions/checkout@v7
      # The package's test asks git for the files, and the container's user does not own them.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  publish:
    if: github.ref == 'refs/heads/main'
    needs: [check, platforms]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency:
      group: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 22
      - id: pages
        uses: actions/configure-pages@v6
      - run: npm run build
        env:
          BLEND_LAB_SITE: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
      - id: deployment
        uses: actions/deploy-pages@v5
