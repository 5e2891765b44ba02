"""A domain's accounting shows that a sweep left none of its cases out."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Generic, Literal, TypeVar

from verifier.checker.certificate import require
from verifier.explore.domains.bounds import Bounds, Shard
from verifier.explore.domains.enumeration import Enumeration
from verifier.explore.domains.roll import Receipt

Strength = Literal["certified", "counted", "trusted"] | None
"""A strength says how it is known that a list is complete. A sample has none, and neither has what was given."""
GRAPHS = "graphs"

_Domain = TypeVar("_Domain")


class Accounting(ABC, Generic[_Domain]):
    """Each method whose name begins with `require` raises `Invalid` if something is missing."""

    def __init__(self, domain: _Domain) -> None:
        self.domain = domain

    @abstractmethod
    def strengths(self, bounds: Bounds) -> dict[str, Strength]:
        """Return the strength that a whole sweep reaches for each thing that is listed, by its noun in the plural."""

    def cases_in(self, shard: Shard) -> int | None:
        """Return the checker's count of a shard's cases, if it has one in advance."""
        return None

    def require_all_used(self, shard: Shard, graphs_by_order: Mapping[int, int], used: int) -> None:
        """Whoever took this shard's cases must have used as many as it has."""
        if (count := self.cases_in(shard)) is not None:
            require(used == count, f"{used:,} cases of a shard were used, of {count:,}")

    def require_whole(self, shards: Sequence[Shard], receipts: Sequence[Receipt | None]) -> None:
        """The finished shards that `cut_finer` made must add up."""
        return None

    # The rest is asked only of a domain that makes its own shards, and so is its own `source`.

    def enumeration(self, bounds: Bounds) -> Enumeration | None:
        """Return which graphs the domain enters in its roll, if it does."""
        return None

    def require_whole_plan(self, shards: Sequence[Shard], bounds: Bounds) -> None:
        """The shards must leave nothing out, as far as that shows before any work."""
        return None
