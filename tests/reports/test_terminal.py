import os
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from grader.reports.excerpts import Source
from grader.reports.terminal import render, show
from tests.reports.samples import DERIVATION, RESULT, SLIP, only


def quoted(answer, column, end_column):
    """The quoted line and its carets, without the gutter."""
    finding = replace(SLIP, line=3, column=column, end_column=end_column)
    return re.findall("│ (.*)", render(only(DERIVATION, answer=answer, findings=(finding,))))


def test_a_fault_has_its_place_line_message_rule_and_arithmetic():
    assert render(only(DERIVATION, findings=(SLIP,)).for_student()).split("\n") == [
        "ada",
        "",
        "✗ q1   3.2 / 4  incorrect",
        "    Derive `(1 + 2) * 5 ⇓ ?`.",
        "",
        "    answers.md:4:11",
        "    4 │ 1 + 2 ⇓ 4   by OP",
        "      │         ^",
        "    Check the sum `1 + 2`.",
        "",
        "        P ⇓ n    Q ⇓ m",
        "        ────────────── OP",
        "        P op Q ⇓ k",
        "        where k = n op m",
        "",
        "    4 of 5 steps are valid.",
        "    4 × 4/5 = 3.2.",
        "",
        "Total  3.2 / 4",
        "",
    ]


@pytest.mark.parametrize(
    ("answer", "column", "end_column", "expected"),
    [
        ("\t\ta\tbad c", 5, 8, ["a bad c", "  ^^^"]),
        ("漢字 x", 4, 5, ["漢字 x", "     ^"]),
        ("a 漢字", 3, 5, ["a 漢字", "  ^^^^"]),
        ("e\u0301 x", 4, 5, ["e\u0301 x", "  ^"]),
        ("\x1b[2J \u202e x", 8, 9, ["␛[2J \ufffd x", "       ^"]),
        ("1 +\r\n", 4, None, ["1 +", "   ^"]),
        ("1 +", 99, 120, ["1 +", "   ^"]),
        ("if thn x", 4, None, ["if thn x", "   ^^^"]),
        ("  a b ", None, None, ["a b", "^^^"]),
    ],
)
def test_carets_stand_under_the_fault(answer, column, end_column, expected):
    assert quoted(answer, column, end_column) == expected


@given(st.integers(0, 400), st.integers(1, 400), st.integers(0, 400))
def test_a_long_line_is_cut_round_the_fault(before, fault, after):
    row, carets = quoted("a" * before + "X" * fault + "b" * after, before + 1, before + fault + 1)
    assert cell_len(row) <= 92
    assert (carets.index("^"), carets.rindex("^")) == (row.index("X"), row.rindex("X"))


@pytest.mark.parametrize("changes", [{"line": 2}, {"line": 99}, {"line": None}, {"file": "other.md"}])
def test_a_finding_from_elsewhere_quotes_nothing(changes):
    assert Source(DERIVATION).excerpt(replace(SLIP, **changes)) is None


def test_a_repeated_fault_is_shown_twice_but_explained_once():
    report = render(only(DERIVATION, findings=(SLIP, SLIP)))
    assert [report.count(words) for words in ("^", "P op Q", "Check the sum", "The same applies")] == [2, 1, 1, 1]


def test_what_awaits_a_person_is_not_a_zero():
    report = render(RESULT)
    assert re.search(r"q5 +– / 5", report)
    assert "7 more marks await a marker." in report
    assert "7.2 earned, less a penalty of 1." in report


def test_colour_adds_nothing_but_colour(capsys, monkeypatch):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm", "COLUMNS": "200", "NO_COLOR": ""}.items():
        monkeypatch.setenv(name, value)
    result = only(DERIVATION, findings=(replace(SLIP, message="[bold]a[/] :smile: ##[error] [/nothing]"),))
    show(result)
    shown = capsys.readouterr().out
    assert "\x1b[1;31m4\x1b[0m" in shown
    assert re.sub(r"\x1b\[[\d;]*m", "", shown) == render(result)
    assert "[bold]a[/] :smile:" in shown


@pytest.mark.parametrize(("name", "value"), [("NO_COLOR", "1"), ("TERM", "dumb")])
def test_colour_can_be_turned_off(capsys, monkeypatch, name, value):
    for variable, setting in {"FORCE_COLOR": "1", "COLUMNS": "200", name: value}.items():
        monkeypatch.setenv(variable, setting)
    show(RESULT)
    assert capsys.readouterr().out == render(RESULT)


def test_a_windows_console_gets_the_same_words(capsys, monkeypatch):
    for name, value in {"FORCE_COLOR": "1", "TERM": "xterm", "COLUMNS": "200", "NO_COLOR": ""}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr("grader.reports.terminal.os", SimpleNamespace(name="nt", environ=os.environ))
    show(RESULT)
    shown = capsys.readouterr().out
    assert "\x1b[" in shown
    assert re.sub(r"\x1b\[[\d;]*m", "", shown) == render(RESULT)
