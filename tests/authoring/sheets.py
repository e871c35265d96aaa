"""Writing specs, and running the command on them."""

import json
import textwrap

from click.testing import CliRunner

from grader.cli.commands import group

PERSONAL = """
    title: Personal
    calculus: crole/ul
    seed: autumn
    exercises:
      - id: q1
        kind: derivation
        marks: 4
        parameters: {a: 2..9, b: 10..99, op: ['+', '*']}
        goal: '(λz. z $op $a) ${b} ⇓ ?'
      - {id: q2, kind: reduction, term: 1 + 2}
"""


def write(folder, text, name="sheet.yaml"):
    path = folder / name
    path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
    return path


def one(folder, exercise, calculus="crole/ul", before=""):
    """A sheet whose only exercise is on line 3, if nothing comes before it."""
    return write(folder, f"{before}calculus: {calculus}\nexercises:\n  - {{id: q1, {exercise}}}\n")


def run(*arguments):
    return CliRunner().invoke(group, list(map(str, arguments)), catch_exceptions=False)


def checked(*arguments):
    return json.loads(run("check", *arguments, "--format", "json").stdout)
