"""Turns a calculus file into a `Calculus`, or says where it is at fault."""

from functools import cache
from pathlib import Path

from grader.calculus.files import is_path, read_calculus
from grader.calculus.forms import shape, slot_index, slots
from grader.calculus.model import JUDGEMENT_KINDS, Calculus, Function, Judgement, Misconception, Rule
from grader.calculus.patterns import read_pattern
from grader.calculus.rules import RuleReader
from grader.calculus.sorts import GrammarBuilder
from grader.limits import Limits, TooLarge, budget
from grader.syntax.grammar import Token
from grader.syntax.terms import OPEN, TYPE_UNKNOWN, metavariables, shared_form
from grader.yamlfile import Items, Scalar, Table, as_table, as_text

_KEYS = (
    *("format", "name", "title", "source", "extends", "spellings", "keywords", "names"),
    *("syntax", "booleans", "functions", "judgements", "definitions"),
)
_JUDGEMENT_KEYS = (
    *("form", "also", "sugar", "kind", "outputs", "closed", "names", "rules", "misconceptions"),
    *("contexts", "typed", "steps", "start", "final", "columns"),
)
_NAMES = ("up-to-alpha", "as-written")


def load_calculus(reference: str, folder: Path = Path()) -> Calculus:
    """`reference` is a bundled name, or the path of a file from `folder`."""
    table, files = read_calculus(reference, folder)
    return _build(table, files) if is_path(reference) else _bundled(str(reference))


@cache
def _bundled(name: str) -> Calculus:
    return _build(*read_calculus(name, Path()))


def _build(table: Table, files: tuple[Path, ...]) -> Calculus:
    try:
        with budget(Limits()):
            return _Loader(table).calculus(files)
    except TooLarge as error:
        raise table.error(str(error)) from None


