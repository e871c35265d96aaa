"""Decides whether a type has a closed term with no constants, by proof search in intuitionistic logic.

Which type constructors are connectives is read off the shapes of the typing rules. Any other type is an atom.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, NamedTuple

from grader.calculus import Calculus, Judgement, Rule
from grader.kernel import Semantics
from grader.limits import meter
from grader.syntax.binding import fresh
from grader.syntax.grammar import sort_of
from grader.syntax.terms import METAVARIABLE, Form, Term, key_of, leaf, node, subterms

Role = Literal["assume", "abstract", "apply", "pair", "first", "second", "left", "right", "cases", "unit", "absurd"]
# Each rule's premises and conclusion, with A, B and C for metavariables and * for the connective.
# A>B is a premise of type B that assumes A.
_SCHEMES: dict[tuple[str, ...], Role] = {
    ("A>B", "*"): "abstract",
    ("*", "A", "B"): "apply",
    ("A", "B", "*"): "pair",
    ("*", "A"): "first",
    ("*", "B"): "second",
    ("A", "*"): "left",
    ("B", "*"): "right",
    ("*", "A>C", "B>C", "C"): "cases",
    ("*",): "unit",
    ("*", "C"): "absurd",
}
_CONNECTIVES: tuple[tuple[Role, ...], ...] = (
    ("abstract", "apply"),
    ("pair", "first", "second"),
    ("left", "right", "cases"),
)


class Proof(NamedTuple):
    role: Role
    type: Term
    premises: "tuple[Proof, ...]" = ()


_Assumptions = tuple[Term, ...]


@dataclass(frozen=True)
class _Line:
    """A premise or conclusion of a typing rule."""

    declared: tuple[Term, ...]  # the entries that it adds to the context
    subject: Term
    type: Term


@lru_cache(maxsize=32)
def logic_of(calculus: Calculus, typing: Judgement) -> "Logic":
    return Logic(calculus, typing)


class Logic:
    def __init__(self, calculus: Calculus, typing: Judgement) -> None:
        self.typing = typing
        self.semantics = Semantics(calculus.grammar, typing.as_written)
        self.rules = {
            rule: [self._line(line) for line in (*rule.premises, rule.conclusion)]
            for rule in typing.rules
            if all(premise.form is typing.form for premise in rule.premises)
        }
        found: dict[Form, dict[Role, Rule]] = {}
        for rule, lines in self.rules.items():
            if role := _role(lines):
                found.setdefault(role[0], {}).setdefault(role[1], rule)
        self.connectives = {form: roles for form, roles in found.items() if self._is_connective(form, roles)}

    def _line(self, line: Term) -> _Line:
        typing = self.typing
        entries = () if typing.context is None else line.args[typing.context].args
        declared = tuple([entry for entry in entries if entry.form is not METAVARIABLE])
        return _Line(declared, line.args[typing.subject], line.args[typing.outputs[0]])

    def _is_connective(self, form: Form, roles: dict[Role, Rule]) -> bool:
        makers = [r for r, lines in self.rules.items() if any(part.form is form for part in subterms(lines[-1].type))]
        if "unit" in roles:  # a type with any other way to make a term, as bool has, is data
            return makers == [roles["unit"]] and self.rules[makers[0]][-1].subject.form is not METAVARIABLE
        return not makers if "absurd" in roles else any(roles.keys() >= set(needed) for needed in _CONNECTIVES)

    def has(self, role: Role, type: Term) -> bool:
        return role in self.connectives.get(type.form, ())

    def is_logical(self, rule: Rule) -> bool:
        """Is it no constant's rule, and could the search have done its work some other way?"""
        if rule not in self.rules:
            return False
        *premises, conclusion = self.rules[rule]
        if not premises:
            return self._is_variable(conclusion.subject) or self.connectives.get(conclusion.type.form) == {"unit": rule}
        if any(p.form is not METAVARIABLE and p.form not in self.connectives for p in subterms(conclusion.type)):
            return False
        arrow = next(form for form, roles in self.connectives.items() if "abstract" in roles)
        assumptions = []
        for premise in premises:
            assumptions.append(premise.type)
            for entry in premise.declared:
                assumptions[-1] = node(arrow, (entry.args[-1], assumptions[-1]))
        return _Prover(self).prove(tuple(assumptions), conclusion.type, frozenset()) is not None

    @staticmethod
    def _is_variable(pattern: Term) -> bool:
        return pattern.form is METAVARIABLE and sort_of(pattern).name_form is not None

    def inhabitant(self, type: Term) -> Term | None:
        proof = _Prover(self).prove((), type, frozenset())
        return self._term(proof, {}) if proof else None

    def _term(self, proof: Proof, names: dict[Term, Term]) -> Term:
        if proof.role == "assume":
            return names[proof.type]
        parts = (*proof.premises, proof)
        principal = proof if proof.role in ("abstract", "pair", "left", "right", "unit") else parts[0]
        lines = self.rules[self.connectives[principal.type.form][proof.role]]
        pairs = [(line.type, part.type) for line, part in zip(lines, parts, strict=True)]
        assignment = self.semantics.matcher.match(pairs, {}, [])[0][0]
        for line, premise in zip(lines, proof.premises, strict=False):
            inner = dict(names)
            for entry in line.declared:
                assignment[key_of(entry)] = name = _new_name(key_of(entry), set(names.values()))
                inner.setdefault(assignment[entry.args[-1]], name)
            assignment[line.subject] = self._term(premise, inner)
        return self.semantics.instantiate(lines[-1].subject, assignment)


