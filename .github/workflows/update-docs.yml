# Turns a merged pull request into a docs pull request. See docs/pull-requests.md.
name: Update the docs

on:
  workflow_call:
    inputs:
      source_repo:
        description: The repository of the merged pull request, as owner/name
        type: string
        required: true
      source_pr_id:
        description: The pull request's number; empty if source_range is given
        type: string
        required: true
      source_range:
        description: A push, as before..after, whose merged pull requests are looked up
        type: string
        default: ""
      docs_repo:
        description: The repository of the docs, if it is another
        type: string
        default: ""
      system_prompt_path:
        description: The team's style prompt, in the docs repository or else the source
        type: string
        default: ""
      docs_pr_title_prefix:
        description: What the title of the docs pull request starts with
        type: string
        default: "docs:"
      auto_merge:
        description: Merge the docs pull request once its required checks pass, or all its checks if none is required
        type: boolean
        default: false
      verify:
        description: Have a second model read the new text beside the code; a fault leaves the pull request to a person
        type: boolean
        default: false
      dry_run:
        description: Check the patch, but push and open nothing
        type: boolean
        default: false
    secrets:
      # None is marked as required: a run that Dependabot starts has none, and is skipped rather than failed.
      DOCWITNESS_APP_ID:
        description: The id or the client id of the GitHub App
      DOCWITNESS_APP_PRIVATE_KEY:
        description: The private key of the GitHub App
      ANTHROPIC_API_KEY:
        description: A key for the Anthropic API
      ANTHROPIC_FOUNDRY_API_KEY:
        description: A key for Microsoft Foundry, used in place of the other

# All access comes from the App's tokens. They last an hour, so each job makes its own and ends sooner.
permissions: {}

concurrency:
  group: docwitness-${{ inputs.source_repo }}-${{ inputs.source_pr_id || inputs.source_range }}
  cancel-in-progress: false

env:
  SOURCE_REPO: ${{ inputs.source_repo }}
  DOCS_REPO: ${{ inputs.docs_repo || inputs.source_repo }}

