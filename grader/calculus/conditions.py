"""Side conditions, in a rule or written out by a student: `x ∉ dom(Γ)`, `x : A ∈ Γ`, `x ≠ y`, `⟦m < n⟧`."""

import re
from collections.abc import Callable, Iterator

from grader.calculus.patterns import read_arithmetic
from grader.syntax.grammar import Grammar, Sort
from grader.syntax.lexer import ARITHMETIC_BRACKETS
from grader.syntax.terms import ARITHMETIC, INTEGER, METAVARIABLE, OPEN, Form, Term, leaf, metavariables, node

EQUAL = Form("=", "call", OPEN)
UNEQUAL = Form("≠", "call", OPEN)
MEMBER = Form("∈", "call", OPEN)
NOT_MEMBER = Form("∉", "call", OPEN)
# What may stand to the right of ∈, beside a collection.
DOMAIN = Form("dom", "call", OPEN)
FREE = Form("FV", "call", OPEN)
VARIABLES = Form("vars", "call", OPEN)
SORT = Form("sort", "marker")  # value: the sort

_RELATIONS = (
    (NOT_MEMBER, r"∉|∈\u0338|\bnot ?in\b"),
    (MEMBER, r"∈|\bin\b"),
    (UNEQUAL, r"≠|!=|<>"),
    (EQUAL, r"(?<![<>=!:])=(?![>=])"),
)
_SETS = {"dom": DOMAIN, "fv": FREE, "fvar": FREE, "ftv": FREE, "vars": VARIABLES, "var": VARIABLES}

Read = Callable[[str, Sort], Term | None]


def readings(grammar: Grammar, text: str, read: Read) -> Iterator[Term]:
    """Each way to read a condition so that its two sides are terms of fitting sorts."""
    text = text.strip()
    if re.fullmatch(ARITHMETIC_BRACKETS, text):
        yield read_arithmetic(text[1:-1], grammar)
        return
    roots = [sort for sort in grammar.sorts.values() if sort.parent is None]
    for form, sign in _RELATIONS:
        for match in list(re.finditer(sign, text))[:8]:
            left, right = text[: match.start()].strip(), text[match.end() :].strip()
            if form in (EQUAL, UNEQUAL):
                options: Iterator[tuple[Sort, Term | None]] = ((sort, read(right, sort)) for sort in roots)
            else:
                options = _containers(grammar, right, roots, read)
            for sort, other in options:
                if other and (term := read(left, sort)):
                    yield node(form, (term, other))


def _containers(grammar: Grammar, text: str, roots: list[Sort], read: Read) -> Iterator[tuple[Sort, Term | None]]:
    """Readings of what stands to the right of ∈, each with the sort that the left must have."""
    if text in grammar.sorts:
        yield grammar.sorts[text].root, leaf(SORT, grammar.sorts[text])
    call = re.fullmatch(r"([A-Za-z]+)\s*(?:\((.*)\)|\s(.*))", text)
    if call and (form := _SETS.get(call[1].lower())):
        hosts = [sort for sort in roots if sort.collection or form is not DOMAIN]
        argument = next((term for sort in hosts if (term := read(call[2] or call[3] or "", sort))), None)
        for sort in roots:
            if sort.name_form and argument:
                yield sort, node(form, (argument,))
    for sort in roots:
        if sort.collection and (collection := read(text, sort)):
            yield sort.collection.item, collection
            yield from ((names, node(DOMAIN, (collection,))) for names in roots if names.name_form)


def offset_of(pattern: Term) -> int | None:
    """k, if the pattern is ⟦n + k⟧ or ⟦n - k⟧: the only arithmetic that is run backwards."""
    if pattern.form is not ARITHMETIC or len(pattern.args) != 3:
        return None
    sign, unknown, amount = pattern.args
    if sign.form.name not in ("+", "-") or unknown.form is not METAVARIABLE or amount.form is not INTEGER:
        return None
    return int(amount.value if sign.form.name == "+" else -amount.value)


def matched_by(pattern: Term) -> frozenset[Term]:
    """The metavariables that matching a pattern determines: those outside any call."""
    if pattern.form.kind == "call":
        return metavariables(pattern) if offset_of(pattern) is not None else frozenset()
    return frozenset().union(*map(matched_by, pattern.args)) if pattern.args else metavariables(pattern)


def solved_side(condition: Term, known: "frozenset[Term] | dict[Term, Term]") -> int | None:
    """Which side of a condition can be worked out from `known`, so that the other can be matched against it."""
    sides = (1, 0) if condition.form is EQUAL else (1,) if condition.form is MEMBER else ()
    for side in sides:
        other = condition.args[side]
        if other.form not in (SORT, FREE, VARIABLES, DOMAIN) and all(m in known for m in metavariables(other)):
            return side
    return None
