"""Reading a short answer: a term, a type, a set, or a word."""

import re

from grader.limits import Limits
from grader.notation.definitions import read_definitions
from grader.notation.labels import BY
from grader.notation.prose import english_words, is_prose, without_remark
from grader.notation.reader import Reader, reading_into
from grader.notation.structure import Answer, Language, Phrase, Text
from grader.notation.text import Line, trim
from grader.notation.wrapping import carries_on

_ANNOUNCED = (
    r"(?i)(?:(?:my|the|final) )*(?:answer|solution|result)\s*(?::|=| is:?)\s*(?=\S)|[fb]v(?:\(.*\))? ?= ?(?=[{∅])"
)
_VERDICT = r"(?i)(yes|no|uninhabited|untypable)(?:$|\s*[,.:;!(–—-]|\s(?=because|since|as|they|it|both\b))"
_HEDGED = r"(?i)\b(?:maybe|perhaps|or (?:yes|no|not)|actually|wait)\b|\?"
_DENIED = r"(?i)\b(?:not|no|never|cannot|wrong|unlike|instead|or)\b|n['’]t"
_NO_SIGN = re.compile("(?!)")


def read_phrase(answer: Answer, language: Language, limits: Limits) -> Phrase:
    """The answer without the prose round it. If it cannot be told from the prose, all of it."""
    phrase = Phrase()
    with reading_into(phrase, answer, language, limits) as reader:
        page = read_definitions(reader)
        lines = [_without_announcement(line) for line in page.lines if not re.fullmatch(r"[-_=─]{3,}", line.text.text)]
        if len(lines) > limits.steps:
            raise reader.too_long(lines[limits.steps].text.line)
        phrase.lines = [*_said(reader, lines), *(root.judgement for root in page.trees)]
        if phrase.lines:
            last = phrase.lines[-1]
            if last.text.endswith(".") and not last.text.endswith("..") and len(last.text) > 1:
                phrase.lines[-1] = trim(last, junk=".")
            phrase.text = reader.join(phrase.lines)
            if page.typeset:
                from grader.notation.latex.page import report_unknown_commands

                report_unknown_commands(reader, [phrase.text])
    return phrase


def _without_announcement(line: Line) -> Line:
    found = re.match(_ANNOUNCED, line.text.text)
    return line.after(found.end()) if found else line


def _said(reader: Reader, lines: list[Line]) -> list[Text]:
    working, prose = [], []
    for line in lines:
        source = line.text.text
        verdict = re.match(_VERDICT, source)
        if verdict and not re.search(_HEDGED, source):
            working.append(line.text.slice(*verdict.span(1)))
            if (reason := trim(line.text, verdict.end())).text:
                reader.skip(reason)
        elif carries_on(reader, source) or not _is_prose(reader, line):
            working.append(line.text if source.endswith(",") else without_remark(reader, line.text))
        else:
            prose.append(line)
    if not working:
        claims = [claim for line in prose if (claim := _claim(reader, line))]
        if len({claim.text for claim in claims}) != 1:
            return [line.text for line in prose]
        working = claims[:1]
    for line in prose:
        reader.skip(line.text, working[:1])
    return working


def _is_prose(reader: Reader, line: Line) -> bool:
    source = line.text.text
    if line.spans and line.spans[0][0] == 0 and len(line.spans) == 1:
        return False
    opens_formally = source[0] in "λ\\{[" or (source[0] == "(" and not source[1:3].isalpha())
    return not opens_formally and not BY.match(source) and is_prose(reader, line, _NO_SIGN)


def _claim(reader: Reader, line: Line) -> Text | None:
    """What a sentence such as "The normal form is `λx. x`." ends by saying, if it plainly says it."""
    text = trim(line.text, junk=".")
    found = list(
        re.finditer(r"\b(?:is|are|get|gives|obtain|be|[Tt]ake|[Uu]se):?\s+|(?<=[a-z]{3}):\s+(?=[^A-Z])", text.text)
    )
    if len(line.spans) == 1 and line.spans[0][1] < len(text.text) and not re.search(_DENIED, text.text):
        claim = trim(text, *line.spans[0])
        return (
            claim if reader.reads(claim.text) and not any(word.start() > line.spans[0][1] for word in found) else None
        )
    if line.spans and line.spans[-1][1] >= len(text.text) and (len(line.spans) == 1 or found):
        start = line.spans[-1][0]
    elif found:
        start = next((word for word in reversed(found) if word[0][0] != ":"), found[0]).end()
    else:
        return None
    claim = trim(text, start)
    if re.search(_DENIED, text.text[: start + 4]) or english_words(reader, claim.text):
        return None
    return claim if claim.text else None
