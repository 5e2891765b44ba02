"""A random depth-first tree. The far side of a small edge cut is often one of its subtrees."""

from typing import NamedTuple

import numpy as np

from reducer.graph import Adjacency, Array
from reducer.kernel import kernel


class Subtrees(NamedTuple):
    preorder: Array
    """The subtree at position i has the vertices from there on, `size[i]` of them."""
    size: Array
    cut: Array
    """How many edges leave it."""
    word: Array
    """The exclusive or of those edges' words, by which a cut is known again."""


@kernel
def subtrees(adjacency: Adjacency, words: Array, root: int, first_turns: Array) -> Subtrees:
    """Of the root's component. Each vertex tries its edges in a circle, from the one that `first_turns` says."""
    order = len(adjacency.offsets) - 1
    tree = Subtrees(
        np.empty(order, np.int64), np.ones(order, np.int64), np.zeros(order, np.int64), np.zeros(order, np.int64)
    )
    position_of = np.full(order, -1)
    parent_position = np.full(order, -1)
    tried = np.zeros(order, np.int64)
    tree.preorder[0], position_of[root] = root, 0
    here, count = 0, 1
    while here >= 0:
        vertex = tree.preorder[here]
        degree = adjacency.offsets[vertex + 1] - adjacency.offsets[vertex]
        if tried[here] == degree:
            child, here = here, parent_position[here]
            if here >= 0:
                tree.size[here] += tree.size[child]
                tree.cut[here] += tree.cut[child]
                tree.word[here] ^= tree.word[child]
            continue
        slot = adjacency.offsets[vertex] + (first_turns[vertex] + tried[here]) % degree
        tried[here] += 1
        other = adjacency.neighbors[slot]
        # Every edge joins an ancestor to a descendant. It leaves the subtrees between the two.
        tree.cut[here] += 1 if 0 <= position_of[other] < here else -1
        tree.word[here] ^= words[adjacency.edges[slot]]
        if position_of[other] < 0:
            tree.preorder[count], position_of[other] = other, count
            parent_position[count] = here
            here, count = count, count + 1
    return Subtrees(tree.preorder[:count], tree.size[:count], tree.cut[:count], tree.word[:count])
