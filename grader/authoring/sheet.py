"""A sheet as students are shown it: its questions and the rules that they need, in no particular format."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from grader.authoring.subjects import judgements_of
from grader.calculus import Calculus, Judgement, Rule
from grader.calculus.model import Function
from grader.calculus.sheet import spellings
from grader.exercises import Spec
from grader.exercises.base import Exercise
from grader.exercises.student_copy import withheld
from grader.reports.wording import number
from grader.syntax.grammar import Grammar, Sort, Token
from grader.syntax.lexer import WORD, normal_name, plain, tidy
from grader.syntax.printer import Printer
from grader.syntax.terms import Term, subterms

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")

_TREE = (
    "conclusion          by RULE\n  first premise     by RULE\n    its premise     by RULE\n  second premise    by RULE"
)
_SEQUENCE = "first term\n-> second term    by RULE\n-> third term     by RULE"
_REFUTATION = (
    "conclusion, at an unknown type A    by RULE   where A = B -> C\n  premise                           by RULE\n"
    "contradiction: B = B -> C"
)


@dataclass(frozen=True)
class Layout:
    """How to write one shape of answer."""

    name: str
    advice: str
    example: str = ""


_AS_TREE = Layout(
    "Derivations", "Put the conclusion first, and indent its premises below it. `by ?` marks a gap.", _TREE
)
_AS_SEQUENCE = Layout("Reductions", "Write one term on each line, with an arrow before each but the first.", _SEQUENCE)
_AS_REFUTATION = Layout(
    "Terms with no type",
    "Write the only tree there could be, with a new name for each unknown type. End with an equation that cannot hold.",
    _REFUTATION,
)
_AS_TRACE = Layout(
    "Traces",
    "Write one state on each line, with `|` between its components and `-` for an empty one. "
    "A label names the transition that led to its line.",
)
_AS_CHAIN = Layout(
    "Conversions",
    "Go from one term to the other, a step on each line. Start each line but the first with `->` for a step forwards, "
    "`<-` for a step backwards, or `~=` for either.",
)
_AS_PHRASE = Layout("Short answers", "Write the term, type or word alone. A set is written `{a, b}`, or `{}`.")
_LAYOUTS = {
    "derivation": (_AS_TREE,),
    "untypable": (_AS_REFUTATION,),
    "typability": (_AS_TREE, _AS_REFUTATION),
    "trace": (_AS_TRACE,),
    "manual": (),
    "reduction-graph": (),
    "conversion": (_AS_CHAIN,),
    **dict.fromkeys(("reduction", "divergence"), (_AS_SEQUENCE,)),
}
_EVERYWHERE = Layout("Anywhere", "`def NAME = …` on a line of its own abbreviates a term, and `//` starts a comment.")


@dataclass(frozen=True)
class Question:
    id: str
    marks: str
    language: str  # empty where the whole sheet has one
    paragraphs: list[str]  # with `backticks` round terms
    definitions: dict[str, str]


@dataclass(frozen=True)
class Figure:
    """A rule, as it is drawn."""

    name: str
    premises: list[str]
    conclusion: str
    conditions: list[str]


@dataclass(frozen=True)
class Relation:
    name: str
    form: str
    figures: list[Figure]
    notes: list[str]


@dataclass(frozen=True)
class Reference:
    """The part of one calculus that some exercises need."""

    title: str
    source: str
    grammar: list[tuple[str, str, list[str], str]]  # a sort's name, its metavariables, and its forms or else words
    relations: list[Relation]
    equations: list[str]
    definitions: dict[str, str]
    spellings: dict[str, str]


def marks(value: float) -> str:
    return f"{number(value)} mark{'s' * (value != 1)}"


def runs(paragraph: str) -> list[tuple[str, bool]]:
    """Its pieces, each with whether `backticks` made it a term. A report may clip a sentence; a question is whole."""
    return [(run, index % 2 == 1) for index, run in enumerate(re.split(r"`([^`]+)`", paragraph)) if run]


def paragraphs(text: str) -> list[str]:
    return [" ".join(block.split()) for block in re.split(r"\n\s*\n", text) if block.strip()]


def question(spec: Spec, exercise: Exercise) -> Question:
    setting = exercise.setting
    named = setting.rule_names == "required" and layouts([exercise])[0] not in (_AS_PHRASE, _EVERYWHERE)
    said = re.search(r"(?i)\bname (the|each|every) rule", setting.prompt)
    task = f"{exercise.question} Name the rule at each step." if named and not said else exercise.question
    several = len({_identity(other.calculus) for other in spec.exercises}) > 1
    language = _title(setting.calculus) if several and setting.kind != "manual" else ""
    text = paragraphs(f"{setting.prompt}\n\n{task}")
    return Question(setting.id, marks(setting.marks), language, text, _mentioned(exercise))


def layouts(exercises: Iterable[Exercise]) -> list[Layout]:
    kinds = [exercise.entry.optional_text("ask") or exercise.setting.kind for exercise in exercises]
    found = [layout for kind in kinds for layout in _LAYOUTS.get(kind, (_AS_PHRASE,))]
    return [*dict.fromkeys(found), _EVERYWHERE]


def references(spec: Spec, exercises: Iterable[Exercise]) -> list[Reference]:
    groups: dict[Grammar, list[Exercise]] = {}
    for exercise in exercises:
        if exercise.setting.kind != "manual":
            groups.setdefault(_identity(exercise.calculus), []).append(exercise)
    secret = {name for exercise in spec.exercises for name in withheld(spec, exercise)}
    return [_reference(group, secret) for group in groups.values()]


def symbols(calculus: Calculus, judgements: list[Judgement]) -> dict[str, str]:
    """The signs of these judgements, their terms and their rules' names that no keyboard has, with keys for each."""
    grammar = calculus.grammar
    terms = [form for form in grammar.notation if form not in calculus.active]
    forms = [judgement.form for judgement in judgements] + sorted(terms, key=lambda form: not form.binders)
    signs = [item.text for form in forms for item in grammar.notation[form][None].items if isinstance(item, Token)]
    names = [rule.name for judgement in judgements for rule in judgement.rules]
    names += [name for j in judgements if j.kind == "typing" for sort in j.sorts for name in sort.metavariables]
    signs += [letter for name in names for letter in plain(name)]
    typed = spellings(grammar)
    return {sign: typed.get(sign, [""])[0] for sign in (*signs, "≡") if not sign.isascii()}


