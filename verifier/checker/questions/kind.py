"""Every kind of question declares itself in the same way."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from verifier.checker.certificate import Array, Certificate, Facts
from verifier.checker.constraints import Constraints, Lists
from verifier.checker.evidence.kind import Figures


class Structure(Enum):
    """A question is about one of these."""

    SIMPLE_GRAPH = auto()
    MULTIGRAPH = auto()
    HYPERGRAPH = auto()


class Asked(NamedTuple):
    """A certificate about a graph answers a question with this palette, this precoloring and these lists."""

    palette: int
    precoloring: Array
    lists: Lists
    is_exact: bool = True
    """If this is false, the user may have given just a part of `precoloring`, and the algorithm chose the rest."""


class Verified(NamedTuple):
    """The checker returns this for a certificate that it accepts."""

    facts: Facts
    """They are what the certificate establishes, beginning with its verdict."""
    figures: Figures
    """The check of the evidence derived these."""
    asked: Asked | None = None
    """It is None for a question that has no colors."""


@dataclass(frozen=True, kw_only=True)
class QuestionKind:
    name: str
    """A certificate's header has this name under `kind`."""
    format_version: int
    """This is the first version of the certificate format that can hold the kind."""
    about: Structure
    check: Callable[[Certificate], Verified]
    """The check raises `Invalid` unless the certificate shows the verdict in its header."""
    constraints: Callable[[Certificate], Constraints] | None = None
    """If the evidence is about completing a coloring, this function reads what the completion must keep to."""
