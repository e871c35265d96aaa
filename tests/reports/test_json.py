import json

import pytest

from grader.reports import render
from grader.reports.json_report import from_json, to_json
from grader.results import LEVELS
from tests.reports.samples import DERIVATION, RESULT, SLIP, chain, only, saying


@pytest.mark.parametrize("result", [RESULT, saying("##[a] \u202e\x1b"), *map(RESULT.for_student, LEVELS)])
def test_round_trip(result):
    data = json.loads(render(result, "json"))
    assert data == to_json(result)
    assert from_json(data) == result


def test_the_keys_that_are_always_there():
    data = to_json(RESULT)
    assert (data["format"], data["student"], data["score"], data["max_score"]) == (1, "ada", 6.2, 20)
    assert data["exercises"][6]["findings"] == [
        {
            "severity": "warning",
            "code": "undecided",
            "misconception": None,
            "file": None,
            "line": None,
            "column": None,
            "message": "The budget ran out.",
        }
    ]


def test_missing_and_unknown_keys_are_tolerated():
    exercise = {"id": "q1", "score": 1, "max_score": 2, "new": 1, "findings": [{"message": "m", "new": 1}]}
    result = from_json({"new": 1, "title": None, "exercises": [{**exercise, "view": {"type": "new"}}]})
    (read,) = result.exercises
    assert (read.status, read.view, read.findings[0].message, result.score) == ("error", None, "m", 1)
    assert "q1" in render(result, "html")


def test_what_is_cut_is_counted_once():
    data = to_json(only(DERIVATION, findings=(SLIP,) * 900, view=chain(800), answer="123456789\n" * 6_000))
    (exercise,) = data["exercises"]
    assert len(exercise["findings"]) + exercise["omitted_findings"] == 900
    assert len(exercise["view"]["steps"]) + exercise["omitted_steps"] == 800
    assert exercise["answer"].count("\n") + exercise["omitted_lines"] == 6_000
    assert min(exercise[key] for key in ("omitted_findings", "omitted_steps", "omitted_lines")) > 0
    assert to_json(from_json(data)) == data
    assert "875 more findings" in render(from_json(data), "text")


def test_each_finding_has_a_line_of_its_own():
    findings = [finding for exercise in to_json(RESULT)["exercises"] for finding in exercise["findings"]]
    lines = [line.strip(" ,") for line in render(RESULT, "json").splitlines() if '"severity"' in line]
    assert [finding for finding in map(json.loads, lines) if finding in findings] == findings