def _identity(calculus: Calculus) -> Grammar:
    """What a calculus shares with its variants that prefer another relation."""
    return calculus.grammar


def _title(calculus: Calculus) -> str:
    return calculus.title or calculus.name


def _own_names(exercise: Exercise) -> list[str]:
    return [normal_name(name) for name in exercise.entry.table("definitions")]


def _mentioned(exercise: Exercise) -> dict[str, str]:
    """The exercise's own definitions, and those that its words lead to."""
    known = exercise.setting.definitions
    found = dict.fromkeys(name for name in _own_names(exercise) if name in known)
    texts = [run for words in (exercise.setting.prompt, exercise.question) for run, is_term in runs(words) if is_term]
    texts += [known[name] for name in found]
    for text in texts:
        for name in map(tidy, re.findall(WORD, plain(text))):
            if name in known and name not in found:
                found[name] = None
                texts.append(known[name])
    return {name: body for name, body in known.items() if name in found}


def _reference(exercises: list[Exercise], secret: set[str]) -> Reference:
    judgements = {j.name: j for exercise in exercises for j in judgements_of(exercise)}
    shared = {n: b for e in exercises for n, b in e.setting.definitions.items() if n not in _own_names(e)}
    beside_questions = {name for exercise in exercises for name in _mentioned(exercise)}
    others = {name: body for name, body in shared.items() if name not in beside_questions | secret}
    return reference(exercises[0].calculus, list(judgements.values()), others)


def reference(calculus: Calculus, judgements: list[Judgement], definitions: dict[str, str]) -> Reference:
    rules = [rule for judgement in judgements for rule in judgement.rules]
    functions = _functions([line for rule in rules for line in (rule.conclusion, *rule.premises, *rule.conditions)])
    grammar = calculus.grammar
    return Reference(
        _title(calculus),
        calculus.source,
        [_sort(sort, grammar) for sort in grammar.sorts.values() if sort.metavariables],
        [_relation(judgement, grammar) for judgement in judgements],
        [_indexed(_one_line(equation.text), grammar) for f in functions for equation in f.equations],
        definitions,
        {sign: keys for sign, keys in symbols(calculus, judgements).items() if keys},
    )


def _sort(sort: Sort, grammar: Grammar) -> tuple[str, str, list[str], str]:
    words = "a name" if sort.name_pattern else "an integer" if sort.negatives and not sort.declared else ""
    forms = sort.declared
    if sort.collection and forms:
        shape, _, item = forms[0].partition(" of ")
        words, forms = f"a {shape} of", [item]
    return sort.name, ", ".join(sort.metavariables), [_indexed(form, grammar) for form in forms], words


def _one_line(equation: str) -> str:
    """Its conditions are parted by wide gaps, which no format keeps."""
    body, where, conditions = equation.partition("where ")
    return " ".join((body + where + re.sub(r"\s{2,}|\n", ", ", conditions.strip())).split())


def _functions(patterns: list[Term]) -> list[Function]:
    """Those that the patterns call, directly or not."""
    found: list[Function] = []
    for pattern in patterns:
        for form in (part.form for part in subterms(pattern)):
            if isinstance(form, Function) and form not in found:
                found.append(form)
                patterns += [side for equation in form.equations for side in (equation.right, *equation.conditions)]
    return found


def _relation(judgement: Judgement, grammar: Grammar) -> Relation:
    contexts = judgement.contexts if judgement.contexts == "any context" else f"the contexts `{judgement.contexts}`"
    notes = [f"A step may be taken in {contexts}."] if judgement.contexts else []
    notes += ["It relates closed terms only."] if judgement.closed else []
    ends = {"It starts in": judgement.start, "A final state is": judgement.final}
    notes += [f"{words} `{Printer(grammar).show(state)}`." for words, state in ends.items() if state]
    figures = [_figure(rule, grammar) for rule in judgement.rules if not rule.implicit]
    name = judgement.name[:1].upper() + judgement.name[1:]
    return Relation(name, _indexed(judgement.text, grammar), figures, notes)


def _figure(rule: Rule, grammar: Grammar) -> Figure:
    above, below, conditions = rule.parts
    premises, notes = ([_indexed(text, grammar) for text in texts] for texts in (above, conditions))
    return Figure(rule.name, premises, _indexed(below, grammar), notes)


def _indexed(text: str, grammar: Grammar) -> str:
    """`M1` as `M₁`."""
    return re.sub(WORD, lambda w: w[0].translate(_SUBSCRIPTS) if grammar.metavariable(w[0]) else w[0], text)
