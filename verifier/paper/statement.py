"""A statement of the paper, with the claims that are its printed, repaired and other forms."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from verifier.explore.claim import Claim


@dataclass(frozen=True)
class Slip:
    """The words for a form that is known to be false. Its counterexample is found by search."""

    fails: str
    repair: str
    meaning: str


@dataclass(frozen=True)
class Statement:
    name: str
    place: str
    default: Claim
    """The form that should hold, for which the bare name stands."""
    forms: list[Claim]
    slips: Mapping[Claim, Slip] = field(default_factory=dict)
    further: list[tuple[Claim, dict[str, int]]] = field(default_factory=list)
    """More sweeps for `audit`, each with its bounds."""
    deep: list[tuple[Claim, dict[str, int]]] = field(default_factory=list)
    """The sweeps that `audit --deep` adds."""
