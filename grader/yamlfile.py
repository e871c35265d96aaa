"""YAML as text that remembers its line, so that every complaint about a file can say where.

Scalars are never converted: `0`, `no` and `1.10` stay as they were typed. No tag is ever acted on.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

import yaml

from grader.encoding import NotText, decode
from grader.errors import SpecError

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_MAX_DEPTH = 40
_MAX_NODES = 500_000
_BACKSLASH = "Inside double quotes a backslash is special: use single quotes, as in '\\x. x'."
_Choice = TypeVar("_Choice")


class Located:
    file: str
    line: int

    def error(self, message: str) -> SpecError:
        return SpecError(message, self.file, self.line)


class Scalar(Located, str):
    """`line` is where the text starts: for a block, the line after the `|`."""

    def like(self, text: str, lines_down: int = 0) -> "Scalar":
        """Other text, that errors will place where this is."""
        return _placed(Scalar(text), self.file, self.line + lines_down)


class Items(Located, list["Value"]):
    @staticmethod
    def at(place: Located, values: "Iterable[Value]") -> "Items":
        return _placed(Items(values), place.file, place.line)


class Table(Located, dict[str, "Value"]):
    """Its keys are Scalars. The accessors raise SpecError when a value has the wrong shape."""

    def entries(self) -> "list[tuple[Scalar, Value]]":
        return [(key, value) for key, value in self.items() if isinstance(key, Scalar)]

    def allow(self, keys: Collection[str], what: str) -> None:
        for key, _ in self.entries():
            if key not in keys:
                comma = "If this is part of a term with a comma in it, put quotes round the term. " * (self[key] == "")
                raise key.error(f"{what} has no key `{key}`. {comma}{suggest(key, keys)}")

    def text(self, key: str) -> Scalar:
        value = self.optional_text(key)
        if value is None:
            if key not in self and (slips := [own for own, _ in self.entries() if _nearest(own.lower(), [key], 0.8)]):
                raise slips[0].error(f"`{key}` is missing here. Did you mean `{key}` for `{slips[0]}`?")
            raise self.error(f"`{key}` is missing here, or empty. Add a line `{key}: …`.")
        return value

    def optional_text(self, key: str) -> Scalar | None:
        return (as_text(self[key], key) or None) if key in self else None

    def texts(self, key: str) -> list[Scalar]:
        return [as_text(item, key) for item in self.items_of(key)]

    def items_of(self, key: str) -> "list[Value]":
        """A list, where one item may be written without the list round it."""
        value = self.get(key, "")
        return list(value) if isinstance(value, Items) else [self[key]] if value != "" else []

    def table(self, key: str) -> "Table":
        return as_table(self[key], f"`{key}`") if self.get(key, "") != "" else self.like({})

    def choice(self, key: str, choices: Sequence[_Choice], default: _Choice) -> _Choice:
        value = self.optional_text(key)
        if value is not None and value not in choices:
            raise value.error(f"`{key}` cannot be `{value}`. {suggest(value, map(str, choices))}")
        return default if value is None else choices[choices.index(value)]

    def flag(self, key: str, default: bool = False) -> bool:
        value = self.optional_text(key)
        if value is not None and value.lower() not in ("true", "false", "yes", "no"):
            raise value.error(f"`{key}` should be `true` or `false`, not `{value}`.")
        return default if value is None else value.lower() in ("true", "yes")

    def whole_number(self, key: str, default: int, least: int | None = 0) -> int:
        value = self.optional_text(key)
        if value is None:
            return default
        if not re.fullmatch(r"-?[0-9](?:_?[0-9]){0,17}", value) or (least is not None and int(value) < least):
            bound = "" if least is None else f", at least {least}"
            raise value.error(f"`{key}` should be a whole number{bound}, not `{value}`.")
        return int(value)

    def check_format(self) -> None:
        if self.whole_number("format", 1) != 1:
            raise self["format"].error("This version of grader reads `format: 1` only. Upgrade grader.")

    def like(self, entries: "dict[str, Value]") -> "Table":
        return _placed(Table(entries), self.file, self.line)


Value = Scalar | Items | Table
_Placed = TypeVar("_Placed", bound=Located)


def _placed(value: _Placed, file: str, line: int) -> _Placed:
    value.file, value.line = file, line
    return value


def as_text(value: Value, key: str) -> Scalar:
    if not isinstance(value, Scalar):
        raise value.error(
            f"YAML read `{key}` as a {'list' if isinstance(value, Items) else 'mapping'}, not as text: "
            "put quotes round it."
        )
    return value


def as_table(value: Value, what: str) -> Table:
    if not isinstance(value, Table):
        raise value.error(f"{what} should be a mapping, with a `key: value` on each line.")
    return value


def _nearest(word: str, options: list[str], likeness: float = 0.6) -> list[str]:
    import difflib

    return difflib.get_close_matches(word, options, 1, likeness)


def lost_backslash(text: str) -> str | None:
    """Why a term cannot be read, if double quotes made a control character of its `\\f` or `\\n`."""
    if re.search(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x85\u2028\u2029]|(^|[(\s])[\t\n\r]\.", text):
        return f"YAML has changed a backslash in this term. {_BACKSLASH}"
    return None


def suggest(word: str, options: Iterable[str]) -> str:
    known = list(options)
    if close := _nearest(word, known):
        return f"Did you mean `{close[0]}`?"
    return (
        f"The choices are {', '.join(f'`{option}`' for option in known)}."
        if known
        else "There are none to choose from."
    )


def read_text(path: Path) -> str:
    try:
        text = decode(path.read_bytes())
    except OSError as error:
        raise SpecError(f"This file cannot be opened: {error.strerror}.", str(path)) from None
    except NotText as error:
        raise SpecError(f"This file cannot be read: {error}", str(path)) from None
    if "\ufffd" in text:
        message = "A character on this line is damaged. Type it again, and save the file as UTF-8."
        raise SpecError(message, str(path), text.count("\n", 0, text.index("\ufffd")) + 1)
    return text


def parse(text: str, file: str) -> Table:
    try:
        _refuse_deep_nesting(text, file)
        root = yaml.compose(text, Loader=_Loader)
    except yaml.YAMLError as error:
        raise _explain(error, text, file) from None
    if root is None:
        raise SpecError("This file is empty. `grader init course` writes examples to start from.", file, 1)
    return as_table(_convert(root, file, 0, [0]), "This file")


def _refuse_deep_nesting(text: str, file: str) -> None:
    """libyaml composes by recursion in C, which deep enough nesting would crash."""
    if text.count("[") + text.count("{") + text.count("- ") < 300:
        return
    depth = 0
    for event in yaml.parse(text, Loader=_Loader):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        if depth > _MAX_DEPTH:
            raise SpecError("This is nested too deeply.", file, event.start_mark.line + 1 if event.start_mark else None)


def _convert(node: yaml.Node, file: str, depth: int, count: list[int]) -> Value:
    line = node.start_mark.line + 1
    count[0] += 1
    if depth > _MAX_DEPTH or count[0] > _MAX_NODES:
        raise SpecError("This is nested too deeply, or its aliases expand too far.", file, line)
    if not node.tag.startswith("tag:yaml.org,2002:") or "python" in node.tag:
        raise SpecError("YAML read the `!` here as a tag: put quotes round the text.", file, line)
    if isinstance(node, yaml.ScalarNode):
        return _placed(Scalar(node.value), file, line + (node.style in ("|", ">")))
    if isinstance(node, yaml.SequenceNode):
        return _placed(Items([_convert(item, file, depth + 1, count) for item in node.value]), file, line)
    table = _placed(Table(), file, line)
    for key_node, value_node in node.value:
        if key_node.value == "<<":
            raise SpecError("`<<` is not supported. Write the keys out.", file, key_node.start_mark.line + 1)
        key = as_text(_convert(key_node, file, depth + 1, count), "this key")
        if key in table:
            first = next(other for other, _ in table.entries() if other == key)
            raise key.error(f"`{key}` is given twice, here and on line {first.line}. Remove or rename one.")
        table[key] = _convert(value_node, file, depth + 1, count)
    return table


def _explain(error: yaml.YAMLError, text: str, file: str) -> SpecError:
    if isinstance(error, yaml.reader.ReaderError):
        bad = re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]", text)
        line = text.count("\n", 0, bad.start()) + 1 if bad else None
        return SpecError("There is a control character here that YAML does not allow. Delete it.", file, line)
    mark = getattr(error, "problem_mark", None)
    problem = getattr(error, "problem", None) or "it is not valid"
    lines = text.split("\n")
    line = min(mark.line + 1, len(lines)) if mark else 1
    source = lines[line - 1]
    if "\t" in source[: len(source) - len(source.lstrip())]:
        remedy = "Indent with spaces: YAML does not allow tabs."
    elif "escape" in problem or "hexdecimal" in problem or "hexadecimal" in problem:
        remedy = _BACKSLASH
    elif "quoted scalar" in str(getattr(error, "context", "")) and (opened := getattr(error, "context_mark", None)):
        line, remedy = opened.line + 1, "A quote opened here is never closed."
    elif "another document" in problem:
        remedy = "A file holds one document: remove this `---`, or split the file."
    elif sign := re.match(r"[\s-]*\w+:\s+([|>*&!%@`-])", source):
        remedy = f"If the text after the colon really starts with `{sign[1]}`, put quotes round it."
    elif re.search(r":\s.*(:\s|:$|[][{}?])|:\s+[|>*&!%@`-]", source):
        remedy = "If a term or a sentence here has a colon, a bracket or a `?` in it, put quotes round it."
    else:
        remedy = "Check the indentation here and just above; if a term has a colon in it, put quotes round it."
    return SpecError(f"YAML cannot read this line ({problem}). {remedy}", file, line)
