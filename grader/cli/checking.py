"""What `grader check` prints and exits with. Students run it most, so its usual form does not wait to import Click."""

import os
import sys
from pathlib import Path

from grader.api import check
from grader.reports import FORMATS, render
from grader.results import Result


def show(result: Result, output: str) -> Result:
    if output == "text":
        from grader.reports import terminal

        terminal.show(result)
    else:
        print(render(result, output).rstrip("\n"))
    sys.stdout.flush()
    return result


def status(result: Result) -> int:
    return 3 if result.crashed else 0 if result.passed else 1


def exit_if_plain(arguments: list[str]) -> None:
    """Carry out `SPEC ANSWERS [--format FORMAT]`, and exit. Return for anything else, errors included."""
    paths, options = arguments[:2], arguments[2:] or ["--format", "text"]
    # A path that is not there may be a `~` or a wildcard, which Click expands on Windows.
    readable = len(paths) == 2 and all(not path.startswith("-") and os.access(path, os.R_OK) for path in paths)
    if readable and len(options) == 2 and options[0] == "--format" and options[1] in FORMATS:
        sys.exit(status(show(check(Path(paths[0]), Path(paths[1])), options[1])))
