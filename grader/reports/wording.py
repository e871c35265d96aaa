"""The words, signs and numbers that every format shares."""

from grader.reports.text import count, line, lines
from grader.results import PENDING, ExerciseResult, Finding, Result, Status

SIGNS: dict[Status, str] = {
    "correct": "✓",
    "incorrect": "✗",
    "unreadable": "?",
    "missing": "–",
    "manual": "✎",
    "error": "!",
}
STATUSES: dict[Status, str] = {
    "correct": "correct",
    "incorrect": "incorrect",
    "unreadable": "could not all be read",
    "missing": "not answered",
    "manual": "awaits a marker",
    "error": "undecided: awaits a marker",
}


def show_number(value: float) -> str:
    """A mark as it is stored, so that rounding here never makes a short mark look full."""
    return f"{value:.4f}".rstrip("0").rstrip(".")


def mark(exercise: ExerciseResult) -> str:
    """`3 / 4`. A mark that nobody has decided is not shown as a zero."""
    score = "–" if exercise.status in PENDING and not exercise.score else show_number(exercise.score)
    return f"{score} / {show_number(exercise.max_score)}"


def total(result: Result) -> str:
    return f"{show_number(result.score)} / {show_number(result.max_score)}"


def about_total(result: Result) -> list[str]:
    """Sentences that explain the total."""
    sentences = list(result.notes)
    if result.penalty:
        earned = sum(exercise.score for exercise in result.exercises)
        sentences.append(f"{show_number(earned)} earned, less a penalty of {show_number(result.penalty)}.")
    if result.pending:
        waiting = "mark awaits" if result.pending == 1 else "marks await"
        sentences.append(f"{show_number(result.pending)} more {waiting} a marker.")
    return sentences


def place(finding: Finding) -> str:
    """`file:line:column`, as much of it as is known."""
    if finding.line is None:
        return line(finding.file or "")
    if finding.file is None:
        return f"line {finding.line}" + (f", column {finding.column}" if finding.column else "")
    return f"{line(finding.file, 260)}:{finding.line}" + (f":{finding.column}" if finding.column else "")


def more_findings(hidden: int) -> str:
    return f"… and {count(hidden, 'more finding')}. Mend those above, then check again."


def is_bar(row: str) -> bool:
    return row.lstrip().startswith(("---", "───", "———"))


def drawn_rule(name: str | None, rule_text: str) -> list[str]:
    """A rule's lines for a fixed-width font, with a solid bar and the name beside it."""
    rows = lines(rule_text, 20)
    label = f" {line(name)}" if name else ""
    for index, row in enumerate(rows):
        if is_bar(row):
            beside = row.lstrip(" -─—")
            bar = row[: len(row) - len(beside)].replace("-", "─")
            rows[index] = bar + beside + ("" if name and name in beside else label)
            return rows
    return [f"{rows[0]}    ({label.strip()})", *rows[1:]] if name else rows


def needs_working(exercise: ExerciseResult) -> bool:
    """Does a brief report need the arithmetic? Full marks and a blank's zero explain themselves."""
    obvious = {"correct": exercise.max_score, "missing": 0}
    return bool(exercise.working) and obvious.get(exercise.status) != exercise.score


def for_staff(exercise: ExerciseResult) -> list[tuple[str, str]]:
    """Labelled sentences that are present only when the result was not restricted for a student."""
    rubric = [("Rubric", exercise.rubric)] if exercise.rubric else []
    return rubric + [("For staff", note) for note in exercise.staff_notes]
