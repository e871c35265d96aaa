"""The class's report, for staff."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import escape

from grader.results import Result


@dataclass(frozen=True)
class Summary:
    student: str
    name: str
    link: str
    score: float
    attention: tuple[str, ...]


def summarise(result: Result, *, link: str, name: str = "", attention: Sequence[str] = ()) -> Summary:
    return Summary(result.student, name, link, result.score, tuple(attention))


def render_staff(title: str, summaries: Sequence[Summary], notices: Sequence[str] = ()) -> str:
    rows = [f'<a href="{escape(s.link)}">{escape(s.student)}</a> {s.score} {escape(s.attention)}' for s in summaries]
    items = "".join(f"<li>{row}" for row in [*map(escape, notices), *rows])
    return f'<!doctype html><meta charset="utf-8"><title>{escape(title)}</title><ul>{items}</ul>'
