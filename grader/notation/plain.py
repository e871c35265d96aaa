"""The plain notation."""

import re
from collections import abc
from dataclasses import dataclass, field

from grader.encoding import NotText, decode
from grader.limits import Limits, TooLarge
from grader.notation.structure import (
    Answer,
    Definition,
    Entry,
    Language,
    Link,
    Node,
    Phrase,
    Reading,
    Sequence,
    Text,
    Tree,
)
from grader.results import Finding

NOTATIONS = ("plain",)


@dataclass
class Submission:
    answers: dict[str, Answer] = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    refused: dict[str, Finding] = field(default_factory=dict)
    not_text: list[Finding] = field(default_factory=list)


def read_submission(files: abc.Mapping[str, bytes], ids: abc.Sequence[str], limits: Limits) -> Submission:
    result = Submission()
    known = {id.lower(): id for id in ids}
    for name, data in files.items():
        try:
            text = decode(data)
        except NotText as error:
            result.not_text.append(Finding("error", "not-text", f"{name} cannot be read: {error}.", name))
            continue
        headings = list(re.finditer(r"^#+ *(\S+).*\n?", text, re.M))
        stem = name.rsplit("/", 1)[-1].rsplit(".", 1)[0].lower()
        if not headings and (stem in known or len(ids) == 1):
            result.answers[known.get(stem, ids[0])] = Answer(name, 1, text)
        for heading, end in zip(headings, [*(h.start() for h in headings[1:]), len(text)], strict=False):
            if id := known.get(heading[1].lower()):
                line = text.count("\n", 0, heading.end()) + 1
                result.answers[id] = Answer(name, line, text[heading.end() : end])
    return result


def _trim(text: Text, start: int = 0, end: int | None = None) -> Text:
    piece = text.text[start:end]
    start += len(piece) - len(piece.lstrip())
    return text.slice(start, start + len(piece.strip()))


def _lines(answer: Answer, reading: Reading) -> abc.Iterator[Text]:
    for number, raw in enumerate(answer.text.split("\n"), answer.first_line):
        line = _trim(Text(raw.split("//")[0], number, 1))
        if found := re.match(r"def\s+([^\s=]+)\s*=\s*(\S.*)", line.text):
            reading.definitions.append(Definition(line.slice(*found.span(1)), line.slice(*found.span(2))))
        elif line.text:
            yield line


def _cut(line: Text, word: str) -> tuple[Text, Text | None]:
    found = re.search(rf"\s{word}\s", line.text)
    return (_trim(line, 0, found.start()), _trim(line, found.end())) if found else (line, None)


def read_tree(answer: Answer, language: Language, limits: Limits) -> Tree:
    tree = Tree()
    stack: list[tuple[int, Node]] = []
    name = None
    for line in _lines(answer, tree):
        if found := re.match(r"def\s+([^\s=]+)\s*=$", line.text):
            name, stack = line.slice(*found.span(1)), []
            continue
        if line.text.startswith("contradiction:"):
            tree.contradiction = _trim(line, 14)
            continue
        rest, where = _cut(line, "where")
        node = Node(*_cut(rest, "by"), [], where)
        while stack and stack[-1][0] >= line.column:
            stack.pop()
        if stack:
            stack[-1][1].premises.append(node)
        elif name:
            tree.named.append((name, node))
            name = None
        else:
            tree.roots.append(node)
        stack.append((line.column, node))
        if len(stack) > limits.depth:
            raise TooLarge("This tree is too deep.", line.line)
    return tree


def read_sequence(answer: Answer, language: Language, limits: Limits) -> Sequence:
    sequence = Sequence()
    links: dict[str, Link] = {"≡": "same", "==": "same", "≈": "convert", "~=": "convert"}
    links |= dict.fromkeys(language.arrows, "step")
    signs = "|".join(map(re.escape, sorted(links, key=len, reverse=True)))
    link: Link = "start"
    starred = False
    for line in _lines(answer, sequence):
        rest, label = _cut(line, "by")
        start = 0
        for found in re.finditer(rf"({signs})(\*?)|$", rest.text):
            if found[1] in language.inner_arrows and found.start():
                continue
            if (term := _trim(rest, start, found.start())).text:
                sequence.entries.append(Entry(link, term, None if found[1] else label, starred))
                link, starred = "newline", False
            if found[1]:
                link, starred, start = links[found[1]], bool(found[2]), found.end()
    return sequence


def read_trace(answer: Answer, language: Language, limits: Limits) -> Sequence:
    sequence = Sequence()
    for line in _lines(answer, sequence):
        sequence.entries.append(Entry("newline" if sequence.entries else "start", *_cut(line, "by")))
    return sequence


def read_phrase(answer: Answer, language: Language, limits: Limits) -> Phrase:
    phrase = Phrase()
    phrase.lines = list(_lines(answer, phrase))
    if phrase.lines:
        origins = tuple(line.position(i) for line in phrase.lines for i in range(len(line.text) + 1))
        phrase.text = Text(" ".join(line.text for line in phrase.lines), *origins[0], origins[:-1])
    return phrase


def _by(text: str, label: str | None) -> str:
    return f"{text}   by {label}" if label else text


def write_tree(root: Node, notation: str = "plain", contradiction: str | None = None) -> str:
    lines, stack = [], [(0, root)]
    while stack:
        depth, node = stack.pop()
        where = f"   where {node.where.text}" if node.where else ""
        lines.append("  " * depth + _by(node.judgement.text, node.label.text if node.label else None) + where)
        stack.extend((depth + 1, premise) for premise in reversed(node.premises))
    return "\n".join([*lines, f"contradiction: {contradiction}"] if contradiction else lines)


def write_sequence(entries: list[tuple[str, str, str | None]], notation: str = "plain") -> str:
    return "\n".join(_by(f"{arrow} {term}".strip(), label) for arrow, term, label in entries)


def write_trace(
    rows: list[tuple[tuple[str, ...], str | None]], columns: abc.Sequence[str], notation: str = "plain"
) -> str:
    return "\n".join(_by(" | ".join(cells), label) for cells, label in rows)


def write_phrase(text: str, notation: str = "plain") -> str:
    return text


def write_answers(sections: list[tuple[str, str]], notation: str = "plain", title: str = "") -> str:
    return "\n".join(f"## {id}\n\n{text}\n" for id, text in sections)


def latex_text(text: str) -> str:
    return re.sub(r"[\\{}$&#^_%~]", lambda found: rf"\symbol{{{ord(found[0])}}}", text)


def latex_math(text: str) -> str:
    return rf"\text{{{latex_text(text)}}}"
