"""What an exercise is about: its judgements, and the term that it starts from."""

from grader.calculus import Judgement
from grader.calculus.model import JudgementKind
from grader.exercises.base import Exercise
from grader.exercises.derivation import DerivationExercise
from grader.exercises.reduction import ReductionExercise
from grader.exercises.untypable import UntypableExercise
from grader.syntax.terms import Term

# For each kind of exercise, or each `ask`, the kinds of judgement that its answer rests on.
_NEEDS: dict[str, tuple[JudgementKind, ...]] = {
    **dict.fromkeys(("untypable", "typability", "inhabitation", "principal-type"), ("typing",)),
    **dict.fromkeys(("reduction", "trace", "divergence", "redexes", "reducts", "normal-form"), ("step",)),
    "conversion": ("step", "equality"),
    **dict.fromkeys(("program", "distinguish"), ("step", "evaluation")),
}


def judgements_of(exercise: Exercise) -> list[Judgement]:
    """Those that an answer uses, then those that their rules' premises do."""
    calculus = exercise.calculus
    if isinstance(exercise, DerivationExercise):
        found = [exercise.relation]
    else:
        kinds = _NEEDS.get(exercise.entry.optional_text("ask") or exercise.setting.kind, ())
        found = list(filter(None, map(calculus.first, kinds)))
    for judgement in found:
        premises = [calculus.active[premise.form] for rule in judgement.rules for premise in rule.premises]
        found += [other for other in dict.fromkeys(premises) if all(other.form is not known.form for known in found)]
    return found


def subject_of(exercise: Exercise) -> tuple[Judgement, Term] | None:
    """The one term that an answer must start from, if there is one, and the judgement that it starts."""
    if isinstance(exercise, DerivationExercise):
        return exercise.relation, exercise.goal.args[exercise.relation.subject]
    if isinstance(exercise, ReductionExercise):
        return exercise.relation.judgement, exercise.start
    if isinstance(exercise, UntypableExercise):
        return exercise.typing, exercise.term
    return None
