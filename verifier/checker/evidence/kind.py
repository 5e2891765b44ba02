"""Every kind of evidence declares itself in the same way."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from verifier.checker.certificate import Certificate

Subject = TypeVar("Subject")
Figures = dict[str, int]
"""A check may return numbers that it has derived, so that a reason in words can quote them."""


@dataclass(frozen=True, kw_only=True)
class Evidence(Generic[Subject]):
    name: str
    """A certificate's header has this name under `evidence`."""
    format_version: int
    """This is the first version of the certificate format that can hold the kind."""
    about: type[Subject]
    verdict: str
    """The evidence shows this verdict about its subject."""
    check: Callable[[Certificate, Subject], Figures | None]
    """The check raises `Invalid` unless the certificate's arrays show the verdict."""
    formula: Callable[[Certificate, Subject], list[list[int]]] | None = None
    """If the evidence is a proof, this function derives the clauses that it must refute."""
    has_a_pivot: bool = False
    """In a certificate of `index`, such evidence takes the colors at one vertex to be fixed."""
