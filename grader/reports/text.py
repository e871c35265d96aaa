"""Makes untrusted text short and harmless to show. Escaping for a format is that format's job."""

import re
import unicodedata
from functools import cache

SENTENCE = 1_200  # characters of a message or a question
TERM = 400  # characters of one step
NAME = 120  # characters of an id, a title, a path or a rule's name

_JOINERS = "\u200c\u200d"  # some scripts are misspelt without them
_NOT_XML = "\ufffe\uffff"


def visible(text: str) -> str:
    """One line with a sign in place of each control, escape or direction character. No column moves."""
    return text if text.isprintable() else "".join(map(_sign, text))


def _sign(character: str) -> str:
    if character in "\t\n":
        return " "
    if character < " ":
        return chr(0x2400 + ord(character))
    hidden = unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp") and character not in _JOINERS
    return "\ufffd" if hidden or character in _NOT_XML else character


def columns(text: str) -> int:
    """How many columns of a terminal it takes."""
    return len(text) if text.isascii() else sum(map(_width, text))


@cache
def _width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):
        return 0
    return 2 if unicodedata.east_asian_width(character) in ("W", "F") else 1


def clip(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 1] + "…"


def line(text: str, limit: int = NAME) -> str:
    return visible(clip(text, limit))


def lines(text: str, limit: int = 200, width: int = TERM) -> list[str]:
    """The first lines of a block of text, then a line that counts the rest."""
    rows = text.strip("\r\n").split("\n")
    shown = [line(row[: width + 1].rstrip("\r").expandtabs(4), width) for row in rows[:limit]]
    return shown if len(rows) <= limit else [*shown, f"… and {count(len(rows) - limit, 'more line')}"]


def pieces(sentence: str) -> list[tuple[str, bool]]:
    """A sentence as runs of text, each with whether `backticks` made it a term."""
    parts = sentence.split("`")
    if len(parts) % 2 == 0:
        parts[-2:] = ["`".join(parts[-2:])]
    runs = []
    room = SENTENCE
    for index, part in enumerate(parts):
        if part:
            # One huge term must not crowd out the advice that follows it.
            runs.append((line(part, min(room, TERM) if index % 2 else room), index % 2 == 1))
            room -= len(runs[-1][0])
        if room <= 0:
            break
    return runs


def plain(sentence: str) -> str:
    """A sentence for a format that has no way to set terms apart but the backticks themselves."""
    return "".join(f"`{run}`" if is_term else run for run, is_term in pieces(sentence))


def defuse(text: str, hash_sign: str = "♯", colon: str = "∶") -> str:
    """Respell what a CI runner would obey in its log: `::command` opening a line, `##[command]` anywhere."""
    if "##" in text:
        text = re.sub(r"(?i)#(?=#(?:vso|teamcity)?\[)", lambda _: hash_sign, text)
    if "::" in text:
        text = re.sub(r"(\n[^\S\n]*+):(?=:)", lambda match: match[1] + colon, "\n" + text)[1:]
    return text


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
