"""Edge cuts with a cycle on both sides, in many small graphs."""

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import far_end
from verifier.engines.quick.components import find


@kernel
def has_cyclic_cut(order: int, sizes: Array, pairs: Array, most_edges: int) -> Array:
    """For each graph, whether deleting so many edges at most can leave two components that have cycles.

    It goes through all sets of so many edges. A set is a cut only if it meets each cycle an even number of times,
    which one exclusive or tests for 63 cycles at once. Only the sets that pass are looked at.
    """
    answers = np.zeros(len(sizes), np.bool_)
    start = 0
    for index, size in enumerate(sizes):
        answers[index] = _has_one(order, pairs[start : start + size], most_edges)
        start += size
    return answers


@kernel
def _has_one(order: int, ends: Array, most_edges: int) -> bool:
    words = _cycles_through(order, ends)
    # The present set, in increasing order.
    chosen = np.empty(most_edges + 1, np.int64)
    # For each number of chosen edges, the exclusive or of their words.
    word_so_far = np.zeros(most_edges + 1, np.int64)
    if _separates_cycles(order, ends, chosen[:0]):
        return True

    # Go through the sets in lexicographic order. `edge` is the next to be tried after the first `depth` chosen ones.
    depth = edge = 0
    while most_edges and (edge < len(ends) or depth):
        if edge == len(ends):
            depth -= 1
            edge = chosen[depth]
        else:
            chosen[depth] = edge
            word_so_far[depth + 1] = word_so_far[depth] ^ words[edge]
            if not word_so_far[depth + 1] and _separates_cycles(order, ends, chosen[: depth + 1]):
                return True
            if depth + 1 < most_edges:
                depth += 1
        edge += 1
    return False


@kernel
def _cycles_through(order: int, ends: Array) -> Array:
    """A word for each edge. For each bit, the edges that have it set meet every vertex an even number of times."""
    leader = np.arange(order)
    words = np.zeros(len(ends), np.int64)
    # At each vertex: the exclusive or of the words so far, and the number and the exclusive or of its forest's edges.
    unbalanced = np.zeros(order, np.int64)
    forest_degree = np.zeros(order, np.int64)
    forest_edges = np.zeros(order, np.int64)
    cycles = 0
    for edge in range(len(ends)):
        one = find(leader, ends[edge, 0])
        other = find(leader, ends[edge, 1])
        leader[one] = other
        if one == other:
            words[edge] = 1 << cycles % 63
            cycles += 1
        for vertex in ends[edge]:
            unbalanced[vertex] ^= words[edge]
            if one != other:
                forest_degree[vertex] += 1
                forest_edges[vertex] ^= edge

    # From the leaves inward, the one edge of the forest that is left at a vertex restores its balance.
    for leaf in range(order):
        while forest_degree[leaf] == 1:
            edge = forest_edges[leaf]
            words[edge] = unbalanced[leaf]
            forest_degree[leaf] = 0
            leaf = far_end(ends, edge, leaf)
            unbalanced[leaf] ^= words[edge]
            forest_degree[leaf] -= 1
            forest_edges[leaf] ^= edge
    return words


@kernel
def _separates_cycles(order: int, ends: Array, deleted: Array) -> bool:
    """Whether two components have cycles once some edges, given in increasing order, are deleted."""
    leader = np.arange(order)
    # It is set only at the leader of a component.
    has_cycle = np.zeros(order, np.bool_)
    passed = 0
    for edge in range(len(ends)):
        if passed < len(deleted) and deleted[passed] == edge:
            passed += 1
            continue
        one = find(leader, ends[edge, 0])
        other = find(leader, ends[edge, 1])
        is_cyclic = one == other or has_cycle[one] or has_cycle[other]
        has_cycle[one] = False
        has_cycle[other] = is_cyclic
        leader[one] = other
    return int(has_cycle.sum()) > 1
