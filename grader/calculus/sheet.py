"""A calculus as its notes would print it: grammar, spellings, functions and rules."""

import textwrap
from pathlib import Path

from grader.calculus.files import bundled_names, read_calculus
from grader.calculus.model import Calculus, Judgement, Rule
from grader.syntax.grammar import ATOMIC, Grammar, Production, Sort, Token

_WIDTH = 100


def catalogue() -> str:
    titles = {name: read_calculus(name, Path())[0].optional_text("title") or "" for name in bundled_names()}
    width = max(map(len, titles))
    return "\n".join(f"{name:<{width}}  {title}" for name, title in titles.items())


def rule_sheet(calculus: Calculus) -> str:
    sections = {
        "Grammar": grammar_lines(calculus.grammar),
        "Precedence, from the loosest": precedence_lines(calculus.grammar),
        "Other spellings": [f"{sign}  {'  '.join(others)}" for sign, others in spellings(calculus.grammar).items()],
        "Functions": [line for f in calculus.functions.values() for e in f.equations for line in e.text.split("\n")],
    }
    for judgement in calculus.judgements.values():
        sections[f"{judgement.name}: {judgement.text}"] = _judgement_lines(judgement)
    for group, bodies in calculus.definitions.items():
        sections[f"Definitions, with `use: {group}`"] = [f"{name} = {body}" for name, body in bodies.items()]
    blocks = ["\n".join(filter(None, (f"{calculus.name}: {calculus.title}".rstrip(": "), calculus.source)))]
    blocks += [
        f"{title}\n\n" + textwrap.indent("\n".join(lines).rstrip(), "  ") for title, lines in sections.items() if lines
    ]
    if any(rule.rebuilt for judgement in calculus.judgements.values() for rule in judgement.rules):
        blocks.append("† Rebuilt from the notes' prose and examples, and not copied from a figure.")
    return "\n\n".join(blocks)


def grammar_lines(grammar: Grammar) -> list[str]:
    sorts = [sort for sort in grammar.sorts.values() if sort.metavariables]
    heads = [f"{sort.name:<{max(len(s.name) for s in sorts)}}  {', '.join(sort.metavariables)}" for sort in sorts]
    width = max(map(len, heads))
    lines = []
    for head, sort in zip(heads, sorts, strict=True):
        lexical = ["a name"] if sort.name_pattern else ["an integer"] if sort.negatives and not sort.declared else []
        rows = [f"{head:<{width}} ::="]
        for number, form in enumerate(lexical + sort.declared):
            if number and len(rows[-1]) + len(form) > _WIDTH:
                rows.append(" " * (width + 2))
            rows[-1] += f"{' |' if number else ''} {form}"
        lines += rows
    return lines


def precedence_lines(grammar: Grammar) -> list[str]:
    lines = []
    for sort in grammar.sorts.values():
        levels: dict[int, tuple[str, dict[str, None]]] = {}
        for form, productions in grammar.notation.items():
            for operator, production in productions.items() if form in sort.forms else ():
                if 0 < production.level < ATOMIC and (operator or len(productions) == 1) and _is_of(production, sort):
                    names = levels.setdefault(production.level, (production.associativity, {}))[1]
                    names[operator.name if operator else production.text] = None
        groups = [f"{'  '.join(names)}  ({side})" for _, (side, names) in sorted(levels.items())]
        lines += [f"{sort.name if i == 0 else '':<{len(sort.name)}}  {group}" for i, group in enumerate(groups)]
    return lines


def _is_of(production: Production, sort: Sort) -> bool:
    return any(not isinstance(item, Token) and item.sort is sort for item in production.items)


def spellings(grammar: Grammar) -> dict[str, list[str]]:
    """For each sign that has any, its other spellings that a keyboard has."""
    tokens = [item for group in grammar.notation.values() for item in group[None].items if isinstance(item, Token)]
    found = {t.text: sorted(s for s in t.spellings if s != t.text and s.isascii()) for t in tokens}
    return {sign: others for sign, others in found.items() if others} | {"≡": ["=="]}


def _judgement_lines(judgement: Judgement) -> list[str]:
    lines = [line for rule in judgement.rules if not rule.implicit for line in (*drawn(rule), "")]
    if judgement.contexts:
        lines.append(f"A step may be taken in {judgement.contexts}.")
    if judgement.closed:
        lines.append("It relates closed terms only.")
    return lines


def drawn(rule: Rule) -> list[str]:
    """A rule with its name beside its bar."""
    above, below, conditions = rule.parts
    premises = "    ".join(above)
    width = max(len(premises), len(below))
    name = " or ".join((rule.name, *rule.aliases)) + " †" * rule.rebuilt
    where = [f"where {'    '.join(conditions)}"] if conditions else []
    return [
        *([premises.center(width).rstrip()] if premises else []),
        f"{'─' * width} {name}",
        below.center(width).rstrip(),
        *where,
    ]
