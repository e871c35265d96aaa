"""Whatever is handed in, a reader gives located pieces or refuses it as too large."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.limits import Limits, TooLarge
from grader.notation import read_phrase, read_sequence, read_submission, read_trace, read_tree
from grader.notation.structure import Answer
from tests.notation.test_latex import MACROS
from tests.notation.test_latex import TREES as LATEX_TREES
from tests.notation.test_trees import SUMS
from tests.notation.toy import STATES, TERMS, TREES

LIMITS = Limits(work=20_000)
FRAGMENTS = [
    *[
        r"1",
        r"x",
        r"⇓",
        r"=>",
        r"⇝",
        r"->",
        r"->b",
        r"→β",
        r"*",
        r"=",
        r"≡",
        r"(",
        r")",
        r"[",
        r"]",
        r"{",
        r"}",
        r";",
        r",",
        r".",
        r":",
        r"|",
        r"-",
        r"---",
        r"───",
        r"by",
        r"OP",
        r"from",
        r"1.",
        r"(2)",
        r"def",
        r"D1",
        r"where",
        r"Γ",
        r"⊢",
        r"★",
        r"because",
        r"and",
        r"We",
        r"the",
        r"contradiction:",
        r"S",
        r"E",
        r"C",
        r"D",
        r"//",
        r"(*",
        r"*)",
        r"`",
        r"```",
        r"**",
        r">",
        r"#",
        r"##",
        r"q1",
        r"Q2:",
        r"(a)",
        r"$",
        r"$$",
        r"&",
        r"~",
        r"^",
        r"_",
        r"%",
        r"#1",
        r"\\",
        r"\[",
        r"\]",
        r"\frac",
        r"\infer",
        r"\infer1",
        r"\inferrule*",
        r"\AxiomC",
        r"\BinaryInfC",
        r"\RightLabel",
        r"\begin{align}",
        r"\end{align}",
        r"\begin{tabular}",
        r"\end{prooftree}",
        r"\item",
        r"\quad",
        r"\newcommand",
        r"\def",
        r"\let",
        r"\a",
        r"\text",
        r"\verb",
        r"\tag",
        r"\hskip",
        r"\over",
        r"\begin{enumerate}",
        r"\section{q1}",
        r"\input{a}",
        r"\xrightarrow",
    ],
    *(" ", " ", "  ", "\t", "\n", "\n", "\n  ", "\u200b", " by "),
]
soups = st.lists(st.sampled_from(FRAGMENTS), max_size=30).flatmap(
    lambda parts: st.sampled_from([" ".join(parts), "".join(parts)])
)


@st.composite
def damaged(draw):
    text = draw(st.sampled_from([*SUMS.values(), *LATEX_TREES.values()]))
    start = draw(st.integers(0, len(text)))
    return text[:start] + draw(st.sampled_from(["", *FRAGMENTS])) + text[start + draw(st.integers(0, 12)) :]


texts = soups | damaged() | st.text(max_size=40)


def pieces(reading):
    found = [text for definition in reading.definitions for text in (definition.name, definition.body)]
    found += [text for entry in getattr(reading, "entries", ()) for text in (entry.term, entry.label)]
    nodes = [*getattr(reading, "roots", ()), *(root for _, root in getattr(reading, "named", ()))]
    for node in nodes:
        found += node.judgement, node.label, node.where
        nodes += node.premises
    return [text for text in (*found, *getattr(reading, "lines", ())) if text]


def check(read, language, text, file):
    with suppress(TooLarge):
        reading = read(Answer(file, 5, text, macros=MACROS), language, LIMITS)
        lines = range(5, 6 + text.count("\n"))
        assert all(finding.line in lines and finding.file == file for finding in reading.findings)
        for piece in pieces(reading):
            assert piece.line in lines and piece.column >= 1
            assert not piece.origins or len(piece.origins) == len(piece.text)


@pytest.mark.parametrize(
    ("read", "language"), [(read_tree, TREES), (read_sequence, TERMS), (read_trace, STATES), (read_phrase, TERMS)]
)
@settings(max_examples=200)
@given(text=texts, file=st.sampled_from(["q.txt", "q.tex"]))
def test_readers(read, language, text, file):
    check(read, language, text, file)


@settings(max_examples=150)
@given(st.dictionaries(st.sampled_from(["a.tex", "q1.txt", "b.md", "README.md"]), st.binary() | soups.map(str.encode)))
def test_submissions(files):
    submission = read_submission(files, ["q1", "q2a"], LIMITS)
    assert submission.answers.keys().isdisjoint(submission.refused)
    assert all(answer.file in files and answer.first_line >= 1 for answer in submission.answers.values())
