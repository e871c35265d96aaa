"""`grader init course`."""

from pathlib import Path

import click

from grader.platforms.bundles import write


@click.command("course")
@click.argument("folder", required=False, type=click.Path(file_okay=False, path_type=Path))
@click.option("--out", type=click.Path(file_okay=False, path_type=Path), help="The same as FOLDER.  [default: course]")
@click.option("--force", is_flag=True, help="Replace files that exist already.")
def command(folder: Path | None, out: Path | None, force: bool) -> None:
    """A course folder to edit, with two sheets, a calculus and a class to mark."""
    from grader.authoring.course import course_files

    if folder and out:
        raise click.UsageError("Give FOLDER or --out, not both.")
    folder = folder or out or Path("course")
    write(course_files(), folder, force)
    click.echo(f"Wrote {folder}. Its README.md says what to do next. Start there with: grader lint specs/sheet-1.yaml")
