"""A random depth-first tree. The far side of a small edge cut is often one of its subtrees."""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import push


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
        preorder=np.empty(order, np.int64),
        size=np.ones(order, np.int64),
        cut=np.zeros(order, np.int64),
        word=np.zeros(order, np.int64),
    )
    # For each vertex, its position in the preorder, or −1 before it is reached.
    position_of = np.full(order, -1)
    # For each position: that of its parent, and how many of its edges it has tried.
    parent_position = np.full(order, -1)
    tried = np.zeros(order, np.int64)

    here = position_of[root] = 0
    count = push(tree.preorder, 0, root)
    while here >= 0:
        vertex = tree.preorder[here]
        degree = adjacency.offsets[vertex + 1] - adjacency.offsets[vertex]
        if tried[here] == degree:
            # Its subtree is finished, and becomes part of its parent's.
            child = here
            here = parent_position[child]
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
            parent_position[count] = here
            here = position_of[other] = count
            count = push(tree.preorder, count, other)
    return Subtrees(tree.preorder[:count], tree.size[:count], tree.cut[:count], tree.word[:count])