def _new_name(metavariable: Term, taken: set[Term]) -> Term:
    sort = sort_of(metavariable).root
    assert sort.name_form
    names = [leaf(sort.name_form, letter) for letter in sort.metavariables]
    return next((name for name in names if name not in taken), None) or fresh(names[0], taken)


def _role(lines: list[_Line]) -> tuple[Form, Role] | None:
    types = [type for line in lines for type in (line.type, *(entry.args[-1] for entry in line.declared))]
    built = {type for type in types if type.form is not METAVARIABLE}
    if len(built) != 1 or any(line.subject.form is not METAVARIABLE for line in lines[:-1]):
        return None
    (main,) = built
    others = set(types) - {main, *main.args}
    if len(others) > 1 or len(set(main.args)) != len(main.args) or any(a.form is not METAVARIABLE for a in main.args):
        return None
    letters = {main: "*", **dict(zip(main.args, "AB", strict=False))}
    scheme = [
        ">".join(letters.get(type, "C") for type in (*(entry.args[-1] for entry in line.declared), line.type))
        for line in lines
    ]
    role = _SCHEMES.get(tuple(scheme))
    return (main.form, role) if role and len(main.args) == (0 if role in ("unit", "absurd") else 2) else None


class _Prover:
    """Looks for a normal proof. Assumptions only grow and are parts of the type, so the search ends."""

    def __init__(self, logic: Logic) -> None:
        self.has = logic.has
        self._failed: set[tuple[frozenset[Term], Term]] = set()

    def prove(self, known: _Assumptions, goal: Term, waiting: frozenset[Term]) -> Proof | None:
        """`waiting` holds the goals already open under these same assumptions: a shortest proof repeats none."""
        meter.spend(4 + len(known))
        if goal in known:
            return Proof("assume", goal)
        if goal in waiting or (frozenset(known), goal) in self._failed:
            return None
        proof = self._search(known, goal, waiting | {goal})
        if proof is None and not waiting:
            self._failed.add((frozenset(known), goal))
        return proof

    def _assuming(self, new: Term, known: _Assumptions, goal: Term, waiting: frozenset[Term]) -> Proof | None:
        return self.prove(known, goal, waiting) if new in known else self.prove((*known, new), goal, frozenset())

    def _search(self, known: _Assumptions, goal: Term, waiting: frozenset[Term]) -> Proof | None:
        if self.has("unit", goal):
            return Proof("unit", goal)
        if self.has("abstract", goal):
            body = self._assuming(goal.args[0], known, goal.args[1], waiting)
            return body and Proof("abstract", goal, (body,))
        if self.has("pair", goal):
            first = self.prove(known, goal.args[0], waiting)
            second = first and self.prove(known, goal.args[1], waiting)
            return Proof("pair", goal, (first, second)) if first and second else None
        if self.has("cases", goal):
            for role, side in zip(("left", "right"), goal.args, strict=True):
                if inner := self.prove(known, side, waiting):
                    return Proof("left" if role == "left" else "right", goal, (inner,))
        for spine in [spine for assumption in known for spine in self._spines([assumption])]:
            end = spine[-1]
            splits = self.has("cases", end) and not set(end.args) & set(known)
            if (end is goal or splits or self.has("absurd", end)) and (proof := self._use(spine, known, waiting)):
                if end is goal or not splits:
                    return proof if end is goal else Proof("absurd", goal, (proof,))
                # Knowing more never hurts, so if either case fails then the goal has no proof.
                left = self._assuming(end.args[0], known, goal, waiting)
                right = left and self._assuming(end.args[1], known, goal, waiting)
                return Proof("cases", goal, (proof, left, right)) if left and right else None
        return None

    def _spines(self, spine: list[Term]) -> Iterator[list[Term]]:
        """The ways to take an assumption apart by applying and projecting: the type after each."""
        meter.spend(2)
        end = spine[-1]
        parts = end.args[1:] if self.has("apply", end) else end.args if self.has("pair", end) else ()
        if not parts:
            yield spine
        for part in dict.fromkeys(parts):
            yield from self._spines([*spine, part])

    def _use(self, spine: list[Term], known: _Assumptions, waiting: frozenset[Term]) -> Proof | None:
        proof = Proof("assume", spine[0])
        for type in spine[1:]:
            if not self.has("apply", proof.type):
                proof = Proof("first" if type is proof.type.args[0] else "second", type, (proof,))
            elif argument := self.prove(known, proof.type.args[0], waiting):
                proof = Proof("apply", type, (proof, argument))
            else:
                return None
        return proof
