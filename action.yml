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
    description: >-
      Flags for every game and certificate, such as `--max-penalty 1 --max-bias 0.11 --complete`.
    default: ""
  prove_options:
    description: >-
      Flags for proving the games alone, such as `--shorten` where the requirements need it.
    default: ""
  junit:
    description: A folder for the JUnit reports prove.xml and check.xml.
    default: ""
  python:
    description: >-
      The interpreter to install into, of version 3.11 or later. By default it is python3, or python
      on Windows.
    default: ""
runs:
  using: composite
  steps:
    - name: Install certify
      shell: bash
      env:
        PYTHON: ${{ inputs.python }}
      run: |
        [ "$RUNNER_OS" = Windows ] && usual=python || usual=python3
        "${PYTHON:-$usual}" -m venv "$RUNNER_TEMP/certify"
        scripts="$RUNNER_TEMP/certify/bin"
        [ -d "$scripts" ] || scripts="$RUNNER_TEMP/certify/Scripts"  # on Windows
        "$scripts/python" -m pip install --quiet \
          -c "$GITHUB_ACTION_PATH/constraints.txt" "$GITHUB_ACTION_PATH"
    - name: Judge
      shell: bash
      env:
        GAMES: ${{ inputs.games }}
        CERTIFICATES: ${{ inputs.certificates }}
        REQUIREMENTS: ${{ inputs.requirements }}
        PROVE_OPTIONS: ${{ inputs.prove_options }}
        JUNIT: ${{ inputs.junit }}
      run: |
        if [ -z "$GAMES$CERTIFICATES" ]; then
          echo "::error::certify was given nothing to judge: set games or certificates"
          exit 2
        fi
        set -f  # the requirements are split into words, but never globbed
        scripts="$RUNNER_TEMP/certify/bin"
        [ -d "$scripts" ] || scripts="$RUNNER_TEMP/certify/Scripts"  # on Windows
        for_games=""  # every requirement but --complete, which is about the certificates
        for word in $REQUIREMENTS; do
          if [ "$word" != --complete ]; then
            for_games="$for_games $word"
          elif [ -z "$CERTIFICATES" ]; then
            echo "::error::--complete needs both games and certificates"
            exit 2
          fi
        done
        worst=0
        judge() {
          "$scripts/certify" "$@" --github --jobs 0 \
            ${JUNIT:+--junit "$JUNIT/$1.xml"} || worst=$(( $? > worst ? $? : worst ))
        }
        [ -z "$GAMES" ] || judge prove "$GAMES" --no-write $for_games $PROVE_OPTIONS
        [ -z "$CERTIFICATES" ] || judge check "$CERTIFICATES" ${GAMES:+--source "$GAMES"} $REQUIREMENTS
        exit "$worst"
