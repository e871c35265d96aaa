"""What holds in every format: feedback levels, harmless text, and short reports of runaway answers."""

import json
import re
import subprocess
import sys
import unicodedata
from dataclasses import replace
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from grader.reports import FORMATS, render
from grader.reports.staff import render_staff, summarise
from grader.results import LEVELS, Edge, GraphView, Result, SequenceStep, SequenceView
from tests.reports.samples import DERIVATION, MANUAL, RESULT, SLIP, chain, only, saying

AWKWARD = [
    *"`*_|<>&\"'\n\r\t\x00\x1b\x7f\x85\x9b\u202e\u2066\u2028\ufffe\ud800 λ漢#@\\",
    *("```", "::error::x", "##[error]", "##vso[task]", "[red]", "[/]", "]]>", "<img src=x>", "</style>", "<!--"),
    *("[a](b)", "![a](b)", "\n# ", "\n- ", "1. ", "{{ 1 }}", "    ", "---", "~~a~~"),
]
awkward_text = st.lists(st.sampled_from(AWKWARD), min_size=1, max_size=8).map("".join)


class Tags(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.seen = set()
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.seen |= {(tag, ""), *((tag, name) for name, _ in attrs)}

    def handle_comment(self, data):
        self.seen.add(("comment", ""))


def reports(result):
    staff = render_staff(result.title, [summarise(result, link="a.html", name=result.title)], result.notes)
    return {"staff": staff} | {name: render(result, name) for name in FORMATS}


def markdown_html(markdown):
    return MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(markdown)


HARMLESS = reports(saying("words"))


@given(awkward_text)
@example("1. a")
@example("``     - a")
@example("a`` ``<b>")
def test_text_stays_text(words):
    made = reports(saying(words))
    for report in made.values():
        assert not [c for c in set(report) - set("\n\t") if unicodedata.category(c) in ("Cc", "Cf", "Cs", "Zl")]
        assert not re.search(r"(?m)^\s*::|##(vso)?\[", report)
    for name in ("html", "staff"):
        assert Tags(made[name]).seen - {("code", ""), ("span", "style")} <= Tags(HARMLESS[name]).seen
    assert Tags(markdown_html(made["markdown"])).seen <= Tags(markdown_html(HARMLESS["markdown"])).seen
    assert len(ElementTree.fromstring(made["junit"].encode()).findall("*/testcase")) == 6
    assert json.loads(made["json"])["student"] == words


def test_markdown_makes_no_mentions_links_or_emoji():
    message = "@octocat #12 GH-3 https://a.example www.a.example :smile: $x$"
    report = render(only(DERIVATION, findings=(replace(SLIP, message=message),)), "markdown")
    shown = markdown_html(report)
    assert message in shown.replace("\u2060", "")
    assert not re.search(r"@\w|#\d|GH-\d|://|www\.|:smile", shown)
    assert r"\$x\$" in report


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("name", FORMATS)
def test_each_level_shows_what_it_allows(name, level):
    report = render(RESULT.for_student(level), name)
    assert "3.2" in report
    assert ("4 of 5 steps" in report) == (level != "verdict")
    assert ("Check the sum" in report) == (level in ("hint", "full"))
    assert ("1 + 2 ⇓ 3" in report) == (level == "full")
    assert "Solves another version" not in report
    assert "One for Ω" not in report
    assert "None" not in report


@pytest.fixture(scope="module")
def runaway():
    steps, long = 20_000, "λx. " * 5_000
    findings = tuple(replace(SLIP, line=n + 3, message=f"`{long}` is wrong.") for n in range(steps))
    exercise = replace(DERIVATION, findings=findings, answer=f"{long}\n" * 40 + "1 ⇓ 1\n" * steps)
    views = (
        chain(steps),
        SequenceView(tuple(SequenceStep("⇝", long, None, "faulty", n) for n in range(steps))),
        GraphView((long,) * steps, tuple(Edge(n, n + 1, "valid") for n in range(steps - 1))),
    )
    return [only(exercise, view=view) for view in views] + [only(MANUAL, answer=long * 100)]


@pytest.mark.parametrize("name", FORMATS)
def test_a_runaway_answer_gives_a_short_report(runaway, name):
    made = [render(result, name) for result in runaway]
    assert max(map(len, made)) < {"json": 400_000, "html": 150_000}.get(name, 30_000)
    assert name == "json" or "19,975 more findings" in made[0]
    assert name == "json" or "is wrong." in made[0]


def test_errors_are_not_crowded_out_by_notes():
    notes = (replace(SLIP, severity="note", message="A note."),) * 100
    assert "Check the sum" in render(only(DERIVATION, findings=(*notes, SLIP)), "text")


@pytest.mark.parametrize("name", FORMATS)
def test_a_sheet_without_exercises(name):
    assert "ada" in render(Result("ada", ()), name)


def test_an_unknown_format_is_refused():
    with pytest.raises(ValueError, match="Choose from text, json"):
        render(RESULT, "pdf")


def test_junit_tells_failure_from_what_awaits_a_person():
    suite = ElementTree.fromstring(render(RESULT.for_student(), "junit").encode())[0]
    outcomes = {case.get("name"): [child.tag for child in case][1:] for case in suite.iter("testcase")}
    assert [outcomes[name] for name in ("q1", "q2", "q5", "q7")] == [["failure"], [], ["skipped"], ["error"]]
    assert [suite.get(name) for name in ("tests", "failures", "errors", "skipped")] == ["8", "5", "1", "1"]
    assert suite.find("testcase").get("line") == "4"
    assert "1 + 2 ⇓ 4" in suite.find("testcase/failure").text


def test_plain_text_imports_neither_templates_nor_the_console(monkeypatch):
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    code = (
        "import sys; from grader.reports.terminal import show; from grader.results import Result;"
        "show(Result('a', ()));"
        "sys.exit('jinja2' in sys.modules or 'rich.console' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0
