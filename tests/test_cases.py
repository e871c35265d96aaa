"""Real answer files, each with the verdict that it must get."""

import json
from pathlib import Path

import pytest
import yaml

import grader
from tests.marking import errors, sheet

CASES = [
    pytest.param(case, id=f"{path.stem}: {case['name']}")
    for path in sorted((Path(__file__).parent / "cases").glob("*.yaml"))
    for case in yaml.safe_load(path.read_text(encoding="utf-8"))
]


@pytest.mark.parametrize("case", CASES)
def test_case(case):
    spec = sheet(case["calculus"], case["exercise"], definitions=case.get("definitions", {}))
    whole = grader.check(spec, {case.get("file", "q.txt"): case["answer"].encode(case.get("encoding", "utf-8"))})
    (result,), expect = whole.exercises, case["expect"]
    assert result.status in expect["status"].split(" or "), result.findings
    assert (result.score == result.max_score) == (result.status == "correct")
    if "lines" in expect:
        assert sorted({f.line for f in errors(result)}) == expect["lines"]
    for key in {"code", "misconception"} & expect.keys():
        assert expect[key] in [getattr(finding, key) for finding in result.findings]
    if "score" in expect:
        assert expect["score"][0] <= result.score / result.max_score <= expect["score"][1]
    if "hides" in expect:
        assert expect["hides"] not in json.dumps(json.loads(grader.render(whole, "json")), ensure_ascii=False)
