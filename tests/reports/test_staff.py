import pickle
from dataclasses import replace

from grader.reports import render
from grader.reports.staff import figures, render_staff, summarise
from grader.results import Finding, Result
from tests.reports.samples import DERIVATION, MANUAL, RESULT, SLIP, UNDECIDED, chain, only


def summaries(*results):
    return [summarise(replace(result, student=f"s{n}"), link=f"s{n}.html") for n, result in enumerate(results)]


def test_a_summary_is_small_whatever_the_answer():
    findings = tuple(replace(SLIP, rule=f"R{n}") for n in range(5_000))
    (summary,) = summaries(only(DERIVATION, findings=findings, view=chain(5_000), answer="x\n" * 5_000))
    assert len(pickle.dumps(summary)) < 5_000
    assert pickle.loads(pickle.dumps(summary)) == summary


def test_marks_from_different_workers_are_shared():
    first, second = (pickle.loads(pickle.dumps(summary)) for summary in summaries(RESULT, RESULT))
    assert first.marks[0] is second.marks[0]


def test_the_distribution_puts_boundaries_in_the_upper_band():
    totals = figures.totals(summaries(*(only(DERIVATION, score=score) for score in (0, 1.2, 2.8, 3.99, 4))))
    assert totals.bands == [1, 0, 0, 1, 0, 0, 0, 1, 0, 2]
    assert (totals.median, totals.lowest, totals.highest) == (2.8, 0, 4)


def test_success_counts_blanks_but_not_undecided_answers():
    outcomes = (("correct", 4), ("incorrect", 2), ("missing", 0), ("error", 0))
    (exercise,) = figures.exercises(summaries(*(only(DERIVATION, status=a, score=b) for a, b in outcomes)))
    assert (exercise.success, exercise.mean) == (33, 2)


def test_unmarked_prose_has_no_success_rate():
    (exercise,) = figures.exercises(summaries(only(MANUAL), only(MANUAL, status="missing")))
    assert (exercise.success, exercise.mean) == (None, None)


def test_mistakes_are_ranked_by_students_and_not_by_repeats():
    capture = only(DERIVATION, findings=(replace(SLIP, misconception="capture"),))
    students = summaries(only(DERIVATION, findings=(SLIP,) * 9), capture, capture)
    ranked = figures.commonest(students, lambda student: student.misconceptions)
    assert [(tally.example.name, tally.students) for tally in ranked] == [("capture", 2), ("arithmetic", 1)]
    assert ranked[0].example.excerpt == ("1 + 2 ⇓ ", "4", "   by OP")


def test_a_misnamed_step_breaks_no_rule():
    (summary,) = summaries(only(DERIVATION, findings=(replace(SLIP, code="wrong-rule"),)))
    assert summary.rules == ()


def test_everything_that_needs_a_person_is_listed():
    summary = summarise(RESULT, link="students/ada.html", name="Ada L", attention=["late by 2 hours"])
    html = render_staff("Sheet 1", [summary], ["One file was not matched."])
    attention = html[html.index('id="attention"') : html.index('id="exercises"')]
    for words in ("Late by 2 hours.", "q99", "budget ran out", "Expected a term", "It may\nterminate.", "One for Ω."):
        assert words in attention
    assert "Solves another version." in attention
    assert '<a href="students/ada.html#exercise-5">Ada L</a>' in attention
    assert "One file was not matched." in html
    assert "<b>7</b> marks, 1 student" in html


def test_a_scan_is_one_task_and_not_a_zero():
    scan = Finding("error", "not-text", "This is a PDF.", "scan.pdf")
    exercises = tuple(replace(UNDECIDED, id=f"q{n}", findings=(scan,)) for n in range(3))
    result = Result("rowan", exercises, findings=(scan,))
    students = summaries(result, only(DERIVATION))
    assert figures.totals(students).mean == 3.2
    for report in (render_staff("", students), *(render(result, name) for name in ("text", "html", "markdown"))):
        assert report.count("This is a PDF") == 1
    assert "every exercise" in render_staff("", students[:1])


def test_an_empty_class():
    assert "Nothing does." in render_staff("Sheet 1", [])
