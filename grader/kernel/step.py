"""Match, then verify: a step is valid when some assignment to a rule's metavariables gives its lines."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

from grader.calculus.model import Calculus, Derivation, Judgement, Rule
from grader.kernel.match import Assignment, State, Undefined
from grader.kernel.semantics import Semantics
from grader.limits import meter
from grader.syntax.binding import free_variables, variables
from grader.syntax.grammar import new_name, sort_of
from grader.syntax.terms import Term


@dataclass(frozen=True)
class Instance:
    rule: Rule
    assignment: Assignment


def is_instance(semantics: Semantics, rule: Rule, assignment: Assignment, lines: Sequence[Term]) -> bool:
    """The whole of validity. `lines` are the conclusion, then the premises in the rule's order."""
    patterns = (rule.conclusion, *rule.premises)
    try:
        return (
            len(lines) == len(patterns)
            and all(sort_of(metavariable).contains(term) for metavariable, term in assignment.items())
            and all(
                semantics.same(semantics.instantiate(p, assignment), t) for p, t in zip(patterns, lines, strict=True)
            )
            and all(semantics.holds(condition, assignment) for condition in rule.conditions)
        )
    except Undefined:
        return False


# "input" and "output" are positions of the conclusion. "unchecked": all fits that could be read.
Reason = Literal["input", "premise", "output", "condition", "missing-premise", "extra-premise", "unchecked"]


@dataclass(frozen=True)
class Failure:
    """Why a rule does not give a step, at the point where it came closest."""

    rule: Rule
    reason: Reason
    assignment: Assignment  # what was known by then
    placed: tuple[int | None, ...]  # for each premise of the rule reached, the written premise that it took
    pattern: Term | None = None  # the part of the rule, or the condition, that does not fit
    position: int | None = None  # where `pattern` stands in its judgement
    progress: int = 0


def check_step(
    semantics: Semantics, judgement: Judgement, rules: Sequence[Rule], conclusion: Term, premises: Sequence[Term | None]
) -> Instance | list[Failure]:
    """An instance of one of `rules`, or the failures that got furthest. Premises may come in any order.

    A premise of None is one that could not be read. A step that has one is never an instance.
    """
    search = _Search(semantics, judgement, conclusion, premises)
    for rule in rules:
        if instance := search.attempt(rule, {}):
            return instance
    if not semantics.as_written:
        lines = [conclusion, *filter(None, premises)]
        for rule in rules:
            for naming in namings(rule, lines):
                if instance := search.attempt(rule, naming):
                    return instance
    return search.failures


def namings(rule: Rule, lines: list[Term]) -> Iterator[Assignment]:
    """Choices for a rule's bound names, other than those written: any name free in the step, or a new one.

    They matter where a premise takes a body from under its binder, as `Γ, y : A ⊢ y : A` does for `λx. x`.
    """
    if not rule.binders:
        return
    free = sorted({x for line in lines for x in free_variables(line)}, key=lambda x: str(x.value))
    new = fresh_naming(rule, lines)
    choices = [[*(x for x in free if sort_of(binder).contains(x)), new[binder]] for binder in rule.binders]
    for names in product(*choices):
        yield dict(zip(rule.binders, names, strict=True))


