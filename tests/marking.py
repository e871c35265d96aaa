"""Sets one exercise and marks one answer, through the public API."""

import tempfile
import textwrap
from pathlib import Path

import yaml

import grader


def sheet(calculus, exercise, **keys):
    spec = {"calculus": str(calculus), **keys, "exercises": [{"id": "q", "marks": 10, **exercise}]}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "spec.yaml")
        path.write_text(yaml.safe_dump(spec, allow_unicode=True), encoding="utf-8")
        return grader.load_spec(path)


def marked(spec, answer, feedback=None):
    (result,) = grader.check(spec, {"q.txt": textwrap.dedent(answer).lstrip("\n")}, feedback=feedback).exercises
    return result


def derive(calculus, goal, answer, definitions=None, **fields):
    return marked(
        sheet(calculus, {"kind": "derivation", "goal": goal, **fields}, definitions=definitions or {}), answer
    )


def reduce(calculus, term, answer, definitions=None, kind="reduction", **fields):
    return marked(sheet(calculus, {"kind": kind, "term": term, **fields}, definitions=definitions or {}), answer)


def refute(calculus, term, answer, **fields):
    return marked(sheet(calculus, {"kind": "untypable", "term": term, **fields}), answer)


def errors(result):
    return [finding for finding in result.findings if finding.severity == "error"]


def faults(result):
    """Each error as (line, code), or (line, misconception) where one is named."""
    return [(f.line, f.misconception or f.code) for f in errors(result)]


def assert_correct(result):
    assert (result.status, [f.message for f in errors(result)]) == ("correct", [])
    assert result.score == result.max_score
