"""Matchings that cover given vertices, by Edmonds' algorithm (Canadian Journal of Mathematics 17, 1965)."""

from typing import NamedTuple

import numpy as np

from reducer.graph import Array
from reducer.kernel import kernel
from verifier.engines.quick.components import find

UNSEEN, OUTER, INNER = range(3)


class Forest(NamedTuple):
    """The alternating trees from the needy vertices that cannot be covered.

    Their outer vertices are all needy, and lie in odd sets, the blossoms. Edges leave those only for inner vertices,
    and each tree has one blossom more than it has inner vertices.
    """

    mate: Array
    """Or −1."""
    label: Array
    base: Array
    """Outer vertices of one blossom have the same."""


class _Work(NamedTuple):
    first_end: Array
    next_end: Array
    """End 2e + i is side i of edge e. The ends at a vertex are a linked list."""
    parent: Array
    """The vertex before this one, on an alternating path from the root that comes by an unmatched edge."""
    queue: Array
    """The outer vertices of the present tree. Each enters once."""
    passed_at: Array
    """The end for which a climb to the root last passed this base."""


@kernel
def cover(order: int, ends: Array, is_needy: Array, most_failures: int) -> Forest:
    """Match as many needy vertices as can be, or stop once so many have failed. It takes O(nm) at worst."""
    forest = Forest(np.full(order, -1), np.full(order, UNSEEN), np.arange(order))
    work = _Work(
        np.full(order, -1),
        np.empty(2 * len(ends), np.int64),
        np.empty(order, np.int64),
        np.empty(order, np.int64),
        np.full(order, -1),
    )
    for end in range(2 * len(ends)):
        vertex = ends[end >> 1, end & 1]
        work.next_end[end], work.first_end[vertex] = work.first_end[vertex], end
    for edge in range(len(ends)):
        u, v = ends[edge, 0], ends[edge, 1]
        if forest.mate[u] < 0 and forest.mate[v] < 0:
            forest.mate[u], forest.mate[v] = v, u
    for root in range(order):
        if most_failures and is_needy[root] and forest.mate[root] < 0:
            most_failures -= not _grow(ends, is_needy, forest, work, root)
    for vertex in range(order):
        forest.base[vertex] = find(forest.base, vertex)
    return forest


@kernel
def _grow(ends: Array, is_needy: Array, forest: Forest, work: _Work, root: int) -> bool:
    """Cover the root and clear its tree, or else leave the tree. No later path can enter it."""
    forest.label[root], work.queue[0] = OUTER, root
    head, tail = 0, 1
    while head < tail:
        vertex = work.queue[head]
        head += 1
        if not is_needy[vertex]:
            released, forest.mate[vertex] = forest.mate[vertex], -1
            _flip(forest, work, released, work.queue[:tail])
            return True
        end = work.first_end[vertex]
        while end >= 0:
            other = int(ends[end >> 1, 1 - (end & 1)])
            if forest.label[other] == UNSEEN:
                work.parent[other] = vertex
                if forest.mate[other] < 0:
                    _flip(forest, work, other, work.queue[:tail])
                    return True
                forest.label[other], forest.label[forest.mate[other]] = INNER, OUTER
                work.queue[tail] = forest.mate[other]
                tail += 1
            elif forest.label[other] == OUTER and find(forest.base, vertex) != find(forest.base, other):
                base = _meeting_point(forest, work, vertex, other, end)
                tail = _shrink(forest, work, vertex, other, base, tail)
                tail = _shrink(forest, work, other, vertex, base, tail)
            end = work.next_end[end]
    return False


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
        forest.label[member], forest.base[member], work.passed_at[member] = UNSEEN, member, -1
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
            forest.label[across], work.queue[tail] = OUTER, across
            tail += 1
        for member in (vertex, across):
            if forest.base[member] == member:
                forest.base[member] = base
        vertex = work.parent[across]
    return tail
