# Keeps the generated reference current, with no model. Copy it to .github/workflows/, replace OWNER/docwitness,
# and let GitHub Actions create pull requests (Settings, Actions, General).
name: Generate the reference

on:
  push:
    branches: [main]

permissions: {}

concurrency:
  group: generate-reference

jobs:
  generate:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
        with:
          repository: OWNER/docwitness
          ref: main
          path: docwitness
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm --prefix docwitness ci --omit=dev --ignore-scripts
      - uses: actions/checkout@v7
        with:
          path: project
          persist-credentials: false
      - run: node docwitness/bin/docwitness generate -C project --write
      # It updates its own pull request, and opens none if nothing changed.
      - uses: peter-evans/create-pull-request@v8
        with:
          path: project
          branch: docwitness/reference
          commit-message: "docs: update the generated reference"
          title: "docs: update the generated reference"
          body: Written from the code by `docwitness generate`.
