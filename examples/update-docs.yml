# Opens a docs pull request for each merged one. Copy it to .github/workflows/, and replace OWNER/docwitness
# with the repository of docwitness and `@main` with a commit of it.
name: Update the docs

on:
  # Name your default branch. Unlike `pull_request`, a push has secrets after a fork's merge.
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      number:
        description: A merged pull request
        required: true
      dry_run:
        description: Push and open nothing
        type: boolean
        default: true

permissions: {}

jobs:
  docs:
    uses: OWNER/docwitness/.github/workflows/update-docs.yml@main
    with:
      source_repo: ${{ github.repository }}
      source_pr_id: ${{ format('{0}', inputs.number) }}
      source_range: ${{ github.event_name == 'push' && format('{0}..{1}', github.event.before, github.sha) || '' }}
      # docs_repo: your-org/handbook
      # system_prompt_path: .github/docs-style.md
      # verify: true
      dry_run: ${{ inputs.dry_run == true }}
    secrets:
      DOCWITNESS_APP_ID: ${{ secrets.DOCWITNESS_APP_ID }}
      DOCWITNESS_APP_PRIVATE_KEY: ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY }}
      ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
      ANTHROPIC_FOUNDRY_API_KEY: ${{ secrets.ANTHROPIC_FOUNDRY_API_KEY }}
