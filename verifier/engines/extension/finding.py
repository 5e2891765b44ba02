"""A finding is evidence that a method has found, and that the checker has yet to see."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from reducer.arrays import Array
from verifier.checker.evidence.kind import Figures
from verifier.checker.evidence.table import evidence_named
from verifier.engines.verification import our_own_result
from verifier.model.question import Question
from verifier.model.reason import Reason


class Accepted(NamedTuple):
    """A method words its reason from this alone, so that it quotes no figure that the checker has not seen."""

    question: Question
    """This is the whole question, with the user's names."""
    arrays: Mapping[str, Array]
    figures: Figures


class Shrinking(Enum):
    """A core that is not minimal may be made smaller in one of these ways."""

    KEEPING_A_PROOF = auto()
    COUNTING_AGAIN = auto()


@dataclass(frozen=True, eq=False)
class Finding:
    engine: str
    evidence: str
    """This names a kind in the checker's table of evidence."""
    arrays: dict[str, Array]
    explain: Callable[[Accepted], Reason]
    core: Array | None = None
    """These edges cannot all be colored, even with the rest of the graph deleted."""
    minimal: bool = False
    shrinking: Shrinking | None = None
    header: Mapping[str, object] = field(default_factory=dict)
    """The evidence needs these further keys in the certificate's header."""
    clauses: list[list[int]] | None = None
    """A proof refutes these clauses, if they are at hand. They serve only to find its hints."""
    colors_needed: int = 0
    """Evidence against one palette may also rule out all that have fewer colors than this."""

    def __post_init__(self) -> None:
        with our_own_result():
            evidence_named(self.evidence)

    @property
    def verdict(self) -> str:
        return evidence_named(self.evidence).verdict


def completed(engine: str, colors: Array) -> Finding:
    return Finding(engine, "completion", {"colors": colors}, _explain_a_completion)


def _explain_a_completion(_: Accepted) -> Reason:
    return Reason("a checked completion")
