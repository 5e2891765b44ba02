"""A domain describes a counterexample to the report in these terms, so that the report never reads a record."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from verifier.model.question import Question

Rows = Sequence[Sequence[int]]


class Detail(NamedTuple):
    heading: str
    value: Any
    """The value is plain data, in which vertices have their names already."""


class Marks(NamedTuple):
    """A picture shows these parts of a structure that was chosen on the graph."""

    roots: Sequence[int]
    forest: Rows
    matching: Rows
    moved: Rows
    routes: Rows
    """An arrow is drawn along each of these paths."""
    groups: Mapping[str, Sequence[int]]
    """Each entry of the legend maps to the vertices that it is about."""


@dataclass(frozen=True, kw_only=True)
class Case:
    names: Sequence[Any]
    """Each of the vertices 0 … n−1 has a name."""
    edges: Rows
    size: str
    """It completes the words "a counterexample", as "on 12 vertices" does."""
    aside: str = ""
    """It is added to the size where there is room, and begins with a comma."""
    details: Mapping[str, Detail]
    """The details are listed in this order. A later one takes the place of an earlier one with the same key."""
    hyperedges: Rows = ()
    coloring: Rows | None = None
    """Each row has the ends of an edge, and its color last. Rows for one pair take its parallel edges in turn."""
    marks: Marks | None = None
    question: Question | None = None
    """A case that asks whether a precoloring can be completed has that question, and so can have a certificate."""
