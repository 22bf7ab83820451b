# The first release's example. People have copied it, so it must keep working: never edit it.
name: Update the docs

on:
  # Unlike `pull_request`, this has secrets after a fork's merge. None of the pull request's code is run.
  pull_request_target:
    types: [closed]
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
    if: github.event.pull_request.merged || github.event_name == 'workflow_dispatch'
    uses: OWNER/docwitness/.github/workflows/update-docs.yml@main
    with:
      source_repo: ${{ github.repository }}
      source_pr_id: ${{ format('{0}', github.event.pull_request.number || inputs.number) }}
      # docs_repo: your-org/handbook
      # system_prompt_path: .github/docs-style.md
      dry_run: ${{ inputs.dry_run == true }}
    secrets:
      DOCWITNESS_APP_ID: ${{ secrets.DOCWITNESS_APP_ID }}
      DOCWITNESS_APP_PRIVATE_KEY: ${{ secrets.DOCWITNESS_APP_PRIVATE_KEY }}
      ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
      ANTHROPIC_FOUNDRY_API_KEY: ${{ secrets.ANTHROPIC_FOUNDRY_API_KEY }}
