# Written by `grader init classroom`. Students can edit this file, so the marks it reports are advisory.
name: Autograding Tests

on: [push, repository_dispatch, workflow_dispatch]

permissions:
  contents: read

jobs:
  run-autograding-tests:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - name: Check the answers
        id: grader
        env:
          SPEC: "@@spec"
          STUDENT: ${{ vars.STUDENT || github.actor }}
        # With -I, Python imports nothing from this repository's folders.
        run: python -I .grader/grader.pyz autograde github --student="$STUDENT" "$SPEC" .
      - name: Report the points
        if: ${{ !cancelled() && steps.grader.outputs.result != '' }}
        uses: classroom-resources/autograding-grading-reporter@v1
        env:
          GRADER_RESULTS: ${{ steps.grader.outputs.result }}
        with:
          runners: grader
