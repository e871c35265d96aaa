"""What every drawing of a step shares: its escaped text, and the badge that leads to its findings."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple

from grader.reports import text
from grader.results import SequenceStep, Severity, TreeStep, Verdict

FLAWED: dict[Verdict, tuple[str, str]] = {
    "faulty": ("✗", "faulty step"),
    "gap": ("…", "gap"),
    "unreadable": ("?", "could not be read"),
}


class Link(NamedTuple):
    """A numbered finding, elsewhere on the page."""

    number: int
    anchor: str
    severity: Severity


Links = Mapping[int, Sequence[Link]]  # by line


def safe(raw: str, limit: int = text.TERM) -> str:
    return escape(text.line(raw, limit))


def attributes(step: TreeStep | SequenceStep, kind: str) -> str:
    line = "" if step.line is None else f' data-line="{step.line:d}"'
    return f'class="{kind} {escape(step.verdict)}"{line}'


def badges(steps: Sequence[TreeStep | SequenceStep], links: Links) -> dict[int, str]:
    """The badges of those steps that have any, by index."""
    found = {
        index: _badges(step.verdict, links.get(step.line or 0, ()))
        for index, step in enumerate(steps)
        if step.verdict in FLAWED
    }
    if links:
        # A valid step can still have a finding: it may be the last of an unfinished sequence.
        last_on_line = {step.line: index for index, step in enumerate(steps)}
        for line in links.keys() - {steps[index].line for index in found}:
            if line in last_on_line:
                found[last_on_line[line]] = _badges("valid", links[line])
    return found


def _badges(verdict: Verdict, links: Sequence[Link]) -> str:
    sign, meaning = FLAWED.get(verdict, ("", "see"))
    if not links:
        return f'<span class="badge error" role="img" aria-label="{meaning}" title="{meaning}">{sign}</span>'
    return "".join(link_html(link, sign, meaning) for link in links[:3])


def link_html(link: Link, sign: str = "", meaning: str = "see") -> str:
    label = f"{meaning}: finding {link.number}"
    return (
        f'<a class="badge {escape(link.severity)}" href="#{link.anchor}" title="{label}" aria-label="{label}">'
        f"{sign and sign + '&thinsp;'}{link.number}</a>"
    )


def scroller(content: str, label: str) -> str:
    """A box that scrolls sideways, by keyboard too, when its content is wider than the page."""
    return f'<div class="scroll" tabindex="0" role="group" aria-label="{label}">{content}</div>'


def omission(steps: int) -> str:
    if not steps:
        return ""
    return f'<p class="aside">This is too long to draw in full: {text.count(steps, "more step")} not shown.</p>'
