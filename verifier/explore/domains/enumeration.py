"""The graphs of all shards of an enumeration, held against the checker as the shards finish."""

import tempfile
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from reducer.arrays import Array
from verifier.checker.certificate import require
from verifier.checker.completeness.graph_counts import GraphFamily
from verifier.checker.completeness.graph_lists import GraphList, require_count
from verifier.errors import InputError


class Enumeration(NamedTuple):
    family: GraphFamily
    """Every graph of the domain is in it."""
    most_vertices: int
    is_counted: bool
    """Whether the domain is the whole family, so that the checker can count it."""


class GraphLists:
    """An order is checked as soon as it has all its shards: its count once they are counted, the rest once entered."""

    def __init__(self, enumeration: Enumeration, shards: Sequence[Mapping[str, Any]]) -> None:
        self.enumeration = enumeration
        self.shards_of: dict[int, list[int]] = {order: [] for order in range(1, enumeration.most_vertices + 1)}
        self._order_of = [shard["order"] for shard in shards]
        for index, order in enumerate(self._order_of):
            require(order in self.shards_of, f"shard {index + 1} has graphs on {order} vertices, outside the scope")
            self.shards_of[order].append(index)
        self.graphs = dict.fromkeys(self.shards_of, 0)
        self._uncounted = {order: set(own) for order, own in self.shards_of.items()}
        self._unentered = {order: set(own) for order, own in self.shards_of.items()}
        self._lists: dict[int, GraphList] = {}
        self.distinct = {order for order, own in self.shards_of.items() if not own}
        """The orders of which no two graphs are isomorphic."""

    def count(self, index: int, graphs_by_order: Mapping[int, int]) -> None:
        order = self._order_of[index]
        require(set(graphs_by_order) <= {order}, f"shard {index + 1} has graphs of another order than {order}")
        self.graphs[order] += graphs_by_order.get(order, 0)
        self._uncounted[order].remove(index)
        if not self._uncounted[order]:
            self._require_count(order)

    def enter(self, index: int, entries: Array | None, pause: Callable[[], None] = lambda: None) -> None:
        order = self._order_of[index]
        graphs = self._lists.setdefault(order, GraphList(self.enumeration.family, order))
        self._unentered[order].remove(index)
        try:
            if entries is not None:
                graphs.add(entries)
            if not self._unentered[order]:
                graphs.require_distinct(pause)
                self._lists.pop(order).close()
                self.distinct.add(order)
        except OSError as error:
            cause = f"the list of the graphs on {order} vertices cannot wait here: {error.strerror}"
            raise InputError(f"{cause}; set TMPDIR to a folder with more room", tempfile.gettempdir()) from None

    def is_counted(self, order: int) -> bool:
        return not self._uncounted[order]

    def require_counts_up_to(self, last: int) -> None:
        """This is where an order with no shard at all must turn out to have no graph."""
        for order in range(1, last + 1):
            require(self.is_counted(order), f"a shard of the graphs on {order} vertices was not judged")
            self._require_count(order)

    def close(self) -> None:
        for graphs in self._lists.values():
            graphs.close()

    def _require_count(self, order: int) -> None:
        if self.enumeration.is_counted:
            require_count(self.enumeration.family, order, self.graphs[order])