def fresh_naming(rule: Rule, lines: list[Term]) -> Assignment:
    meter.spend(sum(min(line.size, 10_000) for line in lines) // 2)
    taken = {x for line in lines for x in variables(line)}
    naming = {}
    for binder in rule.binders:
        naming[binder] = new_name(binder, taken)
        taken.add(naming[binder])
    return naming


def certify(calculus: Calculus, derivation: Derivation) -> bool:
    """Is every step of a derivation that the solver built an instance of a rule of the calculus?"""
    for step in derivation.steps():
        judgement = calculus.active[step.conclusion.form]
        semantics = Semantics(calculus.grammar, judgement.as_written)
        premises = [premise.conclusion for premise in step.premises]
        rules = [step.rule] if step.rule in judgement.rules else []
        if not isinstance(check_step(semantics, judgement, rules, step.conclusion, premises), Instance):
            return False
    return True


class _Search:
    """Matches a rule as a reader would: what the conclusion is about, each premise, its result, conditions."""

    def __init__(self, semantics: Semantics, judgement: Judgement, conclusion: Term, premises: Sequence[Term | None]):
        self.semantics = semantics
        self.judgement = judgement
        self.conclusion = conclusion
        self.premises = premises
        self.failures: list[Failure] = []

    def attempt(self, rule: Rule, naming: Assignment) -> Instance | None:
        meter.spend(5)
        self.rule = rule
        states = self._line("input", rule.conclusion, self.conclusion, self.judgement.inputs, [(naming, [])], ())
        return self._premises(states, ()) if states else None

    def _premises(self, states: list[State], placed: tuple[int | None, ...]) -> Instance | None:
        rule, written = self.rule, self.premises
        if len(placed) == len(rule.premises):
            return self._conclude(states, placed)
        pattern = rule.premises[len(placed)]
        # Try the premise in the same place first, and each distinct premise only once.
        unused = sorted((i for i in range(len(written)) if i not in placed), key=lambda i: i != len(placed))
        tried = set()
        for index in unused:
            premise = written[index]
            if premise not in tried:
                tried.add(premise)
                here = (*placed, index)
                fitted = (
                    self._line("premise", pattern, premise, range(len(pattern.args)), states, here)
                    if premise
                    else states
                )
                if fitted and (instance := self._premises(fitted, here)):
                    return instance
        if placed.count(None) < len(rule.premises) - len(written):
            self._premises(states, (*placed, None))
        return None

    def _conclude(self, states: list[State], placed: tuple[int | None, ...]) -> Instance | None:
        rule, matcher = self.rule, self.semantics.matcher
        states = self._line("output", rule.conclusion, self.conclusion, self.judgement.outputs, states, placed)
        for number, condition in enumerate(rule.conditions if states else ()):
            known = states[0][0]
            states = [new for old in states for new in matcher.match([], old[0], [*old[1], (condition, None)])]
            if not states:
                self._fail("condition", known, placed, condition, None, 50 + number)
                break
        if not states:
            return None
        if len(self.premises) != len(placed):
            self._fail("missing-premise" if None in placed else "extra-premise", states[0][0], placed)
            return None
        lines = [premise for index in placed if index is not None and (premise := self.premises[index])]
        if len(lines) < len(placed):
            self._fail("unchecked", states[0][0], placed)
            return None
        for state in states:
            for assignment in matcher.finish(*state):
                if is_instance(self.semantics, rule, assignment, [self.conclusion, *lines]):
                    return Instance(rule, assignment)
        self._fail("condition", states[0][0], placed, next((p for p, _ in states[0][1]), None), None, 90)
        return None

    def _line(
        self,
        reason: Reason,
        pattern: Term,
        line: Term,
        positions: Sequence[int],
        states: list[State],
        placed: tuple[int | None, ...],
    ) -> list[State]:
        if pattern.form is not line.form:
            self._fail(reason, states[0][0], placed, pattern, None, 0)
            return []
        match = self.semantics.matcher.match
        for done, position in enumerate(positions):
            pair = [(pattern.args[position], line.args[position])]
            known = states[0][0]
            states = [new for assignment, waiting in states for new in match(pair, assignment, waiting)]
            if not states:
                self._fail(
                    reason, known, placed, pattern.args[position], position, done + (25 if reason == "output" else 1)
                )
                break
        return states

    def _fail(
        self,
        reason: Reason,
        known: Assignment,
        placed: tuple[int | None, ...],
        pattern: Term | None = None,
        position: int | None = None,
        within: int = 100,
    ) -> None:
        """Keep the failures that got furthest: past the conclusion's inputs, then past the most written premises."""
        progress = within
        if reason != "input":
            matched = len(placed) - placed.count(None) - (reason == "premise")
            progress += 1000 * (1 + matched) + 200 * (len(self.premises) == len(self.rule.premises))
        best = self.failures[0].progress if self.failures else -1
        if progress > best:
            self.failures = []
        if progress >= best and len(self.failures) < 8:
            self.failures.append(Failure(self.rule, reason, known, placed, pattern, position, progress))
