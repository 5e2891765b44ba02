"""What a domain notes while it lists a shard, so that the shards together can be checked to be complete."""

import contextlib
import hashlib
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from verifier.checker.certificate import Invalid
from verifier.checker.completeness.graph_counts import GraphFamily
from verifier.checker.completeness.graph_lists import entries_for
from verifier.errors import InternalError
from verifier.explore.domains.graph_batch import GraphBatch

SKIPPED = -1
LOOPS = -2
REPEATS = -3
"""In a count of graphs by order, these keys count given graphs outside the domain, and edges that reading removed."""
_WHOSE_FAULT = "the fault is in nauty, in a journal or in edgecert"


@dataclass(frozen=True)
class Receipt:
    """What a journal keeps of a roll. A shard that has one was listed under the checker's eyes."""

    graphs: str
    """A digest of the enumerated graphs, in the order in which they were judged."""
    host: str = ""
    """Of a piece of one host's precolorings: a digest of that host, its limits and its symmetries."""
    surplus: int = 0
    """Of such a piece: the cases that its list stands for, less those that it counted."""


class Roll:
    def __init__(self) -> None:
        self.graphs_by_order: Counter[int] = Counter()
        self.order = 0
        """Of the latest graphs. A domain counts its graphs just before it yields their cases."""
        self.values: dict[str, set[int]] = {}
        """For each function that has no name, what it returned."""
        self.host, self.surplus = "", 0
        self._entries: list[Array] = []
        self._digest = hashlib.sha256()

    def count(self, order: int, graphs: int) -> None:
        self.graphs_by_order[order] += graphs
        self.order = order

    def enter(self, family: GraphFamily, batch: GraphBatch) -> None:
        """Count graphs that were enumerated, and have the checker note each one."""
        entries = entries_for(family, batch.order, batch.sizes, batch.pairs)
        self._entries.append(entries)
        self._digest.update(entries["code"].tobytes())
        self.count(batch.order, len(entries))

    def entries(self) -> Array | None:
        return np.concatenate(self._entries) if self._entries else None

    def receipt(self) -> Receipt:
        return Receipt(self._digest.hexdigest()[:32], self.host, self.surplus)


@contextlib.contextmanager
def checking_completeness() -> Iterator[None]:
    """What the checker rejects in this block is an error, and never a verdict."""
    try:
        yield
    except Invalid as reason:
        raise InternalError(f"the check of completeness failed: {reason} ({_WHOSE_FAULT})") from None
