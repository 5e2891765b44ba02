"""A list of the graphs of one order: each must be in its family, and no two may be isomorphic."""

import contextlib
import math
from collections.abc import Callable, Iterator

import numpy as np

from verifier.checker.certificate import Array, Invalid, forbid, require
from verifier.checker.completeness import isomorphism
from verifier.checker.completeness.buckets import Buckets
from verifier.checker.completeness.graph_counts import GraphFamily, count_graphs

_TIES_AT_A_TIME = 1024


def entries_for(family: GraphFamily, order: int, sizes: Array, pairs: Array) -> Array:
    """Graph i has the next `sizes[i]` pairs, and must be in the family. Its entry is an invariant and its own code."""
    matrices = _adjacency_matrices(order, sizes, pairs, family.max_multiplicity)
    _require_members(family, matrices)
    codes = _encode(matrices, family.max_multiplicity)
    entries = np.empty(len(sizes), [("key", np.uint64), ("code", np.uint8, codes.shape[1:])])
    entries["key"] = isomorphism.quick_invariants(matrices)
    entries["code"] = codes
    return entries


def require_count(family: GraphFamily, order: int, listed: int) -> None:
    count = count_graphs(family, order)
    require(listed == count, f"the generator gave {listed:,} graphs on {order} vertices, where there are {count:,}")


def require_complete(family: GraphFamily, order: int, sizes: Array, pairs: Array) -> None:
    """The whole check, for a list that is at hand in one piece."""
    with contextlib.closing(GraphList(family, order)) as graphs:
        graphs.add(entries_for(family, order, sizes, pairs))
        graphs.require_distinct()
    require_count(family, order, len(sizes))


class GraphList:
    """The entries of all graphs of one order. A long list waits on disk."""

    def __init__(self, family: GraphFamily, order: int) -> None:
        self._order, self._multiplicity = order, family.max_multiplicity
        self._entries = Buckets()

    def add(self, entries: Array) -> None:
        self._entries.add(entries)

    def close(self) -> None:
        self._entries.close()

    def require_distinct(self, pause: Callable[[], None] = lambda: None) -> None:
        """`pause` is called now and then, and may raise."""
        for bucket in self._entries:
            pause()
            codes = bucket["code"][_is_repeated(bucket["key"])]
            for alike in self._still_alike(codes, pause):
                matrices = _decode(alike, self._order, self._multiplicity)
                if twins := isomorphism.find_isomorphic_pair(matrices):
                    twice = _described(matrices[..., twins[0]])
                    raise Invalid(f"the generator gave {twice} twice, up to isomorphism")

    def _still_alike(self, codes: Array, pause: Callable[[], None]) -> Iterator[Array]:
        """The groups of these graphs that the slow invariant does not tell apart."""
        keys = np.empty(len(codes), np.uint64)
        for start in range(0, len(codes), _TIES_AT_A_TIME):
            pause()
            block = slice(start, start + _TIES_AT_A_TIME)
            keys[block] = isomorphism.slow_invariants(_decode(codes[block], self._order, self._multiplicity))
        for key in np.unique(keys[_is_repeated(keys)]):
            yield codes[keys == key]


def _is_repeated(keys: Array) -> Array:
    ordered = np.sort(keys)
    return np.isin(keys, ordered[1:][ordered[1:] == ordered[:-1]])


def _adjacency_matrices(order: int, sizes: Array, pairs: Array, multiplicity: int) -> Array:
    """The entry [u, v, i] is the number of edges uv in graph i."""
    require(1 <= order <= isomorphism.MOST_VERTICES, f"a listed graph has {order} vertices")
    require(len(pairs) == sizes.sum(), "the listed edges are not those of the listed graphs")
    require(pairs.min(initial=0) >= 0 and pairs.max(initial=0) < order, "an edge leaves its graph")
    shape = (order, order, len(sizes))
    slots = (pairs[:, 0] * order + pairs[:, 1]).astype(np.intp) * len(sizes)
    slots += np.arange(len(sizes)).repeat(sizes)
    if multiplicity == 1:
        # This is far quicker than counting. It merges parallel edges, which the sum below shows.
        one_way: Array = np.zeros(shape, np.uint8)
        one_way.reshape(-1)[slots] = 1
    else:
        one_way = np.bincount(slots, minlength=math.prod(shape)).astype(np.uint32).reshape(shape)
    matrices: Array = one_way + one_way.transpose(1, 0, 2)
    is_within_bound = matrices.max(initial=0) <= multiplicity
    require(
        is_within_bound and (multiplicity > 1 or np.count_nonzero(one_way) == len(pairs)),
        f"the generator gave a graph on {order} vertices with a multiplicity above {multiplicity}",
    )
    return matrices


def _require_members(family: GraphFamily, matrices: Array) -> None:
    def refuse(is_faulty: Array, fault: str) -> None:
        forbid(is_faulty, lambda index: f"the generator gave {_described(matrices[..., index])}, which {fault}")

    degrees = matrices.sum(axis=0, dtype=np.uint32)
    lowest, highest = degrees.min(axis=0), degrees.max(axis=0)
    refuse(np.trace(matrices) > 0, "has a loop")
    refuse(lowest < family.min_degree, f"has a degree below {family.min_degree}")
    if family.max_degree is not None:
        refuse(highest > family.max_degree, f"has a degree above {family.max_degree}")
    if family.regular:
        refuse(lowest != highest, "is not regular")
    if family.connected or family.trees:
        refuse(~_is_connected(matrices), "is not connected")
    if family.trees:
        refuse(degrees.sum(axis=0) != 2 * (len(matrices) - 1), "is not a tree")


def _is_connected(matrices: Array) -> Array:
    neighbors = isomorphism.neighbor_sets(matrices)
    reached = np.ones(matrices.shape[2], np.uint32)
    while True:
        before = reached.copy()
        for vertex, own in enumerate(neighbors):
            reached |= own * (reached >> vertex & 1)
        if np.array_equal(reached, before):
            is_connected: Array = np.bitwise_count(reached) == len(matrices)
            return is_connected


def _encode(matrices: Array, multiplicity: int) -> Array:
    """A row of bytes for each graph: the upper triangle, once for each binary digit. Journals depend on this code."""
    triangle = matrices[np.triu_indices(len(matrices), 1)]
    digits = np.concatenate([triangle >> place & 1 for place in range(multiplicity.bit_length())])
    # This is `np.packbits`, which is three times slower along this axis.
    codes = np.zeros(((len(digits) + 7) // 8, matrices.shape[2]), np.uint8)
    for position, digit in enumerate(digits):
        codes[position // 8] |= digit * np.uint8(128 >> position % 8)
    return codes.T


def _decode(codes: Array, order: int, multiplicity: int) -> Array:
    places, slots = multiplicity.bit_length(), math.comb(order, 2)
    digits = np.unpackbits(codes, axis=1, count=places * slots).T.reshape(places, slots, len(codes))
    one_way = np.zeros((order, order, len(codes)), np.uint32)
    one_way[np.triu_indices(order, 1)] = sum(digits[place].astype(np.uint32) << place for place in range(places))
    matrices: Array = one_way + one_way.transpose(1, 0, 2)
    return matrices


def _described(matrix: Array) -> str:
    edges = [f"{u}–{v}" for u, v in np.argwhere(np.triu(matrix)) for _ in range(matrix[u, v])]
    return f"the graph on {len(matrix)} vertices with " + (f"the edges {' '.join(edges):.400}" if edges else "no edge")
