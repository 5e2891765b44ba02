"""Print text and tables. Nothing that is printed is taken as markup."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from verifier.cli.running import NO, UNDECIDED, YES, printable, status_of

_STYLES = {YES: "bold green", NO: "bold red", UNDECIDED: "bold yellow"}


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # Rich would exit with 1, which here means "no".


def _console() -> Console:
    console = _Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 120
    return console


def say(text: str = "", style: str = "") -> None:
    _console().print(Text(printable(text), style), soft_wrap=True)


def verdict(word: str, explanation: str, before: str = "") -> None:
    line = Text.assemble(printable(before), (word, _STYLES[status_of([word])]), printable(f": {explanation}"))
    _console().print(line, soft_wrap=True)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Columns of integers are set flush right."""
    body = list(rows)
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for column, heading in enumerate(headings):
        is_numeric = any(type(row[column]) is int for row in body)
        grid.add_column(heading, justify="right" if is_numeric else "left", overflow="fold")
    for row in body:
        grid.add_row(*(Text(f"{cell:,}" if type(cell) is int else printable(str(cell))) for cell in row))
    console = _console()
    console.print()
    console.print(grid)


def listing(items: Sequence[object], most: int = 24) -> str:
    rest = f", and {len(items) - most:,} more (--json lists all)" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + rest
