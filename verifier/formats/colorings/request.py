"""What the readers of colors are asked for, and what they give back."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from verifier.errors import InputError, located
from verifier.formats.colorings.vertices import Vertices
from verifier.formats.flags import Way
from verifier.formats.gate import use
from verifier.formats.notes import Note, tell
from verifier.formats.source import Source
from verifier.model.named import NamedGraph
from verifier.model.readings import Role
from verifier.model.records import EdgeRecords


@dataclass(frozen=True)
class Request:
    role: Role
    graph: NamedGraph | None
    """None where the edges that have colors are themselves the graph."""
    source: Source | None = None
    """None for data from Python."""
    color_column: str | None = None
    end_columns: tuple[str | int, ...] = ()
    """The headings of the edges' ends, or their numbers from 1, if these are known."""

    @property
    def is_for_lists(self) -> bool:
        return self.role == "lists"

    @cached_property
    def vertices(self) -> Vertices:
        return Vertices(self.graph)

    @property
    def file(self) -> str | None:
        return self.source.name if self.source else None

    def error(self, line: int | None, cause: str, *ways: Way) -> InputError:
        """Data from Python cannot be read again with other flags, so its error only names those that might help."""
        if self.source:
            return self.source.error(line, cause, *ways)
        keywords = [f"{name}={value!r}" for way in ways for name, value in way.items() if name.startswith("color")]
        return InputError(cause + f"; give {' or '.join(keywords):.200}" * bool(keywords))

    def use(self, *words: Any) -> None:
        """Account to the gate for these words. Data from Python does not pass through it."""
        if self.source:
            use(*words)

    def warn(self, line: int | None, text: str, ignored: str | None = None) -> None:
        tell([Note(located(self.file, line, text), ignored)])


@dataclass(frozen=True)
class Found:
    records: EdgeRecords
    format: str | None = None
    end_columns: tuple[str | int, ...] = ()
    is_a_table: bool = False
    """In a table, the only column beside the ends has the colors, and several rows may make up one list."""
    counts_from_0: bool = False
    """Whether the colors do so in this layout."""
    header_line: int | None = None
