"""What a program prints before it diverges, which no big-step derivation shows."""

from grader.calculus import Calculus, Derivation, Judgement
from grader.solver.search import Search
from grader.syntax.terms import Term, leaf, node

_Inputs = tuple[Term, ...]


def has_text(calculus: Calculus, term: Term) -> bool:
    """Is a string one of this term's own parts, as in `print "a". M`?"""
    collections = calculus.grammar.collections
    return any(arg.args and arg.form in collections and collections[arg.form].quoted for arg in term.args)


def printed_before_loop(calculus: Calculus, evaluations: list[Judgement], inputs: _Inputs) -> tuple[Term, ...] | None:
    """The output up to a silent loop, or None if it cannot be told.

    Such a loop is run as if it were an error, since the rules for errors keep what was printed before them.
    """
    evaluation, *others = evaluations
    for halting in others:
        sorts = [halting.sorts[i] for i in halting.outputs]
        ending = [node(s.collection.form) if s.collection else s.name_form and leaf(s.name_form, "") for s in sorts]
        if all(ending):
            search = _Halting(calculus, halting, [part for part in ending if part])
            search.derivations(evaluation, inputs)
            for derivation in search.derivations(halting, inputs):
                return tuple(part for i in halting.outputs[:-1] if (part := derivation.conclusion.args[i]).args)
    return None


class _Halting(Search):
    """Notes each goal that is its own premise and prints nothing, and lets it halt with `ending`."""

    def __init__(self, calculus: Calculus, halting: Judgement, ending: list[Term]) -> None:
        super().__init__(calculus)
        self.halting, self.ending = halting, ending
        self.silent: set[_Inputs] = set()
        self.entered: _Inputs | None = None  # the goal most recently begun, if nothing has been settled since

    def _solve(self, judgement: Judgement, inputs: _Inputs, depth: int) -> list[Derivation]:
        if judgement is self.halting and inputs in self.silent:
            parts = dict(zip((*judgement.inputs, *judgement.outputs), (*inputs, *self.ending), strict=True))
            conclusion = node(judgement.form, tuple([parts[index] for index in sorted(parts)]))
            return [Derivation(conclusion, judgement.rules[0], ())]
        if inputs == self.entered and (judgement, inputs) in self._open and not has_text(self.calculus, inputs[-1]):
            self.silent.add(inputs)
        self.entered = inputs
        found = super()._solve(judgement, inputs, depth)
        self.entered = None
        return found
