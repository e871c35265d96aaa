"""Loads and validates calculus files. The bundled ones are in `bundled/`."""

from grader.calculus.files import bundled_names
from grader.calculus.loader import load_calculus
from grader.calculus.model import Calculus, Derivation, Judgement, Misconception, Rule, rule_key

__all__ = [
    "Calculus",
    "Derivation",
    "Judgement",
    "Misconception",
    "Rule",
    "bundled_names",
    "load_calculus",
    "rule_key",
]
