"""Runs a typing rule backwards, with a fresh unknown for each type that the term does not fix."""

from itertools import count
from typing import NamedTuple

from grader.calculus.conditions import EQUAL
from grader.calculus.model import Calculus, Judgement, Rule
from grader.kernel.match import Assignment, Pair, Undefined
from grader.kernel.semantics import semantics_of
from grader.limits import meter
from grader.syntax.grammar import sort_of
from grader.syntax.terms import METAVARIABLE, TYPE_UNKNOWN, Term, leaf, metavariables, subterms


class CannotUnfold(Exception):
    """The typing rules do not follow the shape of terms, so a term has no one tree."""


class Unfolding(NamedTuple):
    """A line is derivable by `rule` exactly when `premises` are and `equations` hold."""

    rule: Rule
    premises: tuple[Term, ...]
    equations: tuple[Pair, ...]


class Unfolder:
    def __init__(self, calculus: Calculus, judgement: Judgement) -> None:
        self.judgement = judgement
        self.type_position = judgement.outputs[0]
        self.types = judgement.sorts[self.type_position]
        self.semantics = semantics_of(calculus.grammar, judgement.as_written)
        self._numbers = count(1)

    def unknown(self) -> Term:
        return leaf(TYPE_UNKNOWN, (next(self._numbers), self.types))

    def rules_for(self, line: Term) -> list[Rule]:
        return self.judgement.candidates(self.judgement.inputs_of(line))

    def unfold(self, rule: Rule, line: Term, naming: Assignment) -> Unfolding | None:
        """None if the rule does not apply to the line's term and context, under this choice of bound names."""
        meter.spend(10)
        pairs = [(rule.conclusion.args[i], line.args[i]) for i in self.judgement.inputs]
        demands = [c for c in rule.conditions if c.form is EQUAL and all(map(self._is_type, c.args))]
        states = self.semantics.matcher.match(pairs, naming, [(c, None) for c in rule.conditions if c not in demands])
        if not states:
            return None
        assignment, waiting = states[0]
        result, actual = rule.conclusion.args[self.type_position], line.args[self.type_position]
        if result.form is METAVARIABLE and sort_of(result) is self.types:
            assignment.setdefault(result, actual)
        for pattern in (rule.conclusion, *rule.premises, *demands):
            for part in subterms(pattern):
                if part.form is METAVARIABLE and part not in assignment and sort_of(part) is self.types:
                    assignment[part] = self.unknown()
        known = all(metavariables(premise) <= assignment.keys() for premise in rule.premises)
        if waiting or not known or any(premise.form is not line.form for premise in rule.premises):
            raise CannotUnfold(f"`{rule.name}` needs more than the term to say what its premises are.")
        try:
            premises = tuple([self.semantics.instantiate(premise, assignment) for premise in rule.premises])
            sides = [(actual, result), *[(demand.args[0], demand.args[1]) for demand in demands]]
            equations = [tuple(self.semantics.instantiate(side, assignment) for side in pair) for pair in sides]
        except Undefined:
            return None
        return Unfolding(rule, premises, tuple([(a, b) for a, b in equations if a is not b]))

    def _is_type(self, pattern: Term) -> bool:
        return sort_of(pattern) is self.types if pattern.form is METAVARIABLE else pattern.form in self.types.forms
