"""A question asks whether a partial edge coloring can be completed."""

from dataclasses import dataclass, field

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from verifier.checker.constraints import Lists
from verifier.model.color_names import ColorNames
from verifier.model.named import NamedGraph
from verifier.model.readings import FileReading


@dataclass(frozen=True, eq=False)
class Question:
    """A completion is proper, has colors from 1 to `palette`, keeps the precoloring, and keeps to the lists.

    The precoloring is itself proper, and within the palette and the lists.
    """

    named: NamedGraph
    precoloring: Array
    """Each edge has its color here, or 0 if it is uncolored."""
    palette: int
    lists: Lists = field(default_factory=dict)
    color_names: ColorNames = field(default_factory=ColorNames)
    files: tuple[FileReading, ...] = ()
    """They say how the precoloring and the lists were read, if those came from files."""

    @property
    def graph(self) -> Graph:
        return self.named.graph


def from_scratch(named: NamedGraph, palette: int) -> Question:
    """Return the question whether a graph has any coloring with so many colors."""
    return Question(named, np.zeros(named.graph.m, np.int32), palette)
