"""Reading a sequence of terms joined by arrows."""

import re
from dataclasses import replace
from itertools import pairwise

from grader.limits import Limits
from grader.notation.arrows import Arrow
from grader.notation.chain import Chain
from grader.notation.definitions import define_each, read_definitions
from grader.notation.labels import clean_label, is_generic, is_label, split_label
from grader.notation.listing import without_bullets, without_numbers, without_table
from grader.notation.reader import Reader, reading_into
from grader.notation.splitting import Splitter
from grader.notation.structure import Answer, Entry, Language, Sequence, Text
from grader.notation.text import CAPITAL_NAME, Line, squeeze, trim, unbracket

_STRUCK = r"(?:[↛⇏⋫]|-*/-*>|[→⇝▷⇒]\u0338|not ?[→⇝▷⇒])\.?$"


def read_sequence(answer: Answer, language: Language, limits: Limits) -> Sequence:
    """A sequence in any notation. Raises `TooLarge` past the limit on steps."""
    sequence = Sequence()
    with reading_into(sequence, answer, language, limits) as reader:
        page = read_definitions(reader)
        lines = without_numbers(without_bullets(without_table(reader, page.lines)))
        lines = _without_full_stop(reader, _without_signposts(lines))
        if page.trees:
            for root in page.trees:  # each step's derivation: its conclusion is the step
                lines.append(Line(reader.join([root.judgement, root.label], " by ") if root.label else root.judgement))
                for premise in root.premises:
                    reader.skip(premise.judgement)
            lines.sort(key=lambda line: line.text.line)
        splitter = Splitter(reader, lines)
        chain = Chain(reader)
        for text, tokens in splitter.unwrapped(splitter.without_prose(lines)):
            for token in tokens:
                if isinstance(token, Arrow):
                    chain.arrow(token, text)
                else:
                    chain.term(*_term_and_label(reader, token, chain))
        sequence.entries = _without_restatements(chain.finish())
        if page.typeset:
            from grader.notation.latex.page import report_unknown_commands

            report_unknown_commands(reader, (entry.term for entry in sequence.entries))
    return sequence


def _without_full_stop(reader: Reader, lines: list[Line]) -> list[Line]:
    """Lines without a struck arrow at the end, which says that there are no more steps."""
    for index in range(max(len(lines) - 3, 0), len(lines)):
        text = lines[index].text
        if found := re.compile(_STRUCK).search(text.text, max(len(text.text) - 10, 0)):
            reader.skip(trim(text, found.start()))
            lines[index].text = trim(text, 0, found.start())
    return [line for line in lines if line.text.text]


def _without_signposts(lines: list[Line]) -> list[Line]:
    """Lines without a `Start:` before the first term, or arrows that point down the page."""
    kept = []
    shaft = False
    for line in lines:
        source = line.text.text
        if found := re.match(r"(?:Start|Term|Initial term|Goal): (?=\S)", source):
            kept.append(line.after(found.end()))
        elif source.startswith("↓ "):  # with its label
            kept.append(replace(line, text=line.text._replace(text="→" + source[1:]), indent=0))
        elif source not in ("|", "│", "↓") and not (shaft and source in ("v", "V")):
            kept.append(line)
        shaft = source in ("|", "│")
    return kept


def _term_and_label(reader: Reader, piece: Text, chain: Chain) -> tuple[Text | None, Text | None]:
    inner = unbracket(piece)
    if inner is not piece and (chain.waiting or chain.entries):
        if is_generic(inner.text):
            return None, None
        if is_label(reader, inner.text):
            return None, clean_label(reader, inner)
    term, label, where = split_label(reader, piece)
    if where and re.match(rf"{CAPITAL_NAME}\s*[:=≡≜]", where.text):
        define_each(reader, where)
    elif where:
        reader.skip(where)
    return term if term.text.strip(".,") else None, label


def _without_restatements(entries: list[Entry]) -> list[Entry]:
    """In `a → b`, then `b → c` on a new line, the second `b` is no step."""
    kept = entries[:1]
    for entry, following in pairwise([*entries[1:], None]):
        leads_on = entry and entry.link == "newline" and following and following.link != "newline"
        if entry and (not leads_on or entry.label or squeeze(entry.term.text) != squeeze(kept[-1].term.text)):
            kept.append(entry)
    return kept
