name: agentlint
description: Check whether a repository is ready for coding agents.

inputs:
  project-dir:
    description: The folder to check.
    default: "."
  fail-below:
    description: Fail if the score is below this number, from 0 to 100.
    default: ""
  fail-on:
    description: Fail on a finding this severe or worse (error, warning or note).
    default: ""
  format:
    description: The reports to write beside the SARIF file, with commas (json, jsonl, md, html or all).
    default: "sarif"
  output-dir:
    description: Where to write the reports. The default is a folder in the runner's temporary directory.
    default: ""
  baseline:
    description: A baseline file, whose findings are left out.
    default: ""
  sarif-upload:
    description: Upload to code scanning. The job needs write permission for security-events.
    default: "false"

outputs:
  score:
    description: From 0 to 100.
    value: ${{ steps.check.outputs.score }}
  score-scope:
    description: What the score covers.
    value: ${{ steps.check.outputs.score-scope }}
  findability:
    description: From 0 to 10, or empty if no check applied.
    value: ${{ steps.check.outputs.findability }}
  instructions:
    description: From 0 to 10, or empty if no check applied.
    value: ${{ steps.check.outputs.instructions }}
  workability:
    description: From 0 to 10, or empty if no check applied.
    value: ${{ steps.check.outputs.workability }}
  continuity:
    description: From 0 to 10, or empty if no check applied.
    value: ${{ steps.check.outputs.continuity }}
  safety:
    description: From 0 to 10, or empty if no check applied.
    value: ${{ steps.check.outputs.safety }}
  harness:
    description: From 0 to 10, or empty if no check applied.
    value: ${{ steps.check.outputs.harness }}
  specs:
    description: From 0 to 10, or empty if no check applied.
    value: ${{ steps.check.outputs.specs }}
  sarif-file:
    description: The path of the SARIF report.
    value: ${{ steps.check.outputs.sarif-file }}

runs:
  using: composite
  steps:
    - name: Build agentlint
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH/.."
        npm ci --include=dev --ignore-scripts --no-audit --no-fund
        node scripts/build.js
    - name: Check
      id: check
      shell: bash
      env:
        AGENTLINT_PROJECT_DIR: ${{ inputs.project-dir }}
        AGENTLINT_FAIL_BELOW: ${{ inputs.fail-below }}
        AGENTLINT_FAIL_ON: ${{ inputs.fail-on }}
        AGENTLINT_FORMAT: ${{ inputs.format }}
        AGENTLINT_OUTPUT_DIR: ${{ inputs.output-dir }}
        AGENTLINT_BASELINE: ${{ inputs.baseline }}
        AGENTLINT_SARIF_UPLOAD: ${{ inputs.sarif-upload }}
      run: node "$GITHUB_ACTION_PATH/../dist/action.cjs"
    - name: Upload to code scanning
      if: steps.check.outputs.upload == 'true'
      uses: github/codeql-action/upload-sarif@e4fba868fa4b1b91e1fdab776edc8cfbe6e9fb81 # v4.37.3
      with:
        sarif_file: ${{ steps.check.outputs.sarif-file }}
    - name: Apply the gates
      shell: bash
      env:
        GATE_FAILURE: ${{ steps.check.outputs.gate-failure }}
      run: |
        if [ -n "$GATE_FAILURE" ]; then
          echo "::error title=agentlint::Gate failed: $GATE_FAILURE"
          exit 1
        fi
