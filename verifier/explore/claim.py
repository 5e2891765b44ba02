"""A claim: a domain, named hypotheses and a conclusion."""

import difflib
import inspect
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from verifier.errors import InputError
from verifier.explore.domains.base import Domain
from verifier.explore.domains.bounds import Bounds, settings_of
from verifier.explore.domains.records import Record

if TYPE_CHECKING:
    from verifier.report.case_scene import Fault

Predicate = Callable[..., Any]


@dataclass(frozen=True)
class Revision:
    """A journal knows a built-in claim by its revision, from one release to the next."""

    number: int
    modules: tuple[str, ...]
    """The code of these modules and packages belongs to the claim."""
    in_version_1: tuple[str, ...] = ()
    """Journals of version 1 knew this revision by these digests."""
    renaming: tuple[str, ...] = ()
    """It has two names, if what revision 1 of the first stated is now the second. Its files go on under that name."""

    def covers(self, module: str) -> bool:
        return any(f"{module}.".startswith(f"{home}.") for home in self.modules)


@dataclass(frozen=True, eq=False)
class Claim:
    name: str
    domain: Domain
    hypotheses: tuple[Predicate, ...]
    conclusion: Predicate
    tallies: tuple[Predicate, ...] = ()
    batched: bool = False
    dropped: tuple[str, ...] = ()
    file_digest: str = ""
    """Of the user's file that holds the claim, whose helpers are as much a part of it."""
    revision: Revision | None = None
    undropped: "Claim | None" = None
    is_sample: bool = False
    """Whether the domain is a few cases that someone picked, and not all of a kind."""
    locate: "Callable[[Record], Fault] | None" = None

    @property
    def statement(self) -> str:
        return " ".join((inspect.getdoc(self.conclusion) or "").split("\n\n")[0].split())

    @property
    def is_built_in(self) -> bool:
        return self.revision is not None

    def scope(self, bounds: Bounds, in_brief: bool = False) -> str:
        listed = self.domain.brief_scope(bounds) if in_brief else self.domain.scope(bounds)
        return "a sample of " * self.is_sample + listed

    def functions(self) -> tuple[Predicate, ...]:
        return (*self.domain.functions(), *self.hypotheses, *self.tallies, self.conclusion)

    def default_settings(self) -> dict[str, Any]:
        return {name: value for function in self.functions() for name, value in settings_of(function).items()}

    def without(self, names: Collection[str]) -> "Claim":
        own = [hypothesis.__name__ for hypothesis in self.hypotheses]
        dropped = [name.replace("-", "_") for name in names]
        for name in dropped:
            if name not in own:
                raise InputError(
                    f"{self.name} has no hypothesis {name}{suggestion(name, own)}; it has: {', '.join(own) or 'none'}"
                )
        kept = tuple(hypothesis for hypothesis in self.hypotheses if hypothesis.__name__ not in dropped)
        return replace(self, hypotheses=kept, dropped=(*self.dropped, *dropped), undropped=self.undropped or self)


def suggestion(typed: str, known: Iterable[str]) -> str:
    return "".join(f" (did you mean {close}?)" for close in difflib.get_close_matches(typed, list(known), n=1))


def claim(
    *,
    over: Domain,
    assuming: Iterable[Predicate] = (),
    counting: Iterable[Predicate] = (),
    name: str | None = None,
    batched: bool = False,
) -> Callable[[Predicate], Claim]:
    """Make a function the conclusion of a claim about every case in the domain `over`.

    The claim applies to the cases that meet all of `assuming`, tested in order. Each function in `counting`
    is tallied over those. With `batched`, all these functions get many cases at once and return an array.
    A batch of graphs has `order`, `degrees` and `max_degree`. One of patches has `shape`, `masks`, `full`, `extendable`
    and `shown(vertices)`. A function with a parameter `power`, `algorithm`, `profile` or `seed` gets the sweep's value
    for it, and must have a default.

    >>> import networkx as nx
    >>> from edgecert import Graphs, sweep
    >>> @claim(over=Graphs(connected=True), assuming=[nx.is_eulerian])
    ... def no_bridge(graph):
    ...     return not nx.has_bridges(graph)
    >>> result = sweep(no_bridge, max_vertices=5)
    >>> result.verdict, result.cases, result.applicable
    ('holds', 31, 7)
    """
    if not isinstance(over, Domain):
        raise InputError("`over` must be a domain, such as Graphs(connected=True)")
    hypotheses, tallies = tuple(assuming), tuple(counting)
    if not all(callable(function) and hasattr(function, "__name__") for function in hypotheses + tallies):
        raise InputError("`assuming` and `counting` must list named functions")
    return lambda conclusion: Claim(name or conclusion.__name__, over, hypotheses, conclusion, tallies, batched)