class _Loader:
    def __init__(self, table: Table) -> None:
        table.allow(_KEYS, "A calculus")
        self.table = table
        self.builder = GrammarBuilder(table)
        self.grammar = self.builder.grammar
        self.function_entries = {name: as_table(v, name) for name, v in table.table("functions").entries()}
        self.judgement_entries = {name: as_table(v, name) for name, v in table.table("judgements").entries()}
        if not self.judgement_entries:
            raise table.error("A calculus needs `judgements`, each with a `form` and `rules`.")

    def calculus(self, files: tuple[Path, ...]) -> Calculus:
        table = self.table
        functions = {str(name): self._function(name, entry) for name, entry in self.function_entries.items()}
        judgements = {str(name): self._judgement(name, entry) for name, entry in self.judgement_entries.items()}
        self.builder.finish()
        self._booleans()
        reader = RuleReader(self.grammar, {j.form: j for j in reversed(judgements.values())})
        for name, entry in self.function_entries.items():
            sort = self.builder.sort(entry.text("sort"))
            functions[name].equations.extend(
                reader.equation(t, functions[name], sort) for t in entry.texts("equations")
            )
        for name, entry in self.judgement_entries.items():
            self._rules(judgements[name], entry, reader)
            self._machine(judgements[name], entry)
        title, source = (" ".join((table.optional_text(key) or "").split()) for key in ("title", "source"))
        name_given = str(table.optional_text("name") or Path(table.file).stem)
        return Calculus(name_given, title, source, self.grammar, judgements, functions, self._definitions(), files)

    def _function(self, name: Scalar, entry: Table) -> Function:
        entry.allow(("form", "sort", "equations"), "A function")
        function = Function(str(name), "call", OPEN)
        text = entry.text("form")
        self.builder.declare(
            self.builder.sort(entry.text("sort")).root, text, self.builder.reader.read(text), function, entry
        )
        return function

    def _judgement(self, name: Scalar, entry: Table) -> Judgement:
        entry.allow(_JUDGEMENT_KEYS, "A judgement")
        text = entry.text("form")
        items = self.builder.reader.read(text)
        form = shared_form("judgement", shape(items))
        if all(declared.form is not form for declared in self.builder.declared):
            self.builder.declare(self.grammar.judgement, text, items, form, entry)
        for sugar in entry.items_of("sugar"):
            as_table(sugar, "`sugar`").text("means")
            self.builder.add_form(self.grammar.judgement, sugar)
        kind = entry.choice("kind", JUDGEMENT_KINDS, "relation")
        sorts = tuple(slot.sort for slot in slots(items))
        outputs = tuple(slot_index(items, word, word) for word in entry.texts("outputs"))
        if "outputs" not in entry and kind in ("evaluation", "step", "typing"):
            outputs = (len(sorts) - 1,)
        inputs = tuple(index for index in range(len(sorts)) if index not in outputs)
        signs = [item for item in items if isinstance(item, Token)]
        if not inputs or not signs:
            raise text.error("A judgement's form needs a sign, and a metavariable that is not an output.")
        if kind == "step" and (len(sorts) != 2 or sorts[0] is not sorts[1] or outputs != (1,)):
            raise text.error("A `step` relates two terms of one sort, as `M → N` does.")
        if kind == "typing":
            if len(outputs) != 1:
                raise text.error("A `typing` judgement has one output, the type.")
            sorts[outputs[0]].forms.add(TYPE_UNKNOWN)
        names = entry.choice("names", _NAMES, self.table.choice("names", _NAMES, "up-to-alpha"))
        spellings = tuple(sign.spellings for sign in signs)
        judgement = Judgement(str(name), str(text), kind, form, sorts, inputs, outputs, spellings, signs[-1].text)
        judgement.closed, judgement.as_written = entry.flag("closed"), names == "as-written"
        judgement.typed = entry.flag("typed")
        kinds = {other: table.get("kind") for other, table in self.judgement_entries.items()}
        if judgement.typed and "typing" not in kinds.values():
            raise entry["typed"].error("`typed` needs a judgement of `kind: typing` in this calculus.")
        for step in entry.texts("steps"):
            if kinds.get(step) != "step":
                raise step.error(f"`{step}` is not a judgement of `kind: step`.")
        judgement.steps = tuple(map(str, entry.texts("steps")))
        return judgement

    def _booleans(self) -> None:
        if "booleans" not in self.table:
            return
        constants = {
            d.production.text: d.form for d in self.builder.declared if d.form and len(d.production.items) == 1
        }
        words = self.table.texts("booleans")
        if len(words) != 2 or not all(word in constants for word in words):
            raise self.table["booleans"].error("`booleans` should list two constants of the syntax: true, then false.")
        self.grammar.truth_forms = tuple(constants[word] for word in words)

    def _rules(self, judgement: Judgement, entry: Table, reader: RuleReader) -> None:
        for name, value in entry.table("rules").entries():
            options = value if isinstance(value, Table) else entry.like({"rule": value})
            options.allow(("rule", "aliases", "rebuilt"), "A rule")
            for rule in self._alternatives(name, options, judgement, reader):
                rule.aliases, rule.rebuilt = tuple(map(str, options.texts("aliases"))), options.flag("rebuilt")
                judgement.rules.append(rule)
        if contexts := entry.texts("contexts"):
            if judgement.kind != "step":
                raise contexts[0].error("Only a judgement of `kind: step` can be closed under `contexts`.")
            judgement.rules += reader.context_rules(judgement, contexts)
            judgement.contexts = "any context" if contexts == ["any"] else ", ".join(contexts)
        for value in entry.items_of("misconceptions"):
            options = as_table(value, "A misconception")
            options.allow(("name", "advice", "rule", "like", "last_resort"), "A misconception")
            name, like = options.text("name"), options.optional_text("like")
            rules = [] if like else self._alternatives(name, options, judgement, reader)
            advice = " ".join(options.text("advice").split())
            judgement.misconceptions.append(Misconception(str(name), advice, rules, like, options.flag("last_resort")))

    def _alternatives(self, name: Scalar, options: Table, judgement: Judgement, reader: RuleReader) -> list[Rule]:
        """Several rules may share a name, as the instances of one scheme."""
        texts = options.texts("rule") if isinstance(options.get("rule"), Items) else [options.text("rule")]
        return [reader.rule(str(name), text, judgement) for text in texts]

    def _machine(self, judgement: Judgement, entry: Table) -> None:
        if start := entry.optional_text("start"):
            judgement.start = read_pattern(self.grammar, start, judgement.sorts[0])
            if judgement.kind != "step" or len(metavariables(judgement.start)) != 1:
                raise start.error(
                    "`start` belongs to a `step`, and has one metavariable, which stands for the program."
                )
        if final := entry.optional_text("final"):
            judgement.final = read_pattern(self.grammar, final, judgement.sorts[0])
        judgement.columns = tuple(map(str, entry.texts("columns")))
        if judgement.columns and (not judgement.start or len(judgement.start.args) != len(judgement.columns)):
            raise entry["columns"].error("`columns` should name each component of the `start` state.")

    def _definitions(self) -> dict[str, dict[Scalar, Scalar]]:
        """They are read when a spec opts into them."""
        groups = {}
        for group, value in self.table.table("definitions").entries():
            entries = as_table(value, f"The group of definitions `{group}`").entries()
            groups[str(group)] = {name: as_text(body, name) for name, body in entries}
        return groups
