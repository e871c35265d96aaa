"""Reads rules as notes draw them, and checks that every metavariable in one is determined."""

import re
from functools import partial

from grader.calculus.conditions import matched_by, readings, solved_side
from grader.calculus.model import Equation, Function, Judgement, Rule
from grader.calculus.patterns import parse_pattern, read_pattern, unreadable
from grader.syntax.grammar import Grammar, Slot, Sort
from grader.syntax.lexer import plain, tidy
from grader.syntax.reader import ParseError
from grader.syntax.terms import METAVARIABLE, Form, Term, leaf, metavariables, node, rewrite
from grader.yamlfile import Scalar

_BAR = re.compile(r"\s*[-─—]{3,}\s*")
_GAP = re.compile(r"\s{3,}")
_WHERE = re.compile(r"(?:^|\s\s)\s*where\s")


def _pieces(text: Scalar) -> tuple[list[Scalar], list[Scalar], list[Scalar]]:
    """What stands above the bar, below it, and after `where`. Three spaces or a new line part the pieces."""
    above: list[Scalar] = []
    below: list[Scalar] = []
    conditions: list[Scalar] = []
    for offset, line in enumerate(text.split("\n")):
        if _BAR.fullmatch(line):
            above, below = above + below, []
            continue
        body, *rest = ("", line) if conditions and not _WHERE.search(line) else _WHERE.split(line, 1)
        below += [text.like(piece, offset) for piece in _GAP.split(body.strip()) if piece]
        conditions += [text.like(piece, offset) for part in rest for piece in _GAP.split(part.strip()) if piece]
    return above, below, conditions


class RuleReader:
    def __init__(self, grammar: Grammar, judgements: dict[Form, Judgement]) -> None:
        self.grammar = grammar
        self.judgements = judgements

    def rule(self, name: str, text: Scalar, judgement: Judgement) -> Rule:
        above, below, notes = _pieces(text)
        if len(below) != 1:
            raise text.error(f"`{name}` needs one conclusion, with any premises above a bar of three or more dashes.")
        conclusion = read_pattern(self.grammar, below[0], self.grammar.judgement)
        if conclusion.form is not judgement.form:
            raise below[0].error(f"`{name}` is a rule of `{judgement.name}`, so it must conclude `{judgement.text}`.")
        premises, conditions = [], []
        for piece in above:
            try:
                premises.append(parse_pattern(self.grammar, piece, self.grammar.judgement))
            except ParseError as error:
                conditions.append(self._condition(piece, unreadable(self.grammar, piece, error)))
        arbitrary = frozenset(m for note in notes if note.startswith("any ") for m in self._arbitrary(note))
        conditions += [self._condition(note) for note in notes if not note.startswith("any ")]
        parts = tuple(map(str, above)), str(below[0]), tuple(map(str, notes))
        rule = Rule(name, tuple(premises), conclusion, tuple(conditions), parts=parts)
        self._check(rule, judgement, arbitrary, text)
        return rule

    def _condition(self, text: Scalar, otherwise: str | None = None) -> Term:
        try:
            condition = next(readings(self.grammar, text, partial(parse_pattern, self.grammar)), None)
        except ParseError as error:
            raise text.error(str(error)) from None
        if condition is None:
            raise text.error(
                otherwise or f"Cannot read the condition `{text}`. It should relate two terms by =, ≠, ∈ or ∉."
            )
        return condition

    def _arbitrary(self, note: Scalar) -> list[Term]:
        found = [self.grammar.metavariable(tidy(word)) for word in plain(note).replace(",", " ").split()[1:]]
        if None in found:
            raise note.error("`any` should be followed by metavariables, as in `any N, z`.")
        return [metavariable for metavariable in found if metavariable]

    def _check(self, rule: Rule, judgement: Judgement, arbitrary: frozenset[Term], text: Scalar) -> None:
        """A metavariable that nothing determines is nearly always a slip, and would make the rule unsound."""
        lines = (rule.conclusion, *rule.premises)
        everything = _all(lines + rule.conditions)
        rule.order, known = self._search_order(rule, judgement, frozenset())
        if judgement.kind in ("evaluation", "step"):
            known = self._search_order(rule, judgement, arbitrary)[1]
        else:
            known = _with_conditions(arbitrary.union(*map(matched_by, lines)), rule.conditions)
        if stray := everything - known:
            name = min(map(repr, stray))
            raise text.error(
                f"In `{rule.name}`, nothing determines `{name}`. Check its spelling and primes; "
                f"if it really may be anything, add the condition `where any {name}`."
            )

    def _search_order(
        self, rule: Rule, judgement: Judgement, given: frozenset[Term]
    ) -> tuple[tuple[int, ...] | None, frozenset[Term]]:
        known = _with_conditions(given.union(*map(matched_by, judgement.inputs_of(rule.conclusion))), rule.conditions)
        order: list[int] = []
        waiting = dict(enumerate(rule.premises))
        while ready := [i for i, p in waiting.items() if _all(self.judgements[p.form].inputs_of(p)) <= known]:
            order.append(ready[0])
            known = _with_conditions(known | matched_by(waiting.pop(ready[0])), rule.conditions)
        # A typing premise can check a type that it does not compute.
        known = known.union(*[matched_by(p) for p in waiting.values() if self.judgements[p.form].kind == "typing"])
        complete = not waiting and _all((rule.conclusion, *rule.conditions)) <= known
        return tuple(order) if complete else None, known

    def equation(self, text: Scalar, function: Function, sort: Sort) -> Equation:
        _, below, notes = _pieces(text)
        body = " ".join(below)
        conditions = tuple(self._condition(note) for note in notes)
        problem = f"Write an equation as `{function.name}(…) = result`."
        for sign in re.finditer(r" = ", body):
            try:
                left = parse_pattern(self.grammar, body[: sign.start()], sort)
            except ParseError as error:
                problem = unreadable(self.grammar, body[: sign.start()], error)
                continue
            if left.form is function:
                right = read_pattern(self.grammar, text.like(body[sign.end() :]), sort)
                known = _with_conditions(frozenset().union(*map(matched_by, left.args)), conditions)
                if stray := _all((left, right, *conditions)) - known:
                    raise text.error(f"In this equation, nothing determines `{min(map(repr, stray))}`.")
                return Equation(left, right, conditions, text.strip())
        raise text.error(problem)

    def context_rules(self, judgement: Judgement, contexts: list[Scalar]) -> list[Rule]:
        """A congruence rule for each one-level context, such as `[] N`, or for `any`."""
        if contexts == ["any"]:
            return every_context_rule(self.grammar, judgement)
        frames = []
        for text in contexts:
            if text.count("[]") != 1:
                raise text.error("A context needs exactly one hole, written `[]`. Or say `contexts: any`.")
            filled = text.like(text.replace("[]", f" {_numbered(judgement.sorts[0], '0')!r} "))
            frames.append(read_pattern(self.grammar, filled, judgement.sorts[0]))
        return _congruences(judgement, frames)


