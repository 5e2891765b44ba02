"""The entry point."""

import atexit
import gc
import inspect
import io
import os
import sys
from typing import Annotated

import typer

from verifier.cli import (
    census_command,
    claim_commands,
    examples_command,
    generate_command,
    locality_command,
    solving_commands,
)
from verifier.cli.options import with_flags

app = typer.Typer(
    name="edgecert",
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    no_args_is_help=True,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"edgecert {version('edgecert')}")
        raise typer.Exit


@app.callback()
def _edgecert(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Run and certify the reduction from (2Δ−2)-edge coloring to (2Δ−1), and check the lemmas behind it.

    Exit status: 0 yes, 1 no, 2 bad input or usage, 3 undecided, 4 internal error.

    Example: edgecert generate petersen | edgecert certify -
    """


for _command in (
    solving_commands.certify,
    solving_commands.check,
    solving_commands.extend,
    solving_commands.index,
    solving_commands.orient,
    census_command.census,
    claim_commands.claims,
    claim_commands.sweep,
    claim_commands.search,
    claim_commands.prove,
    claim_commands.audit,
    locality_command.locality,
    generate_command.generate,
    examples_command.examples,
):
    # Left to itself, Typer cuts a summary off at the edge, and breaks an example at a flag's hyphen.
    _help = inspect.getdoc(_command) or ""
    app.command(short_help=_help.partition("\n")[0], help=_help.replace("\nExample:", "\n\b\nExample:"))(
        with_flags(_command)
    )


def _tune_for_a_short_run() -> None:
    """A small question spends most of its time on imports."""
    # They make many objects and no garbage, and what is left at the end need not be collected.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    # Nothing here multiplies large matrices, and NumPy's idle threads for that would spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def main() -> None:
    _tune_for_a_short_run()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # A terminal without Δ must not cost a verdict.
    app(prog_name="edgecert")
