"""The student's report as one self-contained HTML page."""

from markupsafe import escape

from grader.reports import terminal
from grader.results import Result


def render(result: Result) -> str:
    return f'<!doctype html><meta charset="utf-8"><title>Report</title><pre>{escape(terminal.render(result))}</pre>'
