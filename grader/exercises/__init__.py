"""Specs, and the kinds of exercise in them: each kind's fields, check, model answer and marks."""

from grader.exercises.answer_files import blank_answers, model_answers
from grader.exercises.checking import check_files
from grader.exercises.spec import Spec, load_spec
from grader.exercises.student_copy import student_copy

__all__ = ["Spec", "blank_answers", "check_files", "load_spec", "model_answers", "student_copy"]
