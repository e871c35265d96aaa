"""Students' files to located trees, sequences, traces and phrases, and back again.

`structure` has what the readers produce. The modules that are not named below serve those that are.
"""

from importlib import import_module
from typing import TYPE_CHECKING

# Each name is imported when it is first used, so that a check loads only the readers that it needs.
_MODULES = {
    "files": ("gather",),
    "submission": ("Submission", "read_submission"),
    "trees": ("read_tree",),
    "sequences": ("read_sequence",),
    "traces": ("read_trace",),
    "phrases": ("read_phrase",),
    "writers": ("NOTATIONS", "write_answers", "write_phrase", "write_sequence", "write_trace", "write_tree"),
    "latex.typeset": ("latex_math", "latex_text"),
}

if TYPE_CHECKING:
    from grader.notation.files import gather
    from grader.notation.latex.typeset import latex_math, latex_text
    from grader.notation.phrases import read_phrase
    from grader.notation.sequences import read_sequence
    from grader.notation.submission import Submission, read_submission
    from grader.notation.traces import read_trace
    from grader.notation.trees import read_tree
    from grader.notation.writers import NOTATIONS, write_answers, write_phrase, write_sequence, write_trace, write_tree
else:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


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
