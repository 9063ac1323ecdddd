name: certify
description: Prove point games and check their certificates, in exact arithmetic
inputs:
  games:
    description: A game file, or a folder of them. Each game must be provable.
    default: ""
  certificates:
    description: >-
      A certificate, or a folder of them. With `games`, each must have been made from one of those
      files as it now stands.
    default: ""
  requirements:
    description: Flags for every game and certificate, such as `--max-epsilon 0 --max-qubits 24`.
    default: ""
  junit:
    description: A folder for the JUnit reports prove.xml and check.xml.
    default: ""
  python:
    description: The interpreter to install into, of version 3.11 or later.
    default: python3
runs:
  using: composite
  steps:
    - name: Install certify
      shell: bash
      env:
        PYTHON: ${{ inputs.python }}
      run: |
        "$PYTHON" -m venv "$RUNNER_TEMP/certify"
        "$RUNNER_TEMP/certify/bin/pip" install --quiet \
          -c "$GITHUB_ACTION_PATH/constraints.txt" "$GITHUB_ACTION_PATH"
    - name: Judge
      shell: bash
      env:
        GAMES: ${{ inputs.games }}
        CERTIFICATES: ${{ inputs.certificates }}
        REQUIREMENTS: ${{ inputs.requirements }}
        JUNIT: ${{ inputs.junit }}
      run: |
        if [ -z "$GAMES$CERTIFICATES" ]; then
          echo "::error::certify was given nothing to judge: set games or certificates"
          exit 2
        fi
        set -f  # the requirements are split into words, but never globbed
        worst=0
        judge() {
          "$RUNNER_TEMP/certify/bin/certify" "$@" --github --jobs 0 $REQUIREMENTS \
            ${JUNIT:+--junit "$JUNIT/$1.xml"} || worst=$(( $? > worst ? $? : worst ))
        }
        [ -z "$GAMES" ] || judge prove "$GAMES" --no-write
        [ -z "$CERTIFICATES" ] || judge check "$CERTIFICATES" ${GAMES:+--source "$GAMES"}
        exit "$worst"
