"""Results built by hand, so that the renderers are tested apart from the engine. The students are invented."""

from dataclasses import replace

from grader.results import (
    Edge,
    ExerciseResult,
    Finding,
    GraphView,
    Result,
    SequenceStep,
    SequenceView,
    TreeStep,
    TreeView,
)

OP = "P ⇓ n    Q ⇓ m\n--------------\nP op Q ⇓ k\nwhere k = n op m"
ANSWER = """\
(1 + 2) * 5 ⇓ 20   by OP
  1 + 2 ⇓ 4   by OP
    1 ⇓ 1   by VAL
    2 ⇓ 2   by VAL
  5 ⇓ 5   by VAL
That was easy.
"""


def tree(answer, faulty=(), first=1):
    steps = []
    for line, row in enumerate(answer.split("\n"), first):
        judgement, by, rule = row.partition(" by ")
        if by:
            depth = (len(row) - len(row.lstrip())) // 2
            steps.append(TreeStep(depth, judgement.strip(), rule, "faulty" if line in faulty else "valid", line))
    return TreeView(tuple(steps))


SLIP = Finding(
    "error", "bad-step", "Check the sum `1 + 2`.", "answers.md", 4, 11, 12, "arithmetic", "OP", OP, "Write `1 + 2 ⇓ 3`."
)
MODEL = ANSWER.replace("⇓ 4", "⇓ 3").replace("20", "15").removesuffix("That was easy.\n")
DERIVATION = ExerciseResult(
    "q1",
    "incorrect",
    3.2,
    4,
    (SLIP, Finding("note", "skipped", "This line was read as prose.", "answers.md", 8)),
    kind="derivation",
    question="Derive `(1 + 2) * 5 ⇓ ?`.",
    working=("4 of 5 steps are valid.", "4 × 4/5 = 3.2."),
    file="answers.md",
    first_line=3,
    answer=ANSWER,
    view=tree(ANSWER, faulty=[4], first=3),
    model_answer=MODEL,
    model_view=tree(MODEL),
    staff_notes=("Solves another version.",),
)
REDUCTION = ExerciseResult(
    "q2",
    "correct",
    2,
    2,
    kind="reduction",
    question="Reduce `hd((λx. x + 2) 3 : nil)`.",
    working=("Every step is valid.",),
    answer="hd((λx. x + 2) 3 : nil)\n⇝ (λx. x + 2) 3\n⇝ 3 + 2\n⇝ 5",
    view=SequenceView(
        (
            SequenceStep("", "hd((λx. x + 2) 3 : nil)", None, "valid", 1, (3, 16)),
            SequenceStep("⇝", "hd(3 + 2 : nil)", "AP2", "valid", 2, (0, 15)),
            SequenceStep("⇝", "3 + 2", "HD2", "valid", 3, (0, 5)),
            SequenceStep("⇝", "5", None, "valid", 4),
        )
    ),
)
_STATES = ("- | - | (λy. y) 4 | -", "- | - | 4; λy. y; APP | -", "4 | - | APP | -")
TRACE = ExerciseResult(
    "q3",
    "incorrect",
    1,
    3,
    (Finding("error", "bad-step", "The control has lost `λy. y`.", "q3.txt", 3, 9, 12),),
    kind="trace",
    file="q3.txt",
    answer="\n".join(_STATES),
    view=SequenceView(
        tuple(
            SequenceStep("", state, rule, verdict, line, cells=tuple(state.split(" | ")))
            for line, state, rule, verdict in zip(
                (1, 2, 3), _STATES, (None, "fapp", "cst"), ("valid", "valid", "faulty"), strict=True
            )
        ),
        ("S", "E", "C", "D"),
    ),
)
GRAPH = ExerciseResult(
    "q4",
    "incorrect",
    1,
    2,
    kind="graph",
    view=GraphView(
        ("(λx. x x) (I a)", "I a (I a)", "(λx. x x) a", "a (I a)", "I a a", "a a"),
        (
            *(Edge(a, b, "valid") for a, b in ((0, 1), (0, 2), (1, 3), (1, 4), (3, 5), (4, 5), (2, 5), (2, 2))),
            Edge(3, 1, "faulty"),
        ),
    ),
)
MANUAL = ExerciseResult(
    "q5", "manual", 0, 5, kind="manual", question="Why be lazy?", answer="It may\nterminate.", rubric="One for Ω."
)
MISSING = ExerciseResult("q6", "missing", 0, 1, kind="derivation")
UNDECIDED = ExerciseResult("q7", "error", 0, 2, (Finding("warning", "undecided", "The budget ran out."),))
UNREADABLE = ExerciseResult(
    "q8", "unreadable", 0, 1, (Finding("error", "syntax", "Expected a term.", "q8.txt", 1, 4),), answer="1 +"
)
RESULT = Result(
    "ada",
    (DERIVATION, REDUCTION, TRACE, GRAPH, MANUAL, MISSING, UNDECIDED, UNREADABLE),
    title="Sheet 1",
    findings=(Finding("warning", "unknown-heading", "There is no exercise `q99`.", "answers.md", 40),),
    penalty=1,
    notes=("Late by 2 hours.",),
    record={"version": "0.1.0"},
)


def only(exercise, **changes):
    return Result("ada", (replace(exercise, **changes),))


def saying(words):
    """A result with the same words in every place that can hold text."""
    finding = Finding("error", "bad-step", f"{words} `{words}`", words, 1, 1, 4, words, words, words, words)
    views = (
        TreeView((TreeStep(0, words, words, "faulty", 1), TreeStep(1, words, words, "gap", 1)), (words,), words),
        SequenceView((SequenceStep(words, words, words, "faulty", 1, (1, 3)),)),
        SequenceView((SequenceStep(words, words, words, "faulty", 1, cells=(words,)),) * 2, (words,)),
        GraphView((words, words), (Edge(0, 1, "faulty"),)),
        None,
    )
    exercise = ExerciseResult(words, "incorrect", 0, 1, (finding,), words, words, "full", (words,), words, 1, words)
    exercises = [replace(exercise, view=view, model_view=view, model_answer=words) for view in views]
    exercises.append(replace(exercise, status="manual", kind="manual", rubric=words, staff_notes=(words,)))
    return Result(words, tuple(exercises), words, (finding,), 0, (words,), {words: words})


def chain(depth, faulty=()):
    """A tree with one premise to each step."""
    return TreeView(
        tuple(TreeStep(n, f"t{n} ⇓ v", "AP", "faulty" if n in faulty else "valid", n + 1) for n in range(depth))
    )


def bushy(height):
    """A full binary tree, whose last step is faulty."""
    words, depths, stack = "(λx. x + x) (1 + 2) ⇓ 6", [], [0]
    while stack:
        depths.append(depth := stack.pop())
        stack += [depth + 1] * 2 if depth < height - 1 else []
    return TreeView(
        tuple(TreeStep(d, words, "OP", "faulty" if n == len(depths) else "valid", n) for n, d in enumerate(depths, 1))
    )
