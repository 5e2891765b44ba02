"""A statement of the paper, with the claims that are its forms, and whose each form is."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from verifier.explore.claim import Claim, Predicate
from verifier.explore.domains.instances import Instances
from verifier.paper.revisions import claim

Kind = Literal["paper", "repair", "variant", "question"]
Flaw = Literal["wording", "gap", "algorithm"]

KINDS = {
    "paper": "a statement of the paper, or a step of its proofs",
    "repair": "our repair or addition",
    "variant": "a reading that the paper does not make, or need not",
    "question": "our question",
}
FLAWS = {
    "algorithm": ("missing step", "missing steps"),
    "gap": ("gap in a proof", "gaps in proofs"),
    "wording": ("slip of wording", "slips of wording"),
}
REDUCTIONS = ("mis", "ruling", "randomized")
PROFILES = ("tight", "paper")


@dataclass(frozen=True)
class Slip:
    """The words for a form that is known to be false. Its counterexample is found by search."""

    fails: str
    repair: str
    meaning: str
    flaw: Flaw | None = None
    """Only the paper's own statement has one."""
    mended_by: str | None = None
    """The claim that checks the repair."""
    brief: str = ""
    """What is amiss, as a clause for a reader who has not seen the paper."""
    repair_lacks: str = ""
    """What a check of `mended_by` leaves open."""


class Hard(NamedTuple):
    """The applicable cases that put a claim to the test: a function, or the name of one that the claim counts."""

    test: Predicate | str
    means: str

    @property
    def name(self) -> str:
        return self.test if isinstance(self.test, str) else self.test.__name__


class Stronger(NamedTuple):
    """A form that is just too strong to be true. If it comes to hold, the code that it shares has been weakened."""

    says: str
    """How it differs from the claim."""
    arguments: Mapping[str, Any] = MappingProxyType({})
    """For those of the claim's functions that have such a parameter."""
    drop: str | None = None
    bounds: Mapping[str, Any] = MappingProxyType({})
    """Of the sweep that refutes it."""


@dataclass(frozen=True)
class Form:
    claim: Claim
    kind: Kind
    outcome: Hard | Slip | None
    """A form that should hold says which cases are hard, and a false one what is wrong. None has no cases."""
    algorithms: Sequence[str] = REDUCTIONS
    profiles: Sequence[str] = PROFILES
    """What the form is about. Where a sweep runs the reducer, its settings say so instead."""
    further: Sequence[dict[str, Any]] = ()
    """More sweeps for `audit`, each by its bounds."""
    deep: Sequence[dict[str, Any]] = ()
    """The sweeps that `audit --deep` adds."""
    place: str | None = None
    """If that is not its statement's."""
    stronger: Sequence[Stronger] = ()
    why_no_stronger: str | None = None
    """A form that should hold and has no proof needs one of these two."""

    @property
    def name(self) -> str:
        return self.claim.name

    @property
    def slip(self) -> Slip | None:
        return self.outcome if isinstance(self.outcome, Slip) else None

    def counting_hard_cases(self) -> Claim:
        if not isinstance(self.outcome, Hard) or isinstance(self.outcome.test, str):
            return self.claim
        return replace(self.claim, tallies=(*self.claim.tallies, self.outcome.test))


def by_proof_alone(name: str, statement: str, kind: Kind, algorithms: Sequence[str]) -> Form:
    """Return a form that is trivial on every graph that can be listed. It has no cases, so a sweep is `vacuous`."""

    def conclusion(case: Any) -> bool:
        raise AssertionError(f"{name} has no cases")

    conclusion.__doc__ = statement
    no_cases = Instances("no graphs, as it is trivial on small ones; use prove", [])
    return Form(claim(name=name, over=no_cases)(conclusion), kind, None, algorithms, ["tight"] if algorithms else [])


@dataclass(frozen=True)
class Statement:
    name: str
    place: str
    default: Claim
    """The form that should hold, for which the bare name stands."""
    forms: list[Form]

    def place_of(self, form: Form) -> str:
        return form.place or self.place
