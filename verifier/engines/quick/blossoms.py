"""Matchings that cover given vertices, by Edmonds' algorithm (Canadian Journal of Mathematics 17, 1965)."""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import push
from verifier.engines.quick.components import find
from verifier.engines.quick.ends import link_ends, vertex_across

UNSEEN, OUTER, INNER = range(3)


class Forest(NamedTuple):
    """The alternating trees from the needy vertices that cannot be covered.

    Their outer vertices are all needy, and lie in odd sets, the blossoms. Edges leave those only for inner vertices,
    and each tree has one blossom more than it has inner vertices.
    """

    mate: Array
    """The vertex that each is matched to, or −1."""
    label: Array
    """Whether a vertex is outer, inner, or in no tree."""
    base: Array
    """Outer vertices of one blossom have the same."""


class _Work(NamedTuple):
    first_end: Array
    next_end: Array
    """The edges at each vertex, as `ends.py` describes."""
    parent: Array
    """The vertex before this one, on an alternating path from the root that comes by an unmatched edge."""
    queue: Array
    """The outer vertices of the present tree. Each enters once."""
    passed_at: Array
    """The end for which a climb to the root last passed this base."""


@kernel
def cover(ends: Array, is_needy: Array, most_failures: int) -> Forest:
    """Match as many needy vertices as can be, or stop once so many have failed. It takes O(nm) at worst."""
    order = len(is_needy)
    forest = Forest(np.full(order, -1), np.full(order, UNSEEN), np.arange(order))
    work = _Work(
        first_end=np.empty(order, np.int64),
        next_end=np.empty(2 * len(ends), np.int64),
        parent=np.empty(order, np.int64),
        queue=np.empty(order, np.int64),
        passed_at=np.full(order, -1),
    )
    link_ends(order, ends, work.first_end, work.next_end)

    # A greedy matching leaves few trees to grow.
    for edge in range(len(ends)):
        u, v = ends[edge, 0], ends[edge, 1]
        if forest.mate[u] < 0 and forest.mate[v] < 0:
            forest.mate[u], forest.mate[v] = v, u

    failures = 0
    for root in range(order):
        is_waiting = is_needy[root] and forest.mate[root] < 0
        if is_waiting and failures < most_failures and not _grow(ends, is_needy, forest, work, root):
            failures += 1

    for vertex in range(order):
        forest.base[vertex] = find(forest.base, vertex)
    return forest


@kernel
def _grow(ends: Array, is_needy: Array, forest: Forest, work: _Work, root: int) -> bool:
    """Cover the root and clear its tree, or else leave the tree. No later path can enter it."""
    head = 0
    tail = _make_outer(forest, work, 0, root)
    while head < tail:
        vertex = work.queue[head]
        head += 1
        if not is_needy[vertex]:
            # It can do without its mate, which so becomes the end of an augmenting path.
            released = forest.mate[vertex]
            forest.mate[vertex] = -1
            _flip(forest, work, released, work.queue[:tail])
            return True
        end = work.first_end[vertex]
        while end >= 0:
            other = vertex_across(ends, end)
            if forest.label[other] == UNSEEN:
                work.parent[other] = vertex
                if forest.mate[other] < 0:
                    _flip(forest, work, other, work.queue[:tail])
                    return True
                forest.label[other] = INNER
                tail = _make_outer(forest, work, tail, forest.mate[other])
            elif forest.label[other] == OUTER and find(forest.base, vertex) != find(forest.base, other):
                # The edge closes an odd cycle, which shrinks to one blossom.
                base = _meeting_point(forest, work, vertex, other, end)
                tail = _shrink(forest, work, vertex, other, base, tail)
                tail = _shrink(forest, work, other, vertex, base, tail)
            end = work.next_end[end]
    return False


def _make_outer(forest: Forest, work: _Work, tail: int, vertex: int) -> int:
    """Returns the new length of the queue."""
    forest.label[vertex] = OUTER
    return push(work.queue, tail, vertex)


@kernel
def _flip(forest: Forest, work: _Work, vertex: int, outer: Array) -> None:
    """Swap matched and unmatched edges on the path from `vertex` to the root, and clear the tree."""
    while vertex >= 0:
        parent = work.parent[vertex]
        following = forest.mate[parent]
        forest.mate[vertex], forest.mate[parent] = parent, vertex
        forest.label[vertex] = UNSEEN
        vertex = following
    for member in outer:
        forest.label[member] = UNSEEN
        forest.base[member] = member
        work.passed_at[member] = -1
        if forest.mate[member] >= 0:
            forest.label[forest.mate[member]] = UNSEEN


@kernel
def _meeting_point(forest: Forest, work: _Work, one: int, other: int, end: int) -> int:
    """The base at which the paths from two outer vertices to the root meet. They climb in turns."""
    while True:
        if one >= 0:
            one = find(forest.base, one)
            if work.passed_at[one] == end:
                return one
            work.passed_at[one] = end
            one = work.parent[forest.mate[one]] if forest.mate[one] >= 0 else -1
        one, other = other, one


@kernel
def _shrink(forest: Forest, work: _Work, vertex: int, across: int, base: int, tail: int) -> int:
    """Take one side of an odd cycle into the blossom of `base`. Its inner vertices become outer ones."""
    while find(forest.base, vertex) != base:
        work.parent[vertex] = across
        across = forest.mate[vertex]
        if forest.label[across] == INNER:
            tail = _make_outer(forest, work, tail, across)
        _join_if_a_base(forest, vertex, base)
        _join_if_a_base(forest, across, base)
        vertex = work.parent[across]
    return tail


def _join_if_a_base(forest: Forest, vertex: int, base: int) -> None:
    if forest.base[vertex] == vertex:
        forest.base[vertex] = base
