"""Warnings about a file. Several readers may try it, and only the chosen one is heard."""

import contextlib
import logging
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from typing import Any, NamedTuple

# A result lists what was ignored by these words. Readers and their callers know them only by these names.
ATTRIBUTES = "attributes"
COMMENTS = "comments"
OTHER_COLUMNS = "other columns"
OF_VERTICES = "attributes of vertices"
OTHER_KEYS = "other keys"
ROW_NUMBERS = "row numbers"
TITLES = "titles"
SKIPPED = "rows with"
VALUES = "values"
WEIGHTS = "weights"
WEIGHTS_AND_DIRECTIONS = "weights and directions"
VALUES_AND_DIRECTIONS = "values and directions"


class Note(NamedTuple):
    warning: str
    """It is empty if the note is not worth a line of its own."""
    ignored: str | None = None
    """A few words for what the reader left out, if it did."""
    for_a_multigraph: str | None = None
    """The warning where repeats are kept, if that differs. If it is empty, nothing is left out then."""
    words: tuple[Any, ...] = ()
    """The note accounts to the gate for these parts of the file."""


def for_a_multigraph(notes: Iterable[Note]) -> list[Note]:
    kept = (note for note in notes if note.for_a_multigraph != "")
    return [note._replace(warning=note.for_a_multigraph or note.warning) for note in kept]


_held: ContextVar[list[Note] | None] = ContextVar("held", default=None)


def tell(notes: Iterable[Note]) -> None:
    for note in notes:
        if (held := _held.get()) is not None:
            held.append(note)
        elif note.warning:
            logging.getLogger("edgecert").warning("%s", note.warning)


@contextlib.contextmanager
def holding() -> Iterator[list[Note]]:
    """Collect what is told inside the block, in place of logging it."""
    notes: list[Note] = []
    token = _held.set(notes)
    try:
        yield notes
    finally:
        _held.reset(token)


@contextlib.contextmanager
def overhearing() -> Iterator[list[Note]]:
    """Collect what is told inside the block, and then tell each note once, even if the block fails."""
    notes: list[Note] = []
    try:
        with holding() as notes:
            yield notes
    finally:
        tell(dict.fromkeys(note for note in notes if not note.words))
