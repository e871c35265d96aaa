"""The report as GitHub-flavoured Markdown, in which a student's text cannot become markup, a link or a mention."""

import re
from collections.abc import Iterator, Sequence

from grader.reports import text, wording
from grader.reports.excerpts import Rules, Source, foremost, without_repeats
from grader.reports.terminal import carets
from grader.results import ExerciseResult, Finding, Result

_MARKUP = re.compile(r"[\\`*_\[\]<>&|~#$!]|^[-+=:]")
_LIST_NUMBER = re.compile(r"^(\d+)(?=[.)])")
# GitHub finds links, mentions, issue numbers and emoji after it has undone escapes. A word joiner stops it.
_LIVE = re.compile(r"(?i)@|#(?=\d)|:(?=[/\w+-])|(?<=www)(?=\.)|(?<=gh)(?=-\d)")


def render(result: Result) -> str:
    return text.defuse("\n\n".join(_report(without_repeats(result)))) + "\n"


def _report(result: Result) -> Iterator[str]:
    yield "# " + " · ".join(_words(text.line(part)) for part in (result.title or "Results", result.student) if part)
    yield " ".join([f"**Total: {wording.total(result)}**", *map(_sentence, wording.about_total(result))])
    rows = [
        f"| {_words(text.line(e.id))} | {wording.SIGNS[e.status]} {wording.STATUSES[e.status]} | {wording.mark(e)} |"
        for e in result.exercises
    ]
    yield "\n".join(["| Exercise | Result | Mark |", "|---|---|--:|", *rows])
    yield from _findings(result.findings, None, 0)
    for exercise in result.exercises:
        if body := list(_details(exercise)):
            yield f"## {wording.SIGNS[exercise.status]} {_words(text.line(exercise.id))} · {wording.mark(exercise)}"
            if exercise.question:
                yield _sentence(exercise.question)
            yield from body


def _details(exercise: ExerciseResult) -> Iterator[str]:
    yield from _findings(exercise.findings, Source(exercise), exercise.omitted_findings)
    if wording.needs_working(exercise):
        yield "\n".join(f"- {_sentence(sentence)}" for sentence in exercise.working)
    for label, sentence in wording.for_staff(exercise):
        yield f"**{label}:** {_sentence(sentence)}"
    if exercise.model_answer and exercise.status != "correct":
        yield from ("A model answer:", _fenced(text.lines(exercise.model_answer)))


def _findings(findings: Sequence[Finding], source: Source | None, omitted: int) -> Iterator[str]:
    rules, shown = Rules(), foremost(findings)
    for finding in shown:
        place = f" at {_code(wording.place(finding))}" if wording.place(finding) else ""
        yield f"**{finding.severity.capitalize()}**{place}: {_sentence(finding.message)}"
        if source and finding.code != "skipped" and (excerpt := source.excerpt(finding, 100)):
            blank = " " * len(str(finding.line))
            yield _fenced([f"{finding.line} │ {''.join(excerpt)}", f"{blank} │ {carets(excerpt)}"])
        if finding.correction:
            yield f"**Correction:** {_sentence(finding.correction)}"
        if rule := rules.fresh(finding):
            yield _fenced(wording.drawn_rule(finding.rule, rule))
    if hidden := len(findings) - len(shown) + omitted:
        yield wording.more_findings(hidden)


def _sentence(sentence: str) -> str:
    runs: list[tuple[str, bool]] = []
    for run, is_term in text.pieces(sentence):
        # Two code spans that touch would read as one longer fence, and let their contents out.
        if runs and is_term and runs[-1][1]:
            run = runs.pop()[0] + run
        runs.append((run, is_term))
    if runs and not runs[0][1]:
        runs[0] = (runs[0][0].lstrip(), False)  # indentation would start a block of code, or hide a list marker
    return "".join(_code(run) if is_term else _words(run) for run, is_term in runs)


def _words(words: str) -> str:
    joined = _LIVE.sub(lambda match: match[0] + "\u2060", words)
    escaped = _MARKUP.sub(lambda match: "\\" + match[0], joined)
    return _LIST_NUMBER.sub(r"\1\\", escaped).replace("\u2060", "&#8288;")


def _fence(content: str, least: int) -> str:
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", content))])


def _code(content: str) -> str:
    fence = _fence(content, 1)
    padding = " " if len(fence) > 1 else ""
    return f"{fence}{padding}{content}{padding}{fence}"


def _fenced(rows: Sequence[str]) -> str:
    content = "\n".join(rows)
    fence = _fence(content, 3)
    return f"{fence}text\n{content}\n{fence}"
