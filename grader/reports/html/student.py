"""The student's report: a summary, then each exercise with its drawing, findings and arithmetic."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from grader.reports.excerpts import Excerpt, Rules, Source, foremost, without_repeats
from grader.reports.html.listing import listing_html
from grader.reports.html.page import fill, stylesheet
from grader.reports.html.steps import Link
from grader.reports.html.views import view_html
from grader.results import ExerciseResult, Finding, Result


class _Item(NamedTuple):
    finding: Finding
    link: Link
    excerpt: Excerpt | None
    rule_text: str | None


def render(result: Result) -> str:
    result = without_repeats(result)
    findings = foremost(result.findings)
    return str(
        fill(
            "student.html",
            result=result,
            findings=findings,
            hidden=len(result.findings) - len(findings),
            sections=[exercise_html(e, anchor=exercise_anchor(n)) for n, e in enumerate(result.exercises)],
            anchor=exercise_anchor,
            stylesheet=stylesheet(),
        )
    )


def exercise_anchor(position: int) -> str:
    """The id of an exercise in a student's report. Its own id could be any text."""
    return f"exercise-{position + 1}"


def exercise_html(exercise: ExerciseResult, *, anchor: str = "exercise") -> Markup:
    """One exercise as a `<section>`. `anchor` is its id, and starts every id inside it."""
    source = Source(exercise)
    findings = foremost(exercise.findings)
    items = _items([finding for finding in findings if finding.code != "skipped"], source, anchor)
    links: dict[int, list[Link]] = {}
    for finding, link, _, _ in items:
        if finding.line is not None:
            links.setdefault(finding.line, []).append(link)
    return fill(
        "exercise.html",
        exercise=exercise,
        anchor=anchor,
        items=items,
        skipped=[finding for finding in findings if finding.code == "skipped"],
        cites_lines=any(re.search(r"\blines? \d", finding.message) for finding in findings),
        hidden=len(exercise.findings) - len(findings) + exercise.omitted_findings,
        view=view_html(exercise.view, anchor=anchor, links=links, omitted=exercise.omitted_steps),
        listing="" if exercise.kind == "manual" else listing_html(source, findings, links, exercise.omitted_lines),
        model=view_html(exercise.model_view, anchor=f"{anchor}-model"),
    )


def _items(findings: Sequence[Finding], source: Source, anchor: str) -> list[_Item]:
    rules = Rules()
    return [
        _Item(
            finding, Link(n, f"{anchor}-finding-{n}", finding.severity), source.excerpt(finding), rules.fresh(finding)
        )
        for n, finding in enumerate(findings, 1)
    ]
