name: Check derivations
description: Checks a student's answers rule by rule, marks the faults on their lines, and reports the score.

inputs:
  spec:
    description: The students' copy of the spec.
    required: true
  answers:
    description: The answer file, or the folder that holds the answers.
    default: "."
  student:
    description: The student's id, which selects their personal version of a sheet.
    default: ${{ github.actor }}

outputs:
  result:
    description: The results, as classroom-resources/autograding-grading-reporter reads them.
    value: ${{ steps.check.outputs.result }}
  score:
    description: The marks earned on the automatically marked exercises.
    value: ${{ steps.check.outputs.score }}
  max-score:
    description: The marks that those exercises carry.
    value: ${{ steps.check.outputs.max-score }}

runs:
  using: composite
  steps:
    - id: python
      uses: actions/setup-python@v6
      with:
        python-version: "3.13"
        update-environment: false
    # With -I, Python imports nothing from the student's repository.
    - id: check
      shell: bash
      env:
        PYTHON: ${{ steps.python.outputs.python-path }}
        SPEC: ${{ inputs.spec }}
        ANSWERS: ${{ inputs.answers }}
        STUDENT: ${{ inputs.student }}
      run: |
        if [ -z "$SPEC" ]; then
          echo "::error::Give this action a spec, as in 'with: {spec: sheet-1.yaml}'."
          exit 2
        fi
        "$PYTHON" -I -m venv "$RUNNER_TEMP/grader"
        bin="$RUNNER_TEMP/grader/bin"
        [ -d "$bin" ] || bin="$RUNNER_TEMP/grader/Scripts"
        "$bin/python" -I -m pip install --quiet --disable-pip-version-check "$GITHUB_ACTION_PATH"
        "$bin/grader" autograde github --student="$STUDENT" -- "$SPEC" "$ANSWERS"
