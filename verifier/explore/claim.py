"""A claim: a domain, named hypotheses and a conclusion."""

import difflib
import hashlib
import inspect
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from typing import Any

from verifier.errors import InputError
from verifier.explore.domain import Domain, settings_of

Predicate = Callable[..., Any]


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

    @property
    def statement(self) -> str:
        return " ".join((inspect.getdoc(self.conclusion) or "").split("\n\n")[0].split())

    @property
    def is_built_in(self) -> bool:
        return self.conclusion.__module__.startswith("verifier.claims.")

    def _functions(self) -> tuple[Predicate, ...]:
        return (*self.domain.functions(), *self.hypotheses, *self.tallies, self.conclusion)

    def default_settings(self) -> dict[str, Any]:
        return {name: value for function in self._functions() for name, value in settings_of(function).items()}

    def without(self, names: Collection[str]) -> "Claim":
        own = [hypothesis.__name__ for hypothesis in self.hypotheses]
        dropped = [name.replace("-", "_") for name in names]
        for name in dropped:
            if name not in own:
                raise InputError(
                    f"{self.name} has no hypothesis {name}{suggestion(name, own)}; it has: {', '.join(own) or 'none'}"
                )
        kept = tuple(hypothesis for hypothesis in self.hypotheses if hypothesis.__name__ not in dropped)
        return replace(self, hypotheses=kept, dropped=(*self.dropped, *dropped))

    def fingerprint(self) -> str:
        """Changes when the claim's text does. A built-in claim's text is its whole module."""
        if self.file_digest:
            return self.file_digest
        functions = self._functions()
        try:
            texts = [inspect.getsource(inspect.getmodule(f) or f if self.is_built_in else f) for f in functions]
        except (OSError, TypeError):
            raise InputError(
                f"a journal needs the source of {self.name}, to notice a change; put it in a file"
            ) from None
        values = [cell.cell_contents for f in functions for cell in getattr(f, "__closure__", None) or ()]
        constants = [value for value in values if isinstance(value, int | float | str)]
        return hashlib.sha256(repr((texts, constants)).encode()).hexdigest()

    def __reduce_ex__(self, protocol: Any) -> Any:
        # Workers look a built-in claim up by name. A user's travels with its code.
        return (_built_in, (self.name, self.dropped)) if self.is_built_in else super().__reduce_ex__(protocol)


def _built_in(name: str, dropped: tuple[str, ...]) -> Claim:
    from verifier.claims import CLAIMS

    return CLAIMS[name].without(dropped)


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

    >>> import networkx as nx
    >>> from verifier import Graphs, sweep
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
