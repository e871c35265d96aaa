"""The report as JUnit XML: a test case for each exercise."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.reports import terminal, text, wording
from grader.reports.excerpts import foremost
from grader.results import ExerciseResult, Result

_OUTCOMES = {"correct": None, "manual": "skipped", "error": "error"}


def render(result: Result) -> str:
    name = text.line(result.title or "grader")
    outcomes = [_outcome(exercise) for exercise in result.exercises]
    counts = {
        "name": name,
        "tests": str(len(outcomes)),
        "failures": str(outcomes.count("failure")),
        "errors": str(outcomes.count("error")),
    }
    root = Element("testsuites", counts)
    suite = SubElement(root, "testsuite", counts, skipped=str(outcomes.count("skipped")))
    _properties(suite, result, student=text.line(result.student))
    suite.extend([_case(exercise, name) for exercise in result.exercises])
    remarks = [f"{wording.place(f)}: {text.plain(f.message)}".removeprefix(": ") for f in foremost(result.findings)]
    if remarks := remarks + [text.plain(sentence) for sentence in wording.about_total(result)]:
        SubElement(suite, "system-out").text = "\n".join(remarks)
    indent(root)
    document = f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
    return text.defuse(document)


def _outcome(exercise: ExerciseResult) -> str | None:
    if exercise.kind == "manual" and exercise.status != "correct":
        return "skipped"  # as in the exit status, only what is marked automatically can fail
    return _OUTCOMES.get(exercise.status, "failure")


def _case(exercise: ExerciseResult, suite: str) -> Element:
    case = Element("testcase", name=text.line(exercise.id), classname=suite)
    errors = [finding for finding in exercise.findings if finding.severity == "error"]
    if exercise.file:
        case.set("file", text.line(exercise.file, 260))
        case.set("line", str((errors and errors[0].line) or exercise.first_line))
    _properties(case, exercise)
    details = terminal.details(exercise)
    if outcome := _outcome(exercise):
        reason = text.plain(errors[0].message) if errors else wording.STATUSES[exercise.status]
        element = SubElement(case, outcome, message=f"{wording.mark(exercise)}: {reason}")
        element.text = details
        if outcome != "skipped":
            element.set("type", exercise.status)
    elif details:
        SubElement(case, "system-out").text = details
    return case


def _properties(parent: Element, marked: Result | ExerciseResult, **others: str) -> None:
    properties = SubElement(parent, "properties")
    marks = {"score": wording.show_number(marked.score), "max_score": wording.show_number(marked.max_score)}
    for name, value in {**others, **marks}.items():
        SubElement(properties, "property", name=name, value=value)
