"""Renders the class's report as one self-contained page."""

import base64
import hashlib
from collections.abc import Sequence
from functools import lru_cache

from markupsafe import Markup

from grader.reports import wording
from grader.reports.html.page import asset, fill, styles
from grader.reports.html.student import exercise_anchor
from grader.reports.staff import figures
from grader.reports.staff.summary import Summary
from grader.results import Status


def render_staff(title: str, summaries: Sequence[Summary], notices: Sequence[str] = ()) -> str:
    """The class's report. `notices` are sentences about the run as a whole, shown at the top."""
    students = sorted(summaries, key=lambda summary: (summary.name or summary.student).casefold())
    exercises = figures.exercises(students)
    script = asset("staff.js")

    def cells(student: Summary) -> Markup:
        marks = {mark.id: _cell(mark.status, mark.score) for mark in student.marks}
        return Markup("".join([marks.get(exercise.id, "<td></td>") for exercise in exercises]))

    return str(
        fill(
            "staff.html",
            title=title or "Results",
            notices=notices,
            students=students,
            totals=figures.totals(students),
            exercises=exercises,
            shares=figures.SHARES,
            misconceptions=figures.commonest(students, lambda student: student.misconceptions),
            rules=figures.commonest(students, lambda student: student.rules),
            queues=figures.queues(students),
            cells=cells,
            anchor=exercise_anchor,
            stylesheet=styles("base", "staff"),
            script=Markup(script),
            script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        )
    )


@lru_cache(maxsize=1024)
def _cell(status: Status, score: float) -> str:
    sign = "" if status == "correct" else wording.SIGNS[status]
    shown = wording.show_number(score) if score or status not in ("manual", "error", "missing") else ""
    return f'<td class="{status}">{f"{sign} {shown}".strip()}</td>'