def every_context_rule(grammar: Grammar, judgement: Judgement) -> list[Rule]:
    sort = judgement.sorts[0]
    frames = []
    for form, productions in grammar.notation.items():
        if form in sort.forms:
            parts = [item.sort for item in productions[None].items if isinstance(item, Slot)]
            args = [_numbered(part, str(number)) for number, part in enumerate(parts, 1)]
            holes = [index for index, part in enumerate(parts) if part is sort]
            frames += [node(form, (*args[:index], _numbered(sort, "0"), *args[index + 1 :])) for index in holes]
    return _congruences(judgement, frames)


def _congruences(judgement: Judgement, frames: list[Term]) -> list[Rule]:
    hole, reduct = _numbered(judgement.sorts[0], "0"), _numbered(judgement.sorts[0], "0'")
    premise = node(judgement.form, (hole, reduct))
    conclusions = [node(judgement.form, (frame, rewrite(frame, {hole: reduct}))) for frame in frames]
    return [Rule("Context", (premise,), conclusion, implicit=True, order=(0,)) for conclusion in conclusions]


def _numbered(sort: Sort, suffix: str) -> Term:
    return leaf(METAVARIABLE, (sort.metavariables[0] + suffix, sort))


def _all(patterns: tuple[Term, ...]) -> frozenset[Term]:
    return frozenset().union(*map(metavariables, patterns))


def _with_conditions(known: frozenset[Term], conditions: tuple[Term, ...]) -> frozenset[Term]:
    for _ in conditions:
        for condition in conditions:
            if (side := solved_side(condition, known)) is not None:
                known |= matched_by(condition.args[1 - side])
    return known
