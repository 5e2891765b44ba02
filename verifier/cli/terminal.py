"""Print text and tables. Nothing that is printed is taken as markup."""

import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from verifier.cli.running import NO, UNDECIDED, YES, status_of
from verifier.cli.text import fitted, printable, width_of

_STYLES = {YES: "bold green", NO: "bold red", UNDECIDED: "bold yellow"}


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # Rich would exit with 1, which here means "no".


def _console() -> Console:
    return _Console(markup=False, highlight=False, emoji=False, width=width_of(sys.stdout) or 120)


def say(text: str = "", style: str = "") -> None:
    _console().print(Text(fitted(text, sys.stdout), style), soft_wrap=True)


def verdict(word: str, explanation: str, before: str = "") -> None:
    line = Text(fitted(f"{before}{word}: {explanation}", sys.stdout))
    start = line.plain.find(f"{word}:", len(fitted(before, sys.stdout).rstrip()))
    line.stylize(_STYLES[status_of([word])], start, start + len(word))
    _console().print(line, soft_wrap=True)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Columns of integers are set flush right. Only columns of several words are made narrower."""
    body = list(rows)
    cells = [[f"{cell:,}" if type(cell) is int else printable(str(cell)) for cell in row] for row in body]
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column, heading in enumerate(headings):
        is_numeric = any(type(row[column]) is int for row in body)
        is_one_word = all(" " not in row[column] for row in [headings, *cells])
        grid.add_column(heading, justify="right" if is_numeric else "left", overflow="fold", no_wrap=is_one_word)
    for row in cells:
        grid.add_row(*map(Text, row))
    console = _console()
    console.print()
    console.print(grid)


def listing(items: Sequence[object], most: int = 24) -> str:
    rest = f", and {len(items) - most:,} more (--json lists all)" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest
