"""LaTeX to a flat run of plain pieces, breaks, gaps and inferences."""

import re
from collections.abc import Callable
from typing import NamedTuple

from grader.notation.latex import symbols
from grader.notation.latex.tokens import DEFINER, Macros, Stream, Token, literal, place

# Pieces that are not text.
BREAK, GAP, WIDE, CELL, COLUMN, EDGE, OPEN, CLOSE = "\n", "\t", "  ", "\1", "\2", "", "\3", "\4"

FRACTIONS = frozenset({"\\frac", "\\dfrac", "\\cfrac", "\\tfrac"})
ARITIES = {
    f"\\{name}": arity
    for arity, names in enumerate(
        (
            "AxiomC AXC Axiom hypo Hypo",
            "UnaryInfC UIC UnaryInf",
            "BinaryInfC BIC BinaryInf",
            "TrinaryInfC TIC TrinaryInf TernaryInfC",
            "QuaternaryInfC QuaternaryInf",
            "QuinaryInfC QuinaryInf",
        )
    )
    for name in names.split()
}
LABELS = frozenset({"\\RightLabel", "\\RL", "\\LeftLabel", "\\LL"})
_RULES = frozenset({"\\infer", "\\Infer", "\\inferrule", "\\inference", "\\deduce"})
_ARROWS = {"\\xrightarrow": "→", "\\xRightarrow": "⇒", "\\xleftarrow": "←", "\\xmapsto": "↦", "\\xrightsquigarrow": "⇝"}
BUILT_IN = frozenset({*FRACTIONS, *ARITIES, *_RULES, *symbols.SYMBOLS})


class Piece(NamedTuple):
    text: str
    offset: int


class Inference(NamedTuple):
    """A command that draws part of a tree. Its arguments are flattened later, so that nothing recurses."""

    text: str  # the command
    offset: int
    arguments: tuple[list[Token], ...]
    option: list[Token] | None = None
    arity: int | None = None  # how many finished trees it takes as premises, in a package that works on a stack


Item = Piece | Inference


class Flattener:
    """Reads tokens as TeX would set them. Outside the maths of a file that is not LaTeX, characters stay as typed."""

    def __init__(self, tokens: list[Token], macros: Macros, maths: bool = True, strict: bool = True) -> None:
        self.stream = Stream(tokens, macros)
        self.items: list[Item] = []
        self.strict = strict
        self.depth = 0
        self.closer: str | None = "never" if maths else None  # what will end the maths that we are in
        self.maths_depth = -1 if maths else 0
        self.environments: list[str] = []
        self.counted = 0  # the items of an `enumerate`
        self.spaces = 0

    def run(self) -> list[Item]:
        todo, defined = self.stream.todo, self.stream.macros.defined
        while todo:
            token = todo.pop()
            text = token.text
            if token.group is not None:
                self._group(token)
            elif text in defined:
                self.stream.expand(defined[text], token.offset)
            elif text[:1] == "\\" and len(text) > 1:
                self._command(text.rstrip("\0"), token.offset)
            else:
                self._characters(text, token.offset)
        return self.items

    @property
    def as_typed(self) -> bool:
        return not (self.strict or self.closer or self.depth or self.environments)

    def emit(self, text: str, offset: int) -> None:
        if text.strip():
            self.spaces = 0
        self.items.append(Piece(text, offset))

    def inline(self, tokens: list[Token], offset: int, before: str = "", after: str = "") -> None:
        """Read these tokens next, as a group."""
        self.depth += 1
        self.emit(before, ~place(offset))
        self.stream.push([*tokens, *([Token(after, ~place(offset))] if after else []), Token(EDGE, offset)])

    def _group(self, token: Token) -> None:
        group = token.group or []
        if self.as_typed and not (group and group[0].text in symbols.INVISIBLE):
            self.emit("{", token.offset)
            self.stream.push([*group, Token("}", ~place(group[-1].offset if group else token.offset))])
        elif over := next((index for index, inner in enumerate(group) if inner.text == "\\over"), None):
            self.items.append(Inference("\\frac", token.offset, (group[:over], group[over + 1 :])))
        else:
            self.inline(group, token.offset)

    def _characters(self, text: str, offset: int) -> None:
        if text == EDGE:
            self.depth -= 1
            self.emit(EDGE, offset)
        elif text in ("$", "$$"):
            self._dollar(text, offset)
        elif text == "\n":
            if self.closer == "$" and self.stream.todo[-1:] and self.stream.todo[-1].text == "\n":
                self._close_maths(offset)  # a paragraph ends maths that was never closed
            in_table = self.environments and self.environments[-1] in symbols.TABLES
            self.emit(" " if self.closer or self.depth or in_table else BREAK, offset)
        elif self.as_typed:
            self.emit(text, offset)
        elif text == "~":
            self._space(offset)
        elif text == "&":
            self.emit(CELL if self.environments and self.environments[-1] in symbols.TABLES else COLUMN, offset)
        elif text in ("_", "^"):
            self._script(text, offset)
        else:
            self.stream.macros.spend(len(text) // 4 if offset < 0 else 0)
            for found in re.finditer(r"(\s+)|\S+(?: \S+)*", text):
                self.emit(" " if found[1] else found[0], offset + found.start() if offset >= 0 else offset)

    def _space(self, offset: int) -> None:
        self.spaces += 1
        self.emit(WIDE if self.spaces > 1 else " ", ~place(offset))

    def _script(self, sign: str, offset: int) -> None:
        argument = self.stream.argument()
        said = literal(argument)
        if sign == "^" and said in ("\\prime", "\\prime\\prime"):
            self.emit("'" * said.count("\\"), ~place(offset))
        elif sign == "_" and said.isascii() and said.isdigit():
            self.emit(said.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")), ~place(offset))
        elif len(said) == 1 and said != "{" and not self._follows_arrow():
            self.emit(sign + said, ~place(offset))
        elif said:
            self.inline(argument, offset, sign + "{", "}")

    def _follows_arrow(self) -> bool:
        last = next((item.text for item in reversed(self.items[-4:]) if item.text.strip()), "")
        return not last[-1:].isalnum()

    def _dollar(self, text: str, offset: int) -> None:
        if not self.closer:
            self._open_maths(text, offset)
        elif self.closer not in ("$", "$$") or self.depth > self.maths_depth:
            self.emit(EDGE, offset)  # maths again, inside `\text`
        else:
            adjacent = (self.closer, text) == ("$", "$$")
            self._close_maths(offset)
            if adjacent:
                self._open_maths("$", offset)

    def _open_maths(self, closer: str, offset: int) -> None:
        if not self.closer:
            if closer not in ("$", "\\)"):
                self.emit(BREAK, offset)
            self.closer, self.maths_depth = closer, self.depth
            self.emit(OPEN, offset)

    def _close_maths(self, offset: int) -> None:
        self.emit(CLOSE, offset)
        if self.closer not in ("$", "\\)"):
            self.emit(BREAK, offset)
        self.closer = None

    def _command(self, name: str, offset: int) -> None:
        stream, here = self.stream, ~place(offset)
        if self.as_typed and name in ("\\ ", "\\_"):  # λ
            self.emit(name, offset)
        elif name in symbols.SYMBOLS:
            self.emit(symbols.SYMBOLS[name], here)
            if name == "\\lambda" and stream.peek()[:1].isalpha():
                stream.skip_space()
        elif name in symbols.SPACES:
            self._space(offset)
        elif name in symbols.INVISIBLE:
            self._argument_as_group(offset)
        elif name in symbols.GAPS:
            self.items += [Piece(GAP, here)] * symbols.GAPS[name]
        elif name in symbols.BREAKS:
            stream.take("*")
            if [token.text for token in stream.todo[-1:]] == ["["] and re.match(
                r"-?[\d.]+ ?[a-z]{2}$", stream.todo[-2:][0].text
            ):
                stream.option()
            self.emit(BREAK, here)
        elif name in symbols.SETTINGS:
            stream.take("*")
            for _ in range(symbols.SETTINGS[name]):
                stream.option()
                stream.argument()
            if name in ("\\makebox", "\\framebox", "\\raisebox"):
                stream.option(), stream.option()
            self._argument_as_group(offset)
        elif name in FRACTIONS or name in ARITIES or name in LABELS or name in _RULES:
            self.items.append(self._inference(name, offset))
        elif DEFINER.fullmatch(name):
            stream.define(name, BUILT_IN)
        elif handler := _HANDLERS.get(name):
            handler(self, name, offset)
        else:
            self.emit(name, offset)

    def _argument_as_group(self, offset: int) -> None:
        if self.stream.todo and self.stream.todo[-1].group is not None:
            self.inline(self.stream.argument(), offset)

    def _inference(self, name: str, offset: int) -> Inference:
        stream = self.stream
        if name in ARITIES or name in LABELS:
            sequent = stream.take("$")  # bussproofs' `\UnaryInf$… \fCenter …$`
            return Inference(
                name, offset, (stream.until("$") if sequent else stream.argument(),), None, ARITIES.get(name)
            )
        if stream.take("*") and name == "\\infer":
            name = "\\inferrule"
        stream.take("=")
        option = stream.option()
        unbraced = stream.peek()[:1].isdigit()
        first = stream.argument()
        if name in ("\\infer", "\\Infer") and re.fullmatch("[0-9]", literal(first)) and (unbraced or len(first) == 1):
            option = stream.option()  # ebproof
            return Inference(name, offset, (stream.argument(),), option, int(literal(first)))
        arguments = first, stream.argument()
        return Inference(name, offset, arguments, option or (stream.option() if name == "\\inference" else None))

    def _begin(self, _: str, offset: int) -> None:
        name = literal(self.stream.argument())
        if macro := self.stream.macros.defined.get(f"begin {name}"):
            self.stream.expand(macro, offset)
            return
        if name == "comment":
            while self.stream.todo and literal(self.stream.until("\\end") and self.stream.argument()) != name:
                pass
            return
        bare = name.rstrip("*")
        if self.stream.todo and self.stream.todo[-1].text == "[" and bare not in ("align", "equation", "gather"):
            self.stream.option()
        for _count in range(symbols.ENVIRONMENT_SETTINGS.get(bare, 0)):
            self.stream.argument()
        self.environments.append(bare)
        if bare in symbols.MATHS_ENVIRONMENTS:
            self._open_maths(name, offset)
        if bare in symbols.TABLES:
            self.emit(BREAK, offset)

    def _end(self, _: str, offset: int) -> None:
        name = literal(self.stream.argument())
        if macro := self.stream.macros.defined.get(f"end {name}"):
            self.stream.expand(macro, offset)
            return
        if self.environments[-1:] == [name.rstrip("*")] and self.environments.pop() in symbols.TABLES:
            self.emit(BREAK, offset)
        if self.closer == name:
            self._close_maths(offset)
        if name == "prooftree":
            self.items.append(Inference("\\end", offset, ()))

    def _delimit_maths(self, name: str, offset: int) -> None:
        if name in ("\\[", "\\("):
            self._open_maths("\\]" if name == "\\[" else "\\)", offset)
        elif self.closer == name:
            self._close_maths(offset)

    def _size_bracket(self, _: str, offset: int) -> None:
        if self.stream.peek().startswith("."):
            self.stream.argument()

    def _skip_across(self, name: str, offset: int) -> None:
        """A length of an em or more is a gap, and a smaller one is a space."""
        self.stream.take("*")
        if name in ("\\hskip", "\\kern", "\\mkern") and self.stream.todo:
            text, start, _ = self.stream.todo.pop()
            length = re.match(r"(?:\s*-?[\d.]+ ?[a-z]{2})?", text)
            said = length[0] if length else ""
            self.stream.push([Token(text[len(said) :] or " ", start + len(said) if start >= 0 else start)])
        else:
            said = literal(self.stream.argument())
        found = re.fullmatch(r"\s*(\d{0,4}\.?\d{1,4}) ?([a-z]{2})", said)
        ems = (
            float(found[1]) * {"em": 1, "cm": 2.8, "in": 7.2, "mm": 0.28, "ex": 0.43}.get(found[2], 0.1) if found else 1
        )
        if "-" not in said:
            self.items += [Piece(GAP, ~place(offset))] * min(round(ems), 100) or [Piece(" ", ~place(offset))]

    def _item(self, _: str, offset: int) -> None:
        self.emit(BREAK, offset)
        self.items += [Piece(GAP, offset)] * min(sum(name in symbols.LISTS for name in self.environments[-50:]), 50)
        if marker := self.stream.option():
            self.inline(marker, offset, after=" ")
        elif self.environments[-1:] == ["enumerate"]:
            self.counted += 1
            self.emit(f"{self.counted}. ", ~place(offset))

    def _tag(self, _: str, offset: int) -> None:
        self.stream.take("*")
        argument = self.stream.argument()
        if not re.fullmatch(r"[\d.*]+", said := literal(argument)):
            self.items.append(Piece(GAP, offset))
            self.inline(argument, offset, "" if said.startswith("by ") else "by ")

    def _labelled_arrow(self, name: str, offset: int) -> None:
        below, above = self.stream.option(), self.stream.argument()
        self.emit(_ARROWS[name], ~place(offset))
        self._annotate(above or below or [], offset)

    def _stacked(self, _: str, offset: int) -> None:
        note, sign = self.stream.argument(), self.stream.argument()
        self.stream.push([*sign, Token("_", offset), Token("{", offset, note)])

    def _annotate(self, note: list[Token], offset: int) -> None:
        if note:
            self.inline(note, offset, "_{", "}")

    def _braced(self, _: str, offset: int) -> None:
        """`\\underbrace{term}_{remark}` is the term."""
        argument = self.stream.argument()
        if self.stream.take("_") or self.stream.take("^"):
            self.stream.argument()
        self.inline(argument, offset)

    def _code(self, name: str, offset: int) -> None:
        spans = not self.closer
        self.inline(self.stream.argument(), offset, OPEN if spans else "", CLOSE if spans else "")

    def _verb(self, _: str, offset: int) -> None:
        """`\\verb|…|`, whose backslashes are λs."""
        fence = literal(self.stream.argument())
        self.emit(OPEN, offset)
        while self.stream.todo and self.stream.todo[-1].text not in ("\n", EDGE):
            text, start, group = self.stream.todo.pop()
            inside, closed, rest = (text if group is None else f"{{{literal(group)}}}").partition(fence or "|")
            self.emit(inside, start)
            if closed:
                self.stream.push([Token(rest or " ", start + len(inside) + 1 if start >= 0 else start)])
                break
        self.emit(CLOSE, offset)

    def _aside(self, name: str, offset: int) -> None:
        """A heading or `\\intertext` is a line of prose."""
        self.stream.take("*")
        self.emit(BREAK, offset)
        self.inline(self.stream.argument(), offset, "# ", "\\par")

    def _negated(self, _: str, offset: int) -> None:
        sign = literal(self.stream.argument())
        self.emit({"=": "≠", "\\in": "∉"}.get(sign) or f"not {symbols.SYMBOLS.get(sign, sign)}", ~place(offset))


_HANDLERS: dict[str, Callable[[Flattener, str, int], None]] = {
    f"\\{name}": handler
    for names, handler in (
        ("begin", Flattener._begin),
        ("end", Flattener._end),
        ("[ ] ( )", Flattener._delimit_maths),
        ("left right", Flattener._size_bracket),
        ("hspace hskip kern mkern mspace hphantom", Flattener._skip_across),
        ("item", Flattener._item),
        ("tag", Flattener._tag),
        (" ".join(name[1:] for name in _ARROWS), Flattener._labelled_arrow),
        ("overset underset stackrel", Flattener._stacked),
        ("underbrace overbrace", Flattener._braced),
        ("texttt", Flattener._code),
        ("verb lstinline", Flattener._verb),
        ("intertext shortintertext section subsection subsubsection paragraph", Flattener._aside),
        ("not", Flattener._negated),
    )
    for name in names.split()
}
