"""A reading says how a file was understood, so that a result can show it."""

from dataclasses import dataclass
from typing import Literal

from verifier.plurals import counted

Role = Literal["precoloring", "coloring", "lists"]


@dataclass(frozen=True)
class Reading:
    """A file of graphs was read in this way."""

    format: str | None = None
    columns: tuple[str | int, ...] = ()
    """In a table, these columns hold the edges' ends. They go by their headings, or else by their numbers from 1."""
    ignored: tuple[str, ...] = ()
    bipartite: bool = False
    unused: tuple[str, ...] = ()
    """These are the headings of the other columns, or the names of the edges' attributes."""
    has_counts: bool = False
    passed_over: tuple[str, ...] = ()
    """These parts were ignored too, but are so harmless that they got no warning."""
    selection: tuple[object, ...] = ()
    """These are the patterns, the key and the skipped names, if the user gave any."""
    first_edge: str | None = None


@dataclass(frozen=True)
class FileReading:
    """A file of colors was read in this way."""

    role: Role
    file: str
    format: str | None
    columns: list[str | int] | None
    color_column: str | None
    ignored: list[str]
    edges: int
    """This many edges got a color or a list."""
    _first_edge: str | None = None

    @property
    def _edges_in_words(self) -> str:
        nouns = {"precoloring": "precolored edge", "coloring": "colored edge", "lists": "list"}
        return counted(self.edges, nouns[self.role])
