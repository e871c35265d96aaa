"""The class's report, for staff, made from a small summary of each student."""

from grader.reports.staff.page import render_staff
from grader.reports.staff.summary import Summary, summarise

__all__ = ["Summary", "render_staff", "summarise"]
