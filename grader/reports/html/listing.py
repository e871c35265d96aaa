"""The student's own text, with line numbers and each fault marked where it stands."""

from collections.abc import Sequence
from html import escape

from markupsafe import Markup

from grader.reports import text
from grader.reports.excerpts import Source, span
from grader.reports.html.steps import Links, link_html, scroller
from grader.results import Finding

_WHOLE = 150  # a longer answer shows only its start and the surroundings of its findings
_START = 40
_WIDTH = 300


def listing_html(source: Source, findings: Sequence[Finding], links: Links, omitted: int) -> Markup:
    rows = source.rows
    filled = [index for index, row in enumerate(rows) if row.strip()]
    if not filled:
        return Markup()
    about: dict[int, list[Finding]] = {}
    for finding in findings:
        if finding.line is not None and source.row(finding) is not None:
            about.setdefault(finding.line - source.first, []).append(finding)
    shown: Sequence[int] = range(filled[0], filled[-1] + 1)
    if len(shown) > _WHOLE:
        near = {index + offset for index in about for offset in (-1, 0, 1)}
        shown = sorted({*shown[:_START], *(index for index in near if index in shown)})
    html = []
    expected = filled[0]
    for index in shown:
        html.append(_elided(index - expected))
        expected = index + 1
        number = source.first + index
        html.append(_line(rows[index], number, about.get(index, ()), links))
    html.append(_elided(filled[-1] + 1 - expected + omitted))
    return Markup(scroller(f'<div class="listing">{"".join(html)}</div>', "What you wrote"))


def _elided(lines: int) -> str:
    return f'<div class="elided">⋮ {text.count(lines, "line")}</div>' if lines > 0 else ""


def _line(row: str, number: int, findings: Sequence[Finding], links: Links) -> str:
    shown = text.clip(row, _WIDTH)
    if not findings:
        return f'<div data-line="{number}">{_verbatim(shown)}</div>'
    if all(finding.code == "skipped" for finding in findings):
        start, end = span(row, findings[0])  # it may be only a remark beside a step that was checked
        before, skipped, after = map(_verbatim, (shown[:start], shown[start:end], shown[end:]))
        return f'<div data-line="{number}">{before}<i>{skipped}</i>{after}<span class="tag">skipped</span></div>'
    html = []
    done = 0
    for start, end in sorted(span(row, finding) for finding in findings if finding.code != "skipped"):
        if (start := max(start, done)) < end:
            html.append(f"{_verbatim(shown[done:start])}<mark>{_verbatim(shown[start:end])}</mark>")
            done = end
    html.append(_verbatim(shown[done:]))
    html += [link_html(link) for link in links.get(number, ())]
    worst = "error" if any(finding.severity == "error" for finding in findings) else "warning"
    return f'<div data-line="{number}" class="{worst}">{"".join(html)}</div>'


def _verbatim(piece: str) -> str:
    """Tabs stay, because indentation is what shapes a tree."""
    return escape("\t".join([text.visible(part) for part in piece.split("\t")]))
