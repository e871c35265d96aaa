"""Sets one exercise, and marks answers to it."""

import tempfile
import textwrap
from pathlib import Path

import yaml

import grader
from grader.exercises.checking import model_answer

PCF, LAMBDA, LEVY, FB = "ramsay/pcf", "tapl/lambda", "levy/pure", "fb/fb"
MARKS = 12


class Set:
    def __init__(self, calculus, kind, **fields):
        sheet = {"calculus": calculus, "exercises": [{"id": "q", "kind": kind, "marks": MARKS, **fields}]}
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "sheet.yaml")
            path.write_text(yaml.safe_dump(sheet, allow_unicode=True), encoding="utf-8")
            self.spec = grader.load_spec(path)

    def mark(self, answer, feedback="full", file="q.txt"):
        return grader.check(self.spec, {file: textwrap.dedent(answer).lstrip("\n")}, feedback=feedback).exercises[0]

    def status(self, answer):
        return self.mark(answer).status

    def model(self, notation="plain"):
        return model_answer(self.spec.exercises[0], notation)


def compute(calculus, ask, term, **fields):
    return Set(calculus, "compute", ask=ask, term=term, **fields)


def program(calculus, name, cases, hidden=(), **fields):
    def table(pairs):
        return [{"term": term, "gives": gives} for term, gives in pairs]

    return Set(calculus, "program", name=name, cases=table(cases), hidden_cases=table(hidden), **fields)


def errors(result):
    return [finding for finding in result.findings if finding.severity == "error"]


def said(result):
    return " ".join(finding.message for finding in errors(result))
