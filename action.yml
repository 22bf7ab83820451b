name: docwitness
description: Shows which docs a pull request breaks, in annotations, the job summary and one comment. It uses no model unless told to.
branding:
  icon: book-open
  color: blue

inputs:
  token:
    description: Posts the comment, and fetches what a shallow or partial checkout lacks.
    default: ${{ github.token }}
  comment:
    description: Set it to false for annotations and the summary alone.
    default: "true"
  fail-on:
    description: What fails the step (error, warning or never).
    default: error
  sarif-file:
    description: A .sarif file in the checkout to write the findings to.
    default: ""
  path:
    description: Where the repository is checked out.
    default: .
  verify:
    description: Set it to true to have a model read the passages that the change bears on. Its faults never fail the step.
    default: "false"
  anthropic-api-key:
    description: The key for verify. Without one, as in a fork's pull request, the reading is skipped.
    default: ""
  model:
    description: The model for verify; Claude Code's by default.
    default: ""
  max-calls:
    description: The most model calls of one run.
    default: "10"

outputs:
  errors:
    description: How many errors the pull request adds to the docs.
    value: ${{ steps.check.outputs.errors }}
  warnings:
    description: How many warnings it adds.
    value: ${{ steps.check.outputs.warnings }}

runs:
  using: composite
  steps:
    # In the action's own folder, so that no npm setting of the pull request applies.
    - name: Install docwitness
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error
    - name: Install Claude Code
      if: inputs.verify == 'true' && inputs.anthropic-api-key != ''
      # The check then warns that the model could not be started.
      continue-on-error: true
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm install --global @anthropic-ai/claude-code@2.1.353
    - name: Check the docs
      id: check
      shell: bash
      env:
        GITHUB_TOKEN: ${{ inputs.token }}
        COMMENT: ${{ inputs.comment }}
        FAIL_ON: ${{ inputs.fail-on }}
        SARIF_FILE: ${{ inputs.sarif-file }}
        CHECKOUT: ${{ inputs.path }}
        VERIFY: ${{ inputs.verify }}
        ANTHROPIC_API_KEY: ${{ inputs.anthropic-api-key }}
        MODEL: ${{ inputs.model }}
        MAX_CALLS: ${{ inputs.max-calls }}
      run: |
        flags=(-C "$CHECKOUT" --format=github "--fail-on=$FAIL_ON" "--sarif=$SARIF_FILE")
        if [ "$COMMENT" = false ]; then flags+=(--dry-run); fi
        if [ "$VERIFY" = true ] && [ -n "$ANTHROPIC_API_KEY" ]; then
          flags+=(--verify "--model=$MODEL" "--max-calls=$MAX_CALLS")
        elif [ "$VERIFY" = true ]; then
          echo "::notice title=docwitness::No passage was read: anthropic-api-key is empty, as a fork's always is."
        fi
        node "$GITHUB_ACTION_PATH/bin/docwitness" pr comment "${flags[@]}"
