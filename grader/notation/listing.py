"""The bullets and numbers that people put before their lines."""

import re

from grader.notation.text import Line

NUMBER = re.compile(
    r"(?:[Ss]tep |[Ll]ine )?(?:\((\d{1,9})\)|\[(\d{1,9})\]|(\d{1,9})[.)]|(?<= )(\d{1,9}):)(?:\s+|(?=[^\d\s]))"
)
_BULLET = r"[-*+•◦▪·–]\s+"
_BRANCH = r"(?:[│|]\s+)*(?:[├└╰][─-]*|[|+`\\]--+(?!-*>))\s*"


def number_of(line: Line) -> tuple[int, int] | None:
    """A line's number, and where the rest of it starts."""
    found = NUMBER.match(line.text.text)
    if not found or found.end() == len(line.text.text):
        return None
    return int(found[found.lastindex or 0]), found.end()


def without_numbers(lines: list[Line]) -> list[Line]:
    """Lines without their numbers, if they are counted off: a term may itself begin `(1)`."""
    if not any(NUMBER.match(line.text.text) for line in lines[:3]):
        return lines
    numbers = [number_of(line) for line in lines]
    counted = [number[0] for number in numbers if number]
    dotted = any(re.match(r"\d+[.)]\s|Step", line.text.text) for line in lines[:3])
    if not dotted and (len(counted) < 2 or counted != list(range(counted[0], counted[0] + len(counted)))):
        return lines
    return [line.after(number[1]) if number else line for line, number in zip(lines, numbers, strict=True)]


def without_bullets(lines: list[Line]) -> list[Line]:
    """Lines with bullets, or the branches that `tree` draws, turned into indentation."""
    if not any(line.text.text[0] in "-*+•◦▪·–│├└╰|`\\" for line in lines[:3]):
        return lines
    for pattern in (_BRANCH, _BULLET):
        marks = [re.match(pattern, line.text.text) for line in lines]
        count = sum(map(bool, marks))
        if count and (2 * count > len(lines) or (pattern == _BRANCH and 2 * count == len(lines))):
            lines = [_indented(line, mark.end()) if mark else line for line, mark in zip(lines, marks, strict=True)]
            return [line for line in lines if line.text.text]
    return lines


def _indented(line: Line, width: int) -> Line:
    rest = line.after(width)
    rest.indent += width
    rest.margin += " " * width if rest.margin else ""
    return rest
