"""Putting back together a judgement that was written in pieces, over several lines or with wide gaps."""

import re

from grader.notation.labels import BY
from grader.notation.reader import Reader
from grader.notation.structure import Text
from grader.notation.text import open_brackets

MOST_PIECES = 40
_INFIX_WORDS = frozenset({"then", "else", "in", "of", "be", "as", "do", "and", "or", "implies", "with"})
_PREFIX_WORDS = frozenset({"if", "let", "rec", "fun", "function", "case", "split", "while", "not", "match"})


def dangles(reader: Reader, text: str) -> bool:
    """Does it end with a sign or keyword that needs something after it?"""
    last = text[-20:].rsplit(maxsplit=1)[-1] if text else ""
    if last.isalpha():
        word = last.lower()
        return last in reader.language.relations or (
            (word in _INFIX_WORDS or word in _PREFIX_WORDS) and last in reader.language.keywords
        )
    return bool(last) and not last[-1].isalnum() and last[-1] not in ")]}⟩'′?★⋆…⊥⊤∅"


def carries_on(reader: Reader, text: str) -> bool:
    """Does it start with a sign or keyword that needs something before it?"""
    first = text[:20].split(maxsplit=1)[0] if text else ""
    if first.isalpha():
        return first in reader.language.relations or (
            first.lower() in _INFIX_WORDS and first in reader.language.keywords
        )
    return bool(re.match(r"[)\]}⟩,;:.+*×=≡≤→⇒⇓⇝⊢|]|[-−<>] |->|<=|~>", text[:2]))


def _may_continue(reader: Reader, text: str, following: str) -> bool:
    return carries_on(reader, following) or dangles(reader, text) or open_brackets(text) > 0


def pieces_of_judgement(reader: Reader, pieces: list[Text], start: int) -> int:
    """How many pieces, from `start` on, make one judgement.

    Two lines side by side often parse as an application, so parsing alone is no evidence: the break must show.
    """
    text, count = pieces[start].text, 1
    for taken in range(2, min(MOST_PIECES, len(pieces) - start) + 1):
        following = pieces[start + taken - 1].text
        if BY.search(text):
            break
        if by := BY.search(following):
            if not by.start():
                return taken if count == taken - 1 else count
            following = following[: by.start()].rstrip(" \t,(")
        if not _may_continue(reader, text, following) and not _is_second_half(reader, text, following):
            break
        if count == taken - 1 and reader.relation.search(following) and reader.reads(text.rstrip(",.;")):
            break
        text = f"{text} {following}"
        if reader.reads(text):
            count = taken
        if by:
            break
    return count


def _is_second_half(reader: Reader, text: str, following: str) -> bool:
    """Is a bracketed argument being continued, before the judgement's sign has come?"""
    return following.startswith("(") and not reader.relation.search(text) and not reader.reads(following)


def mend(reader: Reader, pieces: list[Text]) -> list[Text]:
    """The judgements that these pieces, in order, make up."""
    judgements, start = [], 0
    while start < len(pieces):
        count = pieces_of_judgement(reader, pieces, start)
        judgements.append(reader.join(pieces[start : start + count]))
        start += count
    return judgements
