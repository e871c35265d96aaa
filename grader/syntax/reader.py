"""Reading text as a term: abbreviations, substitutions left standing, and errors in words."""

from collections.abc import Iterable, Mapping
from functools import lru_cache

from grader.limits import TooLarge, meter
from grader.syntax.binding import free_variables, substitute
from grader.syntax.grammar import Grammar, Sort
from grader.syntax.lexer import is_word
from grader.syntax.parser import NoParse, Parser, Scope
from grader.syntax.printer import Printer
from grader.syntax.terms import (
    ABBREVIATION,
    BINDS,
    PENDING,
    SAME,
    SUBSTITUTION,
    WILDCARD,
    Path,
    Term,
    build,
    key_of,
    leaf,
    node,
)

_MAX_CACHED = 20_000
_MAX_CACHED_LENGTH = 2_000


class ParseError(Exception):
    """`start` and `end` are the slice of the text at fault."""

    def __init__(self, message: str, start: int = 0, end: int | None = None) -> None:
        super().__init__(message)
        self.start = start
        self.end = end


class BadAbbreviation(ParseError):
    """The text is fine, but a definition that it uses is not."""


class Names:
    """A set of definitions as the parser sees them. Parses are cached here, and shared by a whole class."""

    in_rule = False

    def __init__(self, grammar: Grammar, bodies: Mapping[str, str], holes: frozenset[str]) -> None:
        self.grammar = grammar
        self.bodies = bodies
        self.holes = holes  # signs that stand for a part left open, such as `?`
        self._parses: dict[tuple[str, Sort], Term | ParseError] = {}
        self._in_progress: set[tuple[str, Sort]] = set()
        self._body_parses: dict[tuple[str, Sort], Term | ParseError] = {}

    def __contains__(self, name: object) -> bool:
        return name in self.bodies or name in self.holes

    def lookup(self, name: str, sort: Sort) -> Term | None:
        if name in self.holes:
            return node(WILDCARD)
        if sort.name_form:
            return None
        if (name, sort) in self._in_progress or isinstance(self.body(name, sort), Term):
            return leaf(ABBREVIATION, (name, sort))
        # A broken definition must not turn into a free variable, and so into a wrong step.
        unsettled = any((name, other) in self._in_progress for other in self.grammar.sorts.values())
        return None if unsettled or self.sorts_of(name, most=1) else leaf(ABBREVIATION, (name, sort))

    def body(self, name: str, sort: Sort) -> Term | ParseError:
        """What an abbreviation stands for depends on the sort expected where it is used."""
        key = name, sort
        if key not in self._body_parses:
            self._in_progress.add(key)
            try:
                self._body_parses[key] = self._attempt(self.bodies[name], sort)
            finally:
                self._in_progress.discard(key)
        return self._body_parses[key]

    def sorts_of(self, name: str, most: int | None = None) -> list[Sort]:
        found: list[Sort] = []
        for sort in self.grammar.sorts.values():
            if len(found) != most and not (sort.parent or sort.name_form) and isinstance(self.body(name, sort), Term):
                found.append(sort)
        return found

    def parse(self, text: str, sort: Sort) -> Term:
        found = self._parses.get((text, sort))
        if found is None:
            found = self._attempt(text, sort)
            if len(self._parses) >= _MAX_CACHED:
                self._parses.clear()
            if len(text) <= _MAX_CACHED_LENGTH:
                self._parses[text, sort] = found
        if isinstance(found, ParseError):
            raise ParseError(str(found), found.start, found.end)
        return found

    def _attempt(self, text: str, sort: Sort) -> Term | ParseError:
        if _is_too_long(text):
            raise TooLarge(f"This one term has {len(text):,} characters, which is more than can be checked.")
        tokens = self.grammar.lexer.tokens(text, self)
        try:
            return Parser(self.grammar, tokens, self).parse(sort)
        except NoParse as failure:
            return explain(self.grammar, failure, text, self.grammar.lexer.spans(text, self))


