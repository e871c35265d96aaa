"""The student's report as one self-contained page, and the fragments that other pages are made of."""

from grader.reports.html.page import stylesheet
from grader.reports.html.student import exercise_html, render
from grader.reports.html.views import rule_html, sentence_html, view_html

__all__ = ["exercise_html", "render", "rule_html", "sentence_html", "stylesheet", "view_html"]
