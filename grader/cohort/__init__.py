"""Finds submissions, marks them side by side, and applies the roster, lateness and human marks."""

from grader.cohort.run import Marking, mark

__all__ = ["Marking", "mark"]
