"""A sweep gives its domain bounds, and gets back shards of batches of cases."""

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Protocol

from verifier.model.readings import Reading

SETTINGS = ("power", "algorithm", "profile", "seed")


Shard = dict[str, Any]
"""A shard is a piece of a domain, as JSON. Shards are listed smallest first."""


class Batch(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> Any: ...


class GivenGraphs(Protocol):
    """A user's own graphs take the place of an enumeration."""

    name: str
    reading: Reading

    def shards(self) -> list[Shard]: ...
    def loaded(self, shard: Shard) -> Shard: ...


@dataclass(frozen=True)
class Bounds:
    max_vertices: int | None = None
    degree: int | None = None
    settings: Mapping[str, Any] = field(default_factory=dict)
    graphs: GivenGraphs | None = None
    shard_size: int = 50_000
    """A shard is to have about this many graphs."""
    cuts_evenly: bool = False
    """It is true if a case is so slow that even shards are worth more work by geng."""
    keep_going: bool = False
    lists_all: bool = False
    """It is true if a shard's result has a line for each of its counterexamples."""

    def loaded(self, shard: Shard) -> Shard:
        """Return a shard of the user's file with its content, and any other shard as it is."""
        return self.graphs.loaded(shard) if self.graphs and "digest" in shard else shard


def settings_of(function: Callable[..., Any]) -> dict[str, Any]:
    """A function asks for a flag of the command line by having a parameter of that name, with a default."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return {}
    return {p.name: p.default for p in parameters if p.name in SETTINGS and p.default is not p.empty}


def bind(function: Callable[..., Any], settings: Mapping[str, Any]) -> Callable[..., Any]:
    wanted = {name: settings[name] for name in settings_of(function) if name in settings}
    return partial(function, **wanted) if wanted else function
