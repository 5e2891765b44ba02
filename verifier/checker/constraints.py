"""The checker has its own form of the question whether a partial coloring can be completed."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from verifier.checker.certificate import Array
from verifier.checker.instance import Instance

Lists = Mapping[int, Sequence[int]]
"""Each edge that has a list maps to the colors that it may take, in increasing order."""


class Constraints(NamedTuple):
    """A completion is proper, has colors from 1 to `palette`, keeps the precoloring, and keeps to the lists."""

    graph: Instance
    precoloring: Array
    """Each edge has its color here, or 0 if it is uncolored."""
    palette: int
    lists: Lists
