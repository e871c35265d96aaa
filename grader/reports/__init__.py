"""Renders results. Holds no judgement of its own: apply `Result.for_student` first, where that is wanted."""

import importlib

from grader.results import Result

_MODULES = {"text": "terminal", "json": "json_report", "html": "html", "markdown": "markdown", "junit": "junit"}
FORMATS = tuple(_MODULES)


def render(result: Result, format: str) -> str:
    """One student's report, in one of `FORMATS`."""
    if format not in _MODULES:
        raise ValueError(f"There is no format {format!r}. Choose from {', '.join(FORMATS)}.")
    report: str = importlib.import_module(f"grader.reports.{_MODULES[format]}").render(result)
    return report
