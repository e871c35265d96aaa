"""`grader autograde`: check one student's answers, and report in the form that a platform reads."""

import os
import sys
from pathlib import Path

import click

from grader.api import check
from grader.platforms import classroom50, github, gradescope


@click.command("autograde")
@click.argument("platform", type=click.Choice(["github", "classroom50", "gradescope"]))
@click.argument("spec_path", metavar="SPEC", type=click.Path(path_type=Path))
@click.argument("answers", type=click.Path(exists=True, path_type=Path))
@click.option("--student", metavar="ID", help="Whose answers these are. [default: as the platform says]")
def command(platform: str, spec_path: Path, answers: Path, student: str | None) -> None:
    """Check one student's answers on a platform. The files that `grader init` writes run this.

    For github the exit status is that of `check`. The others take a wrong answer as a success, so they get 0.
    """
    here = Path()
    if student is None and platform == "gradescope":
        student = gradescope.submitter(here)
    elif student is None:
        student = os.environ.get("OWNER" if platform == "classroom50" else "GITHUB_ACTOR", "")
    result = check(spec_path, answers, student=student)
    if platform == "github":
        click.echo(github.report(result, answers))
        sys.exit(0 if result.passed else 1)
    click.echo((gradescope if platform == "gradescope" else classroom50).report(result, here))