jobs:
  validate:
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions: {}
    outputs:
      tool_repository: ${{ steps.tool.outputs.repository }}
      tool_commit: ${{ steps.tool.outputs.commit }}
      proceed: ${{ steps.validate.outputs.proceed }}
      owner: ${{ steps.validate.outputs.owner }}
      source_name: ${{ steps.validate.outputs.source_name }}
      docs_name: ${{ steps.validate.outputs.docs_name }}
      names: ${{ steps.validate.outputs.names }}
      # Tells apart the artifacts of two calls in one run.
      call: ${{ steps.validate.outputs.source_name }}-${{ inputs.source_pr_id || inputs.source_range }}-${{ steps.validate.outputs.docs_name }}
    steps:
      # The `github` context is the caller's; only `job` names this file's own repository and commit.
      - id: tool
        env:
          JOB: ${{ toJSON(job) }}
        run: |
          node --eval '
            const { workflow_repository: repository, workflow_sha: commit } = JSON.parse(process.env.JOB);
            if (!repository || !commit) throw "This GitHub does not tell a reusable workflow its own commit.";
            console.log("repository=" + repository + "\ncommit=" + commit);
          ' >> "$GITHUB_OUTPUT"
      - uses: actions/checkout@v7
        with:
          repository: ${{ steps.tool.outputs.repository }}
          ref: ${{ steps.tool.outputs.commit }}
          path: docwitness
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm --prefix docwitness ci --omit=dev --ignore-scripts
      - id: validate
        env:
          TRUSTED_OWNER: ${{ vars.DOCWITNESS_TRUSTED_OWNER || github.repository_owner }}
          SECRET_NAMES: >-
            ${{ secrets.DOCWITNESS_APP_ID && 'DOCWITNESS_APP_ID' }}
            ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY && 'DOCWITNESS_APP_PRIVATE_KEY' }}
            ${{ secrets.ANTHROPIC_API_KEY && 'ANTHROPIC_API_KEY' }}
            ${{ secrets.ANTHROPIC_FOUNDRY_API_KEY && 'ANTHROPIC_FOUNDRY_API_KEY' }}
        run: >-
          node docwitness/bin/docwitness pr validate --source-repo "$SOURCE_REPO" --docs-repo "$DOCS_REPO"
          --trusted-owner "$TRUSTED_OWNER" --secrets "$SECRET_NAMES"

  prepare:
    needs: validate
    if: needs.validate.outputs.proceed == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions: {}
    outputs:
      proceed: ${{ steps.prepare.outputs.proceed }}
      docs_commit: ${{ steps.prepare.outputs.docs_commit }}
    steps:
      - uses: actions/checkout@v7
        with:
          repository: ${{ needs.validate.outputs.tool_repository }}
          ref: ${{ needs.validate.outputs.tool_commit }}
          path: docwitness
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm --prefix docwitness ci --omit=dev --ignore-scripts
      - id: read
        uses: actions/create-github-app-token@v3
        with:
          client-id: ${{ secrets.DOCWITNESS_APP_ID }}
          private-key: ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY }}
          owner: ${{ needs.validate.outputs.owner }}
          repositories: ${{ needs.validate.outputs.names }}
          permission-contents: read
          permission-pull-requests: read
      - uses: actions/checkout@v7
        with:
          repository: ${{ env.SOURCE_REPO }}
          token: ${{ steps.read.outputs.token }}
          path: source
          fetch-depth: 0
          persist-credentials: false
      - if: env.DOCS_REPO != env.SOURCE_REPO
        uses: actions/checkout@v7
        with:
          repository: ${{ env.DOCS_REPO }}
          token: ${{ steps.read.outputs.token }}
          ref: ${{ vars.DOCWITNESS_DOCS_BRANCH }}
          path: docs
          persist-credentials: false
      - id: prepare
        env:
          GITHUB_TOKEN: ${{ steps.read.outputs.token }}
          NUMBER: ${{ inputs.source_pr_id }}
          RANGE: ${{ inputs.source_range }}
          STYLE: ${{ inputs.system_prompt_path }}
          VERIFY: ${{ inputs.verify && 'yes' || '' }}
        run: >-
          node docwitness/bin/docwitness pr prepare -C source --source-repo "$SOURCE_REPO"
          ${NUMBER:+"--source-pr-id=$NUMBER"} ${RANGE:+"--source-range=$RANGE"}
          --docs-repo "$DOCS_REPO" --docs-dir docs --system-prompt-path "$STYLE" ${VERIFY:+--verify} --out prepared
      - if: steps.prepare.outputs.proceed == 'true'
        uses: actions/upload-artifact@v7
        with:
          name: prepared-${{ needs.validate.outputs.call }}
          path: prepared
          include-hidden-files: true
          overwrite: true
          retention-days: 1

  generate:
    needs: [validate, prepare]
    if: needs.prepare.outputs.proceed == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 50
    permissions: {}
    steps:
      - uses: actions/checkout@v7
        with:
          repository: ${{ needs.validate.outputs.tool_repository }}
          ref: ${{ needs.validate.outputs.tool_commit }}
          path: docwitness
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm --prefix docwitness ci --omit=dev --ignore-scripts
      - run: npm install --global @anthropic-ai/claude-code@2.1.353
      - uses: actions/download-artifact@v8
        with:
          name: prepared-${{ needs.validate.outputs.call }}
          path: prepared
      - id: generate
        env:
          ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
          ANTHROPIC_FOUNDRY_API_KEY: ${{ secrets.ANTHROPIC_FOUNDRY_API_KEY }}
          ANTHROPIC_FOUNDRY_RESOURCE: ${{ vars.ANTHROPIC_FOUNDRY_RESOURCE }}
          MODEL: ${{ vars.DOCWITNESS_MODEL }}
        run: node docwitness/bin/docwitness pr generate --prepared prepared --model "$MODEL" --out generated
      # The log of a failed run is wanted most.
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v7
        with:
          name: generated-${{ needs.validate.outputs.call }}
          path: generated
          overwrite: true
          retention-days: 7

  publish:
    needs: [validate, prepare, generate]
    runs-on: ubuntu-latest
    timeout-minutes: 20
    permissions: {}
    steps:
      - uses: actions/checkout@v7
        with:
          repository: ${{ needs.validate.outputs.tool_repository }}
          ref: ${{ needs.validate.outputs.tool_commit }}
          path: docwitness
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm --prefix docwitness ci --omit=dev --ignore-scripts
      - uses: actions/download-artifact@v8
        with:
          name: prepared-${{ needs.validate.outputs.call }}
          path: prepared
      - uses: actions/download-artifact@v8
        with:
          name: generated-${{ needs.validate.outputs.call }}
          path: generated
      - id: read
        uses: actions/create-github-app-token@v3
        with:
          client-id: ${{ secrets.DOCWITNESS_APP_ID }}
          private-key: ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY }}
          owner: ${{ needs.validate.outputs.owner }}
          repositories: ${{ needs.validate.outputs.source_name }}
          permission-contents: read
      - id: write
        uses: actions/create-github-app-token@v3
        with:
          client-id: ${{ secrets.DOCWITNESS_APP_ID }}
          private-key: ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY }}
          owner: ${{ needs.validate.outputs.owner }}
          repositories: ${{ needs.validate.outputs.docs_name }}
          permission-contents: ${{ inputs.dry_run && 'read' || 'write' }}
          permission-pull-requests: ${{ inputs.dry_run && 'read' || 'write' }}
      # The merge is read from the history. Asked for it as `ref`, checkout would refuse a fork's under pull_request_target.
      - uses: actions/checkout@v7
        with:
          repository: ${{ env.SOURCE_REPO }}
          token: ${{ steps.read.outputs.token }}
          path: source
          fetch-depth: 0
          persist-credentials: false
      - if: env.DOCS_REPO != env.SOURCE_REPO
        uses: actions/checkout@v7
        with:
          repository: ${{ env.DOCS_REPO }}
          token: ${{ steps.write.outputs.token }}
          ref: ${{ needs.prepare.outputs.docs_commit }}
          path: docs
          persist-credentials: false
      - id: publish
        env:
          GITHUB_TOKEN: ${{ steps.write.outputs.token }}
          TITLE_PREFIX: ${{ inputs.docs_pr_title_prefix }}
          AUTO_MERGE: ${{ inputs.auto_merge && 'yes' || '' }}
          DRY_RUN: ${{ inputs.dry_run && 'yes' || '' }}
        run: >-
          node docwitness/bin/docwitness pr publish -C source --docs-dir docs --prepared prepared --generated generated
          --title-prefix "$TITLE_PREFIX" ${AUTO_MERGE:+--auto-merge} ${DRY_RUN:+--dry-run}
