# One dashboard of every repository that the GitHub App is installed on; a matrix holds at most 256.
# Copy it to .github/workflows/ and replace OWNER/docwitness. Keep it in a private repository: it quotes them all.
name: Docs dashboard

on:
  schedule:
    - cron: "17 5 * * 1"
  workflow_dispatch:

permissions: {}

jobs:
  list:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    outputs:
      names: ${{ steps.list.outputs.names }}
    steps:
      - id: app
        uses: actions/create-github-app-token@v3
        with:
          client-id: ${{ secrets.DOCWITNESS_APP_ID }}
          private-key: ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY }}
          owner: ${{ github.repository_owner }}
          permission-metadata: read
      - id: list
        env:
          GH_TOKEN: ${{ steps.app.outputs.token }}
        run: |
          gh api --paginate installation/repositories > pages.json
          names=$(jq --slurp --compact-output '[.[].repositories[] | select((.archived or .fork) | not) | .name]' pages.json)
          echo "names=$names" >> "$GITHUB_OUTPUT"

  measure:
    needs: list
    runs-on: ubuntu-latest
    timeout-minutes: 20
    strategy:
      fail-fast: false
      max-parallel: 8
      matrix:
        name: ${{ fromJSON(needs.list.outputs.names) }}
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
      - id: app
        uses: actions/create-github-app-token@v3
        with:
          client-id: ${{ secrets.DOCWITNESS_APP_ID }}
          private-key: ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY }}
          owner: ${{ github.repository_owner }}
          repositories: ${{ matrix.name }}
          permission-contents: read
      - uses: actions/checkout@v7
        with:
          repository: ${{ github.repository_owner }}/${{ matrix.name }}
          token: ${{ steps.app.outputs.token }}
          path: project
          fetch-depth: 0
          persist-credentials: false
      - env:
          NAME: ${{ matrix.name }}
        run: node docwitness/bin/docwitness report -C project --format json > "report-$NAME.json"
      - uses: actions/upload-artifact@v7
        with:
          name: report-${{ matrix.name }}
          path: report-${{ matrix.name }}.json
          overwrite: true
          retention-days: 1

  merge:
    needs: measure
    # One repository that cannot be measured does not cost the dashboard.
    if: ${{ !cancelled() && needs.measure.result != 'skipped' }}
    runs-on: ubuntu-latest
    timeout-minutes: 10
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
      - uses: actions/download-artifact@v8
        with:
          pattern: report-*
          path: reports
          merge-multiple: true
      - run: node docwitness/bin/docwitness report reports/*.json --out dashboard.html
      - uses: actions/upload-artifact@v7
        with:
          name: dashboard
          path: dashboard.html
          overwrite: true
