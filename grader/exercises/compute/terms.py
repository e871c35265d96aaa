"""The questions whose answer is a term or a yes: brackets, substitution, α-equivalence and normal forms."""

import re
from collections import Counter
from functools import cached_property

from grader.english import counted
from grader.exercises.base import NoModel, Outcome
from grader.exercises.compute.ask import EQUALS, Ask, handed_back, substitutes
from grader.exercises.phrases import read_short, written_parts
from grader.exercises.script import Script
from grader.feedback import faults
from grader.feedback.diagnosis import Diagnosis
from grader.feedback.differences import difference
from grader.kernel import Semantics
from grader.limits import TooLarge, attempt, budget, meter
from grader.notation import write_phrase
from grader.notation.phrases import EQUIVALENT
from grader.notation.structure import Text
from grader.notation.text import any_of
from grader.solver.reaching import is_confluent
from grader.solver.running import normal_form
from grader.syntax.binding import canonical, free_variables, same, substitute
from grader.syntax.grammar import ATOMIC
from grader.syntax.printer import Printer
from grader.syntax.terms import ABBREVIATION, PENDING, SUBSTITUTION, Path, Term, positions, rewrite, subterms


class _BracketingPrinter(Printer):
    def _term(self, term: Term, level: int, path: Path | None) -> None:
        super()._term(term, ATOMIC, path)


class Brackets(Ask):
    def prepare(self) -> None:
        super().prepare()
        self.question = f"Write {self.quoted} with no shorthand and with every bracket, the outermost included."

    def check(self, script: Script) -> Outcome:
        text = self.answer_text(script, self.sort)
        term = text and script.read(text, self.sort)
        if not text or not term:
            return Outcome(blank=not text)
        written = script.reader.names.parse(text.text, self.sort)
        pending = [part for _, part in positions(written) if part.form.flags & PENDING]
        if any(part.form is not ABBREVIATION or part.value[0] not in self.exercise.reader.used for part in pending):
            script.fault("wrong-answer", "Write the term itself here, with no abbreviations of your own.", text)
        elif not same(term, self.term):
            gap = difference(Semantics(self.calculus.grammar, False), self.term, term)
            message = (
                f"These brackets make a different term: the question's has no part {script.words.quote(gap.found)} "
                "there. Check which way each form groups, and how far it reaches."
            )
            script.report(
                Diagnosis("wrong-answer", message, "association", None, self._correction(), gap.path), text, self.sort
            )
        elif bare := self._bare(script, text, written):
            message = f"This is the right term, but it lacks {counted(len(bare), 'pair')} of brackets."
            correction = f"{script.words.quote(bare[0][1])} needs some. {self._correction()}"
            script.report(Diagnosis("wrong-answer", message, correction=correction, path=bare[0][0]), text, self.sort)
        return Outcome()

    def _bare(self, script: Script, text: Text, written: Term) -> list[tuple[Path, Term]]:
        """The parts that could need brackets somewhere, and have none."""
        grammar = self.calculus.grammar
        _, tokens, spans = script.reader.names.parts(text.text, self.sort)
        enclosed = {(t, s, e) for t, s, e in spans if s and tokens[s - 1] == "(" and tokens[e] == ")"}
        # A second pair round the same part must not make up for one that is missing elsewhere.
        pairs = Counter(t for t, s, e in enclosed if (t, s + 1, e - 1) not in enclosed)
        printer, bare = _BracketingPrinter(grammar), []
        atoms: list[Path] = []  # a numeral is one part, however it is built
        for path, part in positions(written):
            if not part.args or not self.sort.contains(part) or (atoms and path[: len(atoms[-1])] == atoms[-1]):
                continue
            if printer.show(part, 20).isdigit():
                atoms.append(path)
            elif grammar.notation[part.form][None].level < ATOMIC:
                pairs[part] -= 1
                bare += [(path, part)] * (pairs[part] < 0)
        return bare

    def _bracketed(self) -> str:
        return _BracketingPrinter(self.calculus.grammar, self.exercise.reader.printer().abbreviations).show(self.term)

    def _correction(self) -> str:
        return f"In full it is `{self._bracketed()[:400]}`."

    def solve(self, notation: str) -> str:
        return write_phrase(self._bracketed(), notation)


