"""The obstruction theorem as an algorithm: color each uncolored tree, or show that it is blocked.

X(v) is the set of colors that v's parent edge must avoid for v's subtree to be completed. It is C(v), unless
v is *rigid*: then it is one half of the palette, namely C at a leaf below v or the complement of that.
"""

from typing import NamedTuple

import numpy as np

from reducer.graph import Adjacency, Array, Graph
from reducer.kernel import borrowing_kernel, inlined, kernel, look_ahead, prefetch


class Completion(NamedTuple):
    colors: Array
    """Blocked trees stay uncolored."""
    layers: Array
    """The step, from 1 at the root, at which each edge was colored here; 0 for the others."""
    blocked: Array
    """Positions in `roots` of the blocked trees."""
    halves: Array
    """For each blocked tree, the Δ−1 colors on its root's side."""


class _Tree(NamedTuple):
    # Indexed by position in breadth-first order, so the children of i are first_child[i] … first_child[i+1]−1.
    vertex: Array
    edge: Array
    depth: Array
    first_child: Array
    leaf: Array
    """For a rigid vertex, the position of a leaf that gives its half; otherwise −1."""
    color: Array


def color_trees(graph: Graph, colors: Array, max_degree: int, roots: Array, chords: Array) -> Completion:
    """Complete `colors` with 2Δ−2 colors, for Δ ≥ 3.

    The uncolored edges must form one tree at each root, plus at most the one more edge in `chords` (or −1).
    """
    colors, layers = colors.copy(), np.zeros(graph.m, np.int32)
    adjacency = graph.adjacency
    tree = _Tree(*np.empty((len(_Tree._fields), graph.n + 1), np.int32))
    # A blocked tree has two leaves of degree Δ, so their number times Δ is at most m.
    halves = np.empty((min(len(roots), graph.m // max_degree + 1), max_degree - 1), np.int32)
    blocked = _color_trees(
        adjacency, graph.edges, colors[adjacency.edges], max_degree, roots.astype(np.int32),
        chords.astype(np.int32), tree, colors, layers, halves,
    )  # fmt: skip
    positions = np.flatnonzero(blocked)
    return Completion(colors, layers, positions.astype(np.int32), halves[: len(positions)].copy())


@inlined
def _mark(offsets: Array, slot_colors: Array, vertex: int, marks: Array) -> int:
    """Stamp the colors at `vertex` with a new token, and return it. The last entry holds the counter."""
    marks[-1] += 1
    token: int = marks[-1]
    for slot in range(offsets[vertex], offsets[vertex + 1]):
        marks[slot_colors[slot]] = token
    return token


@inlined
def _defining(tree: _Tree, position: int) -> tuple[int, bool]:
    """A vertex w and a flag such that X at `position` is C(w), or its complement if the flag is set."""
    leaf = tree.leaf[position] if tree.leaf[position] >= 0 else position
    return tree.vertex[leaf], (tree.depth[leaf] - tree.depth[position]) & 1 == 1


@kernel
def _color_trees(
    adjacency: Adjacency,
    ends: Array,
    slot_colors: Array,
    max_degree: int,
    roots: Array,
    chords: Array,
    tree: _Tree,
    colors: Array,
    layers: Array,
    halves: Array,
) -> Array:
    offsets = adjacency.offsets
    palette = 2 * max_degree - 2
    marks, free = np.zeros(palette + 2, np.int64), np.empty(palette, np.int32)
    blocked = np.zeros(len(roots), np.bool_)
    blocked_count = 0
    for index in range(len(roots)):
        chord = chords[index]
        if chord >= 0:
            colors[chord], layers[chord] = _least_free(offsets, slot_colors, ends[chord], marks), 1
            _paint(adjacency, slot_colors, ends[chord], chord, colors[chord])
        size = _walk(adjacency, slot_colors, roots[index], tree)
        if size == 1:
            continue
        _pass_up(offsets, slot_colors, max_degree, tree, size, marks)
        if tree.leaf[0] >= 0 and chord >= 0:
            colors[chord] = _color_from_other_half(offsets, slot_colors, ends[chord, 0], tree, size, marks)
            _paint(adjacency, slot_colors, ends[chord], chord, colors[chord])
            _pass_up(offsets, slot_colors, max_degree, tree, size, marks)
        if tree.leaf[0] >= 0:
            vertex, flipped = _defining(tree, 0)
            token, column = _mark(offsets, slot_colors, vertex, marks), 0
            for color in range(1, palette + 1):
                if (marks[color] == token) != flipped:
                    halves[blocked_count, column] = color
                    column += 1
            blocked[index] = True
            blocked_count += 1
            continue
        _pass_down(offsets, slot_colors, tree, size, marks, free)
        for position in range(1, size):
            colors[tree.edge[position]], layers[tree.edge[position]] = tree.color[position], tree.depth[position]
    return blocked


@borrowing_kernel
def _walk(adjacency: Adjacency, slot_colors: Array, root: int, tree: _Tree) -> int:
    offsets, neighbors, edges = adjacency
    tree.vertex[0], tree.edge[0], tree.depth[0], tree.color[0] = root, -1, 0, 0
    position, size = 0, 1
    while position < size:
        look_ahead(offsets, slot_colors, tree.vertex, position, size)
        soon = offsets[tree.vertex[min(position + 8, size - 1)]]
        prefetch(neighbors, soon)
        prefetch(edges, soon)
        tree.first_child[position] = size
        vertex = tree.vertex[position]
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            if slot_colors[slot] == 0 and edges[slot] != tree.edge[position]:
                if size == len(offsets) - 1:
                    raise ValueError("the uncolored edges do not form a tree")
                tree.vertex[size], tree.edge[size] = neighbors[slot], edges[slot]
                tree.depth[size] = tree.depth[position] + 1
                size += 1
        position += 1
    tree.first_child[size] = size
    return size


@borrowing_kernel
def _pass_up(offsets: Array, slot_colors: Array, max_degree: int, tree: _Tree, size: int, marks: Array) -> None:
    """A vertex of degree Δ is rigid if its children all have one half as X, and it shows no color of that."""
    for position in range(size - 1, -1, -1):
        vertex, first, last = tree.vertex[position], tree.first_child[position], tree.first_child[position + 1]
        rigid = offsets[vertex + 1] - offsets[vertex] == max_degree
        for child in range(first, last):
            rigid = rigid and tree.leaf[child] >= 0
        if rigid and first < last:
            model, flipped = _defining(tree, first)
            token = _mark(offsets, slot_colors, model, marks)
            for child in range(first, last):
                # The first child is the model, so its turn tests the vertex's own colors.
                shown, outside = (vertex, True) if child == first else _defining(tree, child)
                for slot in range(offsets[shown], offsets[shown + 1]):
                    if slot_colors[slot] and ((marks[slot_colors[slot]] == token) != flipped) == outside:
                        rigid = False
        tree.leaf[position] = -1 if not rigid else position if first == last else tree.leaf[first]


@borrowing_kernel
def _pass_down(offsets: Array, slot_colors: Array, tree: _Tree, size: int, marks: Array, free: Array) -> None:
    """Give the d children of each vertex distinct colors outside their X.

    Each has d−1 to choose from, so only the last can get stuck. Then an earlier one trades with it.
    """
    for position in range(size):
        look_ahead(offsets, slot_colors, tree.vertex, tree.first_child[position], size)
        first, last = tree.first_child[position], tree.first_child[position + 1]
        if first == last:
            continue
        needed = 0
        for child in range(first, last):
            needed = max(needed, last - first + offsets[tree.vertex[child] + 1] - offsets[tree.vertex[child]])
        token = _mark(offsets, slot_colors, tree.vertex[position], marks)
        marks[tree.color[position]] = token
        front = count = 0
        for color in range(1, len(free) + 1):
            if marks[color] != token:
                free[count] = color
                count += 1
                if count == needed:
                    break
        for turn in range(2 * (last - first) - 1):
            child = first + turn % (last - first)
            shown, flipped = _defining(tree, child)
            token, choice = _mark(offsets, slot_colors, shown, marks), front
            while choice < count and (marks[free[choice]] == token) != flipped:
                choice += 1
            if choice < count:
                if turn >= last - first:
                    tree.color[last - 1] = tree.color[child]
                tree.color[child], free[choice] = free[choice], free[front]
                front += 1
                if front == last - first:
                    break


@borrowing_kernel
def _least_free(offsets: Array, slot_colors: Array, ends: Array, marks: Array) -> int:
    first_token = marks[-1] + 1
    for end in ends:
        _mark(offsets, slot_colors, end, marks)
    color = 1
    while marks[color] >= first_token:
        color += 1
    return color


@borrowing_kernel
def _paint(adjacency: Adjacency, slot_colors: Array, ends: Array, edge: int, color: int) -> None:
    for end in ends:
        for slot in range(adjacency.offsets[end], adjacency.offsets[end + 1]):
            if adjacency.edges[slot] == edge:
                slot_colors[slot] = color


@borrowing_kernel
def _color_from_other_half(offsets: Array, slot_colors: Array, end: int, tree: _Tree, size: int, marks: Array) -> int:
    """A color for a blocked tree's chord that unblocks it: one shown on the side opposite the chord's `end`.

    If no vertex there shows a color, a third leaf pins the halves, and any color of the other half serves.
    """
    home = 0
    while tree.vertex[home] != end:
        home += 1
    for position in range(size):
        if (tree.depth[position] - tree.depth[home]) & 1:
            for slot in range(offsets[tree.vertex[position]], offsets[tree.vertex[position] + 1]):
                if slot_colors[slot]:
                    return int(slot_colors[slot])
    shown, flipped = _defining(tree, home)
    token, color = _mark(offsets, slot_colors, shown, marks), 1
    while (marks[color] == token) != flipped:
        color += 1
    return color
