name: mergescope forecast
description: Keeps a status on every open pull request, which tells whether it would break the branch that it is for.

inputs:
  trunk:
    description: Only the pull requests for these branches, as in `main,release/*`. By default all.
    default: ""
  required:
    description: Whether the job fails if it may not set statuses, which needs `statuses` write permission.
    default: "false"
  comment:
    description: Whether to keep one comment on each pull request that has something to mend. It needs `pull-requests` write permission.
    default: "false"
  upload-sarif:
    description: Whether to send the findings to code scanning. It needs `security-events` write permission.
    default: "false"
  fail-on:
    description: The level that fails a pull request. One of error, warning, note and never. By default error.
    default: ""
  strict:
    description: Whether a pull request with changes that nothing checks is unjudged, which fails it. By default false.
    default: ""
  run:
    description: A shell command that the landing order must pass. It runs the code of the pull requests.
    default: ""
  options:
    description: More options of `mergescope forecast`, one a line, as in `--since=30d`.
    default: ""
  token:
    description: Reads the repository and its pull requests, and writes the statuses and comments.
    default: ${{ github.token }}

outputs:
  status:
    description: 0 if clean, 1 for findings, 2 if the forecast could not run or this pull request could not be judged.
    value: ${{ steps.forecast.outputs.status }}
  reports:
    description: The folder with forecast.md, forecast.html, forecast.sarif, forecast.jsonl and the logs of `run`.
    value: ${{ steps.forecast.outputs.reports }}

# Inputs reach the scripts as variables only, so that no text is read as shell code.
runs:
  using: composite
  steps:
    - id: sources
      shell: bash
      run: |
        key=$("$GITHUB_ACTION_PATH/ci/install" --key)
        echo "key=mergescope-$key" >>"$GITHUB_OUTPUT"
    - id: cache
      uses: actions/cache/restore@v5.0.5
      with:
        path: ${{ runner.temp }}/mergescope-home
        key: ${{ steps.sources.outputs.key }}
    - name: Build mergescope
      shell: bash
      run: '"$GITHUB_ACTION_PATH/ci/install" "$RUNNER_TEMP/mergescope-home"'
    # It is saved before any pull request's code could change it.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5.0.5
      with:
        path: ${{ runner.temp }}/mergescope-home
        key: ${{ steps.sources.outputs.key }}
    - uses: actions/cache/restore@v5.0.5
      with:
        path: ${{ runner.temp }}/mergescope-cache
        key: ${{ steps.sources.outputs.key }}-verdicts-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: ${{ steps.sources.outputs.key }}-verdicts-
    - id: forecast
      name: Forecast
      shell: bash
      env:
        MERGESCOPE_HOME: ${{ runner.temp }}/mergescope-home
        MERGESCOPE_CACHE: ${{ runner.temp }}/mergescope-cache
        MERGESCOPE_TOKEN: ${{ inputs.token }}
        MERGESCOPE_TRUNK: ${{ inputs.trunk }}
        MERGESCOPE_REQUIRED: ${{ inputs.required }}
        MERGESCOPE_COMMENT: ${{ inputs.comment }}
        MERGESCOPE_FAIL_ON: ${{ inputs.fail-on }}
        MERGESCOPE_STRICT: ${{ inputs.strict }}
        MERGESCOPE_COMMAND: ${{ inputs.run }}
        MERGESCOPE_OPTIONS: ${{ inputs.options }}
      run: '"$GITHUB_ACTION_PATH/ci/publish" "$RUNNER_TEMP/mergescope/reports"'
    - if: ${{ !cancelled() && steps.forecast.outputs.cached == 'true' }}
      uses: actions/cache/save@v5.0.5
      with:
        path: ${{ runner.temp }}/mergescope-cache
        key: ${{ steps.sources.outputs.key }}-verdicts-${{ github.run_id }}-${{ github.run_attempt }}
    - if: ${{ !cancelled() && inputs.upload-sarif == 'true' && steps.forecast.outputs.sarif != '' }}
      uses: github/codeql-action/upload-sarif@v4.31.8
      with:
        sarif_file: ${{ steps.forecast.outputs.sarif }}
        ref: ${{ steps.forecast.outputs.ref }}
        sha: ${{ steps.forecast.outputs.sha }}
        # In a checkout, that action would take HEAD in place of `sha`.
        checkout_path: ${{ steps.forecast.outputs.reports }}
        category: mergescope
