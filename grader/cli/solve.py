"""`grader solve`."""

import sys
from pathlib import Path

import click

from grader.exercises import load_spec, model_answers
from grader.notation import NOTATIONS


@click.command("solve")
@click.argument("spec", type=click.Path(path_type=Path))
@click.option("--notation", type=click.Choice(list(NOTATIONS)), default="plain", show_default=True)
@click.option("--only", metavar="ID", multiple=True, help="Solve this exercise alone. May be repeated.")
def command(spec: Path, notation: str, only: tuple[str, ...]) -> None:
    """Print model answers to SPEC, as an answer file.

    An exercise that has none is left out and reported, and the exit status is then 2.
    """
    text, problems = model_answers(load_spec(spec), notation, only)
    click.echo(text.rstrip("\n"))
    for problem in problems:
        click.echo(f"error: {problem}", err=True)
    sys.exit(2 if problems else 0)
