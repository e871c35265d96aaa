"""Students' files to located trees, sequences, traces and phrases, and back again."""

from grader.notation.files import gather
from grader.notation.plain import (
    NOTATIONS,
    Submission,
    latex_math,
    latex_text,
    read_phrase,
    read_sequence,
    read_submission,
    read_trace,
    read_tree,
    write_answers,
    write_phrase,
    write_sequence,
    write_trace,
    write_tree,
)

__all__ = [
    "NOTATIONS",
    "Submission",
    "gather",
    "latex_math",
    "latex_text",
    "read_phrase",
    "read_sequence",
    "read_submission",
    "read_trace",
    "read_tree",
    "write_answers",
    "write_phrase",
    "write_sequence",
    "write_trace",
    "write_tree",
]