class Substitution(Ask):
    def prepare(self) -> None:
        super().prepare()
        self.written = " ".join(self.entry.text("term").split())
        if not any(p.form is SUBSTITUTION for p in written_parts(self.exercise.reader, self.written, self.sort)):
            raise self.entry["term"].error("This `term` has no substitution in it. Write it as `(M)[N/x]`.")
        self.question = f"Carry out the substitution in {self.quoted}."

    def check(self, script: Script) -> Outcome:
        text = self.answer_text(script, self.sort)
        term = text and script.read(text, self.sort)
        if not text or not term:
            return Outcome(blank=not text)
        if substitutes(script, text, self.sort):
            script.fault(
                "wrong-answer", "A substitution is still standing here. Carry it out, and give the result.", text
            )
        elif not same(term, self.term):
            name, message = attempt(meter.left // 4, lambda: self._mistake(term)) or (None, "")
            gap = difference(Semantics(self.calculus.grammar, False), self.term, term)
            message = (
                message or f"The substitution does not give {script.words.quote(gap.found)}{' there' * bool(gap.path)}."
            )
            correction = f"It gives {script.words.whole(self.term)}."
            script.report(Diagnosis("wrong-answer", message, name, None, correction, gap.path), text, self.sort)
        return Outcome()

    def _mistake(self, term: Term) -> tuple[str, str] | None:
        """Replay the substitution as students get it wrong."""
        reader = self.exercise.reader.anew()
        written = reader.names.parse(self.written, self.sort)
        names = [part for part in subterms(written) if part.form is ABBREVIATION]
        written = rewrite(written, {name: reader.read(*name.value) for name in names})
        sound = Semantics(self.calculus.grammar, False)
        missed = "Every free occurrence of the variable is replaced, and you have left one as it was."
        replays: list[tuple[Semantics, str, str]] = [
            (
                faults.Capturing(sound),
                "capture",
                "A binder has captured a variable that is free in what you put in. Rename that binder first.",
            ),
            (
                faults.IgnoringShadows(sound),
                "shadowed-substitution",
                "Only free occurrences are replaced, and you have replaced a bound one.",
            ),
            (_OneByOne(sound, 1), "sequential-substitution", _AT_ONCE),
            (_OneByOne(sound, -1), "sequential-substitution", _AT_ONCE),
            (
                faults.Unbracketed(sound),
                "association",
                "What you put in is one subterm, so it needs brackets round it here.",
            ),
            *((faults.Missing(sound, skipped), "partial-substitution", missed) for skipped in _SKIPS),
        ]
        return next(
            ((name, advice) for faulty, name, advice in replays if same(faulty.instantiate(written, {}), term)), None
        )

    def solve(self, notation: str) -> str:
        return write_phrase(Printer(self.calculus.grammar).show(self.term), notation)


_AT_ONCE = (
    "These replacements happen at the same time. You made one and then another, which changed what you had put in."
)
_SKIPS = [*((index,) for index in range(8)), range(1, 1_000), range(1_000)]


class _OneByOne(faults.Faulty):
    def __init__(self, sound: Semantics, order: int) -> None:
        super().__init__(sound)
        self.order = order

    def substitute(self, term: Term, replacements: dict[Term, Term]) -> Term:
        for name in list(replacements)[:: self.order]:
            term = substitute(term, {name: replacements[name]})
        return term


_YES_OR_NO = rf"(?i)(yes|y|true|{EQUIVALENT})|no|n|false|not {EQUIVALENT}"


class AlphaEquivalent(Ask):
    options = ("other",)

    def prepare(self) -> None:
        super().prepare()
        self.other = self.exercise.read(self.entry.text("other"), self.sort)
        self.question = f"Are {self.quoted} and {self.exercise.quoted('other')} α-equivalent? Write `yes` or `no`."

    def check(self, script: Script) -> Outcome:
        phrase = read_short(script, self.sort)
        if phrase.text is None:
            return Outcome(blank=True)
        lines = [re.fullmatch(_YES_OR_NO, line.text) for line in phrase.lines]
        said = {bool(found[1]) for found in lines if found}
        if len(said) != 1:
            script.fault("wrong-answer" if said else "syntax", "Answer with one word: `yes` or `no`.", phrase.text)
        elif said != {same(self.term, self.other)}:
            message = "That is not right. In each term, join every variable to its binder, and compare the pictures."
            script.report(Diagnosis("wrong-answer", message, correction=self._reason(script)), phrase.text)
        return Outcome()

    def _reason(self, script: Script) -> str:
        if canonical(self.term) is canonical(self.other):
            return "They differ only in the names of bound variables."
        if odd := sorted(free_variables(self.term) ^ free_variables(self.other), key=repr):
            return f"{script.words.quote(odd[0])} is free in only one of them."
        gap = difference(Semantics(self.calculus.grammar, False), self.term, self.other)
        return "With bound names made alike, one has {} where the other has {}.".format(
            *script.words.contrast(gap.expected, gap.found)
        )

    def solve(self, notation: str) -> str:
        return "yes" if same(self.term, self.other) else "no"


class NormalForm(Ask):
    options = ("relation",)

    def prepare(self) -> None:
        self.relation = self.read_relation()
        self.question = f"Give a normal form of {self.quoted} under {self.by}."

    @cached_property
    def _model(self) -> Term | str:
        try:
            with budget(self.exercise.setting.limits, self.exercise.setting.limits.work // 2):
                return normal_form(self.calculus, self.relation.judgement, self.term) or "The term loops for ever."
        except TooLarge:
            return "The solver ran out of budget: the term may have no normal form."

    def check(self, script: Script) -> Outcome:
        relation = self.relation
        arrows = rf"(?:{any_of(relation.judgement.signs[-1] | {'↠', '≈'})})(?:\^?\*|_?β)*|{EQUALS}"
        text = self.answer_text(script, self.sort, arrows)
        term = text and script.read(text, self.sort)
        model = self._model
        if not text or not term or (isinstance(model, Term) and relation.same(term, model)):
            return Outcome(blank=not text)
        correction = f"It reaches {script.words.whole(model)}." if isinstance(model, Term) else None
        if relation.same(term, self.term):
            return handed_back(script, text, "Reduce it until no step is possible.", correction)
        if relation.successors(term):
            message = "This is not a normal form: it can still take a step."
            script.report(Diagnosis("wrong-answer", message, correction=correction), text)
            return Outcome()
        reached = self._reaches(term)
        if reached is None:
            script.fault("undecided", "We could not decide whether this can be reached, so a person will look.", text)
        elif not reached:
            message = "This is a normal form, but the question's term does not reduce to it."
            script.report(
                Diagnosis("wrong-answer", message + script.words.stray_name(term, [self.term]), correction=correction),
                text,
            )
        return Outcome()

    def _reaches(self, term: Term) -> bool | None:
        """Without confluence, a term may have other normal forms than the leftmost-outermost one."""
        relation = self.relation
        if not free_variables(term) <= free_variables(self.term):
            return False
        if isinstance(self._model, Term) and is_confluent(self.calculus, relation.judgement, self.term):
            return False
        return attempt(meter.left // 2, lambda: relation.path(self.term, term) is not None)

    def solve(self, notation: str) -> str:
        if isinstance(self._model, str):
            raise NoModel(self._model)
        return write_phrase(self.exercise.show(self._model), notation)
