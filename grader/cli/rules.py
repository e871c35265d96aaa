"""`grader rules`."""

import click

from grader.calculus import load_calculus
from grader.calculus.sheet import catalogue, rule_sheet


@click.command("rules")
@click.argument("calculus", required=False)
def command(calculus: str | None) -> None:
    """List the bundled calculi, or show the grammar, spellings and rules of CALCULUS: a name or a file."""
    click.echo(rule_sheet(load_calculus(calculus)) if calculus else catalogue())
