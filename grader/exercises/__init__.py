"""Specs, and the kinds of exercise in them: each kind's fields, check, model answer and marks."""

from grader.exercises.checking import check_files
from grader.exercises.spec import Spec, load_spec

__all__ = ["Spec", "check_files", "load_spec"]
