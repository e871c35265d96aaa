"""The `grader` command. Each subcommand is a module here, imported only when it is run."""

import gc
import importlib
import io
import os
import sys

import click

from grader.errors import SpecError
from grader.version import __version__

_COMMANDS = ("check", "mark", "solve", "rules", "lint", "handout", "page", "init", "export", "autograde")


class _LazyGroup(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"grader.cli.{cmd_name}").command
        return command


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="grader")
def group() -> None:
    """Mark derivations, reduction sequences and machine traces, rule by rule."""


def main() -> None:
    # A redirected stream on Windows uses a code page that has no λ.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        group(prog_name="grader")
    except SpecError as error:
        _fail(str(error), 2)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else str(error), 2)
    except Exception as error:
        if os.environ.get("GRADER_DEBUG"):
            raise
        _fail(f"this is a fault in grader, not in your files: {error!r}. Set GRADER_DEBUG=1 for details.", 3)
    finally:
        gc.freeze()  # stopping need not look for garbage


def report_error(message: str) -> None:
    printable = "".join(c if c.isprintable() or c == "\n" else "\ufffd" for c in message)
    click.echo(f"error: {printable}", err=True)


def _fail(message: str, status: int) -> None:
    report_error(message)
    sys.exit(status)