def _is_too_long(text: str) -> bool:
    return len(text) > max(_MAX_CACHED_LENGTH, meter.limits.work // 15)


@lru_cache(maxsize=64)
def _shared_names(grammar: Grammar, bodies: tuple[tuple[str, str], ...], holes: frozenset[str]) -> Names:
    return Names(grammar, dict(bodies), holes)


class Reader:
    """Reads the terms of one answer or spec, under its definitions."""

    def __init__(
        self, grammar: Grammar, definitions: Mapping[str, str] | None = None, holes: Iterable[str] = ()
    ) -> None:
        self.grammar = grammar
        self.names = _shared_names(grammar, tuple((definitions or {}).items()), frozenset(holes))
        self.used: dict[str, Term] = {}  # the abbreviations met so far
        self._expanded: dict[Term, tuple[Term, list[tuple[Term, Term]]]] = {}
        self._expanding: set[str] = set()

    def anew(self) -> "Reader":
        """The same definitions, with nothing yet carried out, so that no answer is spared work by another."""
        return Reader(self.grammar, self.names.bodies, self.names.holes)

    def read(self, text: str, sort: Sort) -> Term:
        return self.read_claims(text, sort)[0]

    def read_claims(self, text: str, sort: Sort) -> tuple[Term, list[tuple[Term, Term]]]:
        """The term, and each `A ≡ B` in it, which the caller must check. The term has A in its place."""
        written = self.names.parse(text, sort.root)
        claims: list[tuple[Term, Term]] = []
        if not written.flags & PENDING:
            return written, claims
        term = self._carry_out(written, {}, claims)
        if term.flags & BINDS:
            meter.spend(term.size // 2)  # comparing under binders gains little from sharing
        return term, claims

    def reads(self, text: str, sort: Sort) -> bool:
        """Has the text the shape of this sort, if any unknown name may stand for anything?"""
        if _is_too_long(text):
            return False
        scope = _AnyName(self.grammar)
        try:
            Parser(self.grammar, self.grammar.lexer.tokens(text, scope), scope).parse(sort)
        except NoParse as failure:
            return failure.rivals is not None
        return True

    def check_definition(self, name: str) -> None:
        """Raise ParseError, with a place in the body, unless the body reads as something and is not circular."""
        sorts = self.names.sorts_of(name, most=1)
        if not sorts:
            errors = [self.names.body(name, sort) for sort in self.grammar.sorts.values() if sort.parent is None]
            error = max((e for e in errors if isinstance(e, ParseError)), key=lambda e: e.start, default=None)
            raise ParseError(str(error), error.start, error.end) if error else ParseError("This cannot be read.")
        self._expand(leaf(ABBREVIATION, (name, sorts[0])), [])

    def printer(self, ascii: bool = False) -> Printer:
        """A printer that uses the abbreviations met so far, as their writer would."""
        closed = {term: name for name, term in self.used.items() if term.size > 2 and not free_variables(term)}
        return Printer(self.grammar, closed, ascii)

    def locate(self, text: str, sort: Sort, path: Path) -> tuple[int, int]:
        """The slice of `text` that holds the subterm at `path`, or the nearest one written out."""
        return _locate(self.names, text, sort.root, path) if len(text) <= _MAX_CACHED_LENGTH else (0, len(text))

    def _carry_out(self, term: Term, bound: dict[str, Term], claims: list[tuple[Term, Term]]) -> Term:
        if not term.flags & PENDING:
            return term
        form = term.form
        if form is ABBREVIATION:
            return bound.get(term.value[0]) or self._expand(term, claims)
        meter.spend(1 + len(bound) // 16)
        # The names in a context or an environment hide definitions, as binders do.
        declared = [name for arg in term.args if arg.form.is_collection for name in self._declared(arg)]
        args = []
        for index, arg in enumerate(term.args):
            names = declared + [term.args[binder] for binder in (form.scopes[index] if form.scopes else ())]
            if form is SUBSTITUTION and index == 0:
                names += term.args[2::2]
            args.append(self._carry_out(arg, bound | {x.value: x for x in names} if names else bound, claims))
        if form is SAME:
            claims.append((args[0], args[1]))
            return args[0]
        if form is SUBSTITUTION:
            return substitute(args[0], dict(zip(args[2::2], args[1::2], strict=True)))
        return build(form, tuple(args))

    def _declared(self, collection: Term) -> list[Term]:
        if len(self.grammar.collections[collection.form].item.forms) > 1:
            return []  # a list of terms, not of declarations
        return [key_of(item) for item in collection.args if key_of(item).form.variable]

    def _expand(self, abbreviation: Term, claims: list[tuple[Term, Term]]) -> Term:
        name, sort = abbreviation.value
        if abbreviation not in self._expanded:
            body = self.names.body(name, sort)
            if isinstance(body, ParseError):
                raise BadAbbreviation(f"The definition of `{name}` cannot be read.")
            if name in self._expanding:
                raise BadAbbreviation(f"`{name}` is defined in terms of itself, so it stands for no finite term.")
            self._expanding.add(name)
            inner: list[tuple[Term, Term]] = []
            try:
                self.used[name] = self._carry_out(body, {}, inner)
            finally:
                self._expanding.remove(name)
            self._expanded[abbreviation] = self.used[name], list(dict.fromkeys(inner))
        term, inner = self._expanded[abbreviation]
        claims += inner
        return term


@lru_cache(maxsize=_MAX_CACHED)
def _locate(names: Names, text: str, sort: Sort, path: Path) -> tuple[int, int]:
    lexer = names.grammar.lexer
    parser = Parser(names.grammar, lexer.tokens(text, names), names)
    spans: list[tuple[Term, int, int]] = []
    parser.spans = spans
    term = parser.parse(sort)
    first, last = 0, len(parser.tokens) - 1
    for index in path:
        spliced = term.form.is_collection and any(arg.form is ABBREVIATION for arg in term.args)
        if term.form.flags & PENDING or spliced or index >= len(term.args):
            break
        start = end = first
        for arg in term.args[: index + 1]:
            inside = [(s, e) for t, s, e in spans if t is arg and end <= s and e <= last]
            start, end = min(inside, default=(last + 1, last + 1))
        if start >= end:
            break
        term, first, last = term.args[index], start, end
    places = lexer.spans(text, names)
    return (places[first][0], places[last - 1][1]) if places else (0, len(text))


class _AnyName:
    in_rule = False

    def __init__(self, grammar: Grammar) -> None:
        self.keywords = grammar.lexer.keywords

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name not in self.keywords and is_word(name)

    def lookup(self, name: str, sort: Sort) -> Term:
        return node(WILDCARD)


def parse_rule(grammar: Grammar, text: str, sort: Sort, scope: Scope) -> Term:
    tokens = grammar.lexer.rule_tokens(text)
    try:
        return Parser(grammar, [token for token, _, _ in tokens], scope).parse(sort)
    except NoParse as failure:
        raise explain(grammar, failure, text, [(start, end) for _, start, end in tokens]) from None


def explain(grammar: Grammar, failure: NoParse, text: str, spans: list[tuple[int, int]]) -> ParseError:
    if failure.rivals:
        return ParseError("This is ambiguous: it can be read in two ways. Add brackets.", spans[failure.position][0])
    for dots in ("…", "...", "⋯"):
        if dots in text:
            message = "A part left out with dots cannot be checked. Write it out, or name it with `def NAME = …`."
            return ParseError(message, text.index(dots), text.index(dots) + len(dots))
    options = [_describe(what) for what in dict.fromkeys(failure.expected) if what is not grammar.judgement]
    options = list(dict.fromkeys(options))[:6] or ["a judgement"]
    expected = options[0] if len(options) == 1 else f"{', '.join(options[:-1])} or {options[-1]}"
    if failure.position >= len(spans):
        end = len(text.rstrip())
        return ParseError(f"This stops too soon: {expected} should come next.", end, end + 1)
    start, end = spans[failure.position]
    hint = ""
    if ")" in failure.expected and text.count("(") > text.count(")"):
        hint = " A bracket opened earlier is never closed."
    elif text[start:end] == ")" and text.count("(") < text.count(")"):
        hint = " This bracket closes nothing."
    elif failure.position and failure.expected == ["("]:
        sign = text[slice(*spans[failure.position - 1])]
        if any(sign in sort.infix for sort in grammar.sorts.values()):
            hint = f" Is something missing before `{sign}`?"
    found = text[start : min(end, start + 40)].replace("`", "'")
    return ParseError(f"`{found}` cannot come here: expected {expected}.{hint}", start, end)


def _describe(what: str | Sort) -> str:
    if isinstance(what, str):
        return f"`{what}`" if what else "nothing more"
    return f"{'an' if what.name[0] in 'aeiou' else 'a'} {what.name}"
