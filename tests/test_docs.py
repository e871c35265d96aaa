"""The manual's examples get the results that it claims."""

import grader
from tests.paths import DOCS

GUIDE_SPEC = """
title: The guide's examples
calculus: crole/ul
exercises:
  - {id: q1, kind: derivation, goal: "(λz. z * 2) 3 ⇓ ?"}
  - {id: q2, kind: reduction, term: "(λx. x + 2) 3"}
  - {id: q3, kind: trace, calculus: crole/secd, term: "4"}
  - {id: q4, kind: untypable, calculus: crole/ml, term: "λx. x x"}
  - {id: q5, kind: derivation, goal: "(1 + 2) * (1 + 2) ⇓ ?"}
  - {id: sum, kind: derivation, goal: "1 + 2 ⇓ ?"}
"""


def examples(page):
    return (DOCS / page).read_text(encoding="utf-8").split("```\n")[1::2]


def test_the_examples_in_the_docs_are_right(tmp_path):
    path = tmp_path / "spec.yaml"
    path.write_text(GUIDE_SPEC, encoding="utf-8")
    guide, trees = "".join(examples("students.md")[1:]), examples("notations.md")
    assert len(trees) == 4
    for tree in trees:
        result = grader.check(path, {"answers.md": f"{guide}## sum\n{tree}"})
        assert [exercise.status for exercise in result.exercises] == ["correct"] * 6
