"""The obstruction theorem as an algorithm: color each uncolored tree, or show that it is blocked.

X(v) is the set of colors that v's parent edge must avoid for v's subtree to be completed. It is C(v), unless
v is *rigid*: then it is one half of the palette, namely C at a leaf below v or the complement of that.
"""

from typing import NamedTuple

import numpy as np

from reducer.adjacency import Adjacency
from reducer.arrays import Array
from reducer.graph import Graph
from reducer.kernel import borrowing_kernel
from reducer.primitives import prefetch, push

_MOST_COLORS_IN_A_WORD = 62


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
    """The present tree. Each array is indexed by position in breadth-first order."""

    vertex: Array
    edge: Array
    """The one to the parent."""
    depth: Array
    first_child: Array
    """The children of position i are from `first_child[i]` up to `first_child[i + 1]`."""
    leaf: Array
    """For a rigid vertex, the position of a leaf that gives its half; otherwise −1."""
    color: Array
    """Of the edge to the parent."""
    word: Array
    """C at the vertex, with bit c set for color c, if the palette fits in a word."""


class _Shown(NamedTuple):
    """The sets C(v). One that does not fit in a word is stamped into `marks`, so that a color is looked up at once."""

    offsets: Array
    slot_colors: Array
    """The color of the edge in each slot of the adjacency arrays."""
    marks: Array
    """For each color, the last token that it was stamped with. One more entry counts the tokens."""
    fits_in_a_word: bool


class _ColorSet(NamedTuple):
    """C at some vertex, or its complement. If it is stamped, it lasts only until the next one is."""

    word_or_token: int
    is_complement: bool


def color_trees(graph: Graph, colors: Array, max_degree: int, roots: Array, chords: Array) -> Completion:
    """Complete `colors` with 2Δ−2 colors, for Δ ≥ 3, in linear time.

    The uncolored edges must form one tree at each root, plus at most the one more edge in `chords` (or −1).
    """
    palette = 2 * max_degree - 2
    adjacency = graph.adjacency
    marks = np.zeros(palette + 2, np.int64)
    shown = _Shown(adjacency.offsets, colors.take(adjacency.edges), marks, bool(palette <= _MOST_COLORS_IN_A_WORD))
    tree = _Tree._make([*np.empty((len(_Tree._fields) - 1, graph.n + 1), np.int32), np.empty(graph.n, np.int64)])
    free = np.empty(palette, np.int32)
    # A blocked tree has two leaves of degree Δ, so their number times Δ is at most m.
    most_blocked = min(len(roots), graph.m // max_degree + 1)
    room = Completion(
        colors=colors.copy(),
        layers=np.zeros(graph.m, np.int32),
        blocked=np.empty(most_blocked, np.int32),
        halves=np.empty((most_blocked, max_degree - 1), np.int32),
    )
    roots, chords = roots.astype(np.int32), chords.astype(np.int32)
    count = _color_trees(adjacency, graph.edges, max_degree, roots, chords, shown, tree, free, room)
    return room._replace(blocked=room.blocked[:count].copy(), halves=room.halves[:count].copy())


@borrowing_kernel
def _color_trees(
    adjacency: Adjacency,
    ends: Array,
    max_degree: int,
    roots: Array,
    chords: Array,
    shown: _Shown,
    tree: _Tree,
    free: Array,
    completion: Completion,
) -> int:
    """Returns the number of blocked trees."""
    colors, layers, blocked, halves = completion
    count = 0
    for index, chord in enumerate(chords):
        # The chord is colored first, which leaves a tree.
        if chord >= 0:
            colors[chord] = _least_free(shown, ends[chord])
            layers[chord] = 1
            _paint(adjacency, shown, ends[chord], chord, colors[chord])
        size = _walk(adjacency, shown.slot_colors, roots[index], tree)
        if size == 1:
            continue

        # A tree is blocked just if its root is rigid. Another color for the chord always mends that.
        _pass_up(shown, max_degree, tree, size)
        if tree.leaf[0] >= 0 and chord >= 0:
            colors[chord] = _color_from_other_half(shown, ends[chord, 0], tree, size)
            _paint(adjacency, shown, ends[chord], chord, colors[chord])
            _walk(adjacency, shown.slot_colors, roots[index], tree)  # The words at its ends have changed.
            _pass_up(shown, max_degree, tree, size)
        if tree.leaf[0] >= 0:
            _write_half(shown, tree, halves[count])
            count = push(blocked, count, index)
            continue

        for position in range(size):
            prefetch(colors, tree.edge[position])
            prefetch(layers, tree.edge[position])
            if tree.first_child[position] < tree.first_child[position + 1]:
                _color_children(shown, tree, position, free)
        for position in range(1, size):
            colors[tree.edge[position]] = tree.color[position]
            layers[tree.edge[position]] = tree.depth[position]
    return count


def _mark(shown: _Shown, vertex: int) -> int:
    """Stamp the colors at `vertex` with a new token, and return it."""
    shown.marks[-1] += 1
    token: int = shown.marks[-1]
    for slot in range(shown.offsets[vertex], shown.offsets[vertex + 1]):
        shown.marks[shown.slot_colors[slot]] = token
    return token


def _shown_at(shown: _Shown, tree: _Tree, position: int, is_complement: bool) -> _ColorSet:
    if shown.fits_in_a_word:
        return _ColorSet(tree.word[position], is_complement)
    return _ColorSet(_mark(shown, tree.vertex[position]), is_complement)


def _contains(shown: _Shown, colors: _ColorSet, color: int) -> bool:
    if shown.fits_in_a_word:
        return bool(colors.word_or_token >> color & 1) != colors.is_complement
    return bool(shown.marks[color] == colors.word_or_token) != colors.is_complement


def _defining(tree: _Tree, position: int) -> tuple[int, bool]:
    """The position of a vertex w, and a flag such that X here is C(w), or its complement if the flag is set."""
    leaf = tree.leaf[position] if tree.leaf[position] >= 0 else position
    return leaf, (tree.depth[leaf] - tree.depth[position]) & 1 == 1


def _avoided(shown: _Shown, tree: _Tree, position: int) -> _ColorSet:
    """The set X."""
    leaf, is_complement = _defining(tree, position)
    return _shown_at(shown, tree, leaf, is_complement)


def _degree(shown: _Shown, vertex: int) -> int:
    return int(shown.offsets[vertex + 1] - shown.offsets[vertex])


def _walk(adjacency: Adjacency, slot_colors: Array, root: int, tree: _Tree) -> int:
    """Lay out the tree of uncolored edges at the root, and return its size."""
    offsets, neighbors, edges = adjacency
    tree.edge[0] = -1
    tree.depth[0] = tree.color[0] = 0
    size = push(tree.vertex, 0, root)
    position = prefetched = 0
    while position < size:
        while prefetched < min(position + 12, size):
            soon = offsets[tree.vertex[prefetched]]
            prefetch(slot_colors, soon)
            prefetch(neighbors, soon)
            prefetch(edges, soon)
            prefetched += 1

        tree.first_child[position] = size
        vertex = tree.vertex[position]
        word = 0
        for slot in range(offsets[vertex], offsets[vertex + 1]):
            word |= 1 << min(int(slot_colors[slot]), _MOST_COLORS_IN_A_WORD)
            if slot_colors[slot] == 0 and edges[slot] != tree.edge[position]:
                if size == len(offsets) - 1:
                    raise ValueError("the uncolored edges do not form a tree")
                prefetch(offsets, neighbors[slot])
                tree.edge[size] = edges[slot]
                tree.depth[size] = tree.depth[position] + 1
                size = push(tree.vertex, size, neighbors[slot])
        tree.word[position] = word
        position += 1
    tree.first_child[size] = size
    return size


def _pass_up(shown: _Shown, max_degree: int, tree: _Tree, size: int) -> None:
    """A vertex of degree Δ is rigid if its children all have one half as X, and it shows no color of that."""
    for position in range(size - 1, -1, -1):
        first, last = tree.first_child[position], tree.first_child[position + 1]
        if _degree(shown, tree.vertex[position]) != max_degree:
            tree.leaf[position] = -1
        elif first == last:
            tree.leaf[position] = position
        else:
            tree.leaf[position] = tree.leaf[first] if _children_pin_a_half(shown, tree, position) else -1


def _children_pin_a_half(shown: _Shown, tree: _Tree, position: int) -> bool:
    first, last = tree.first_child[position], tree.first_child[position + 1]
    for child in range(first, last):
        if tree.leaf[child] < 0:
            return False
    half = _avoided(shown, tree, first)
    for child in range(first + 1, last):
        leaf, is_complement = _defining(tree, child)
        if not _shows_only(shown, tree.vertex[leaf], half, not is_complement):
            return False
    return _shows_only(shown, tree.vertex[position], half, False)


def _shows_only(shown: _Shown, vertex: int, half: _ColorSet, inside: bool) -> bool:
    """Whether all colors at the vertex are inside the half, or else all outside it."""
    for slot in range(shown.offsets[vertex], shown.offsets[vertex + 1]):
        color = shown.slot_colors[slot]
        if color and _contains(shown, half, color) != inside:
            return False
    return True


def _color_children(shown: _Shown, tree: _Tree, position: int, free: Array) -> None:
    """Give the d children of a vertex distinct colors outside their X.

    Each has d−1 to choose from, so only the last can get stuck. Then an earlier one trades with it.
    """
    first, last = tree.first_child[position], tree.first_child[position + 1]
    count = _list_free_colors(shown, tree, position, free)
    for child in range(first, last):
        color = _take(shown, tree, child, free, child - first, count)
        tree.color[child] = color
    if not color:
        for child in range(first, last - 1):
            color = _take(shown, tree, child, free, last - 1 - first, count)
            if color:
                tree.color[last - 1] = tree.color[child]
                tree.color[child] = color
                return


def _list_free_colors(shown: _Shown, tree: _Tree, position: int, free: Array) -> int:
    """The least colors that a vertex lacks, as many as its children can need. Returns their number."""
    first, last = tree.first_child[position], tree.first_child[position + 1]
    needed = 0
    for child in range(first, last):
        needed = max(needed, last - first + _degree(shown, tree.vertex[child]))
    lacking = _shown_at(shown, tree, position, True)
    count = 0
    for color in range(1, len(free) + 1):
        # Each color is written, and only a free one is kept. A branch here would be hard to predict.
        free[count] = color
        count += int(_contains(shown, lacking, color) & (color != tree.color[position]))
        if count == needed:
            break
    return count


def _take(shown: _Shown, tree: _Tree, child: int, free: Array, front: int, count: int) -> int:
    """The first color of `free[front:count]` outside the child's X, or 0. The rest then start at `front + 1`."""
    avoided = _avoided(shown, tree, child)
    for choice in range(front, count):
        color = int(free[choice])
        if not _contains(shown, avoided, color):
            free[choice] = free[front]
            return color
    return 0


@borrowing_kernel
def _write_half(shown: _Shown, tree: _Tree, half: Array) -> None:
    """X at the root of a blocked tree."""
    avoided = _avoided(shown, tree, 0)
    size = 0
    for color in range(1, 2 * len(half) + 1):
        if _contains(shown, avoided, color):
            size = push(half, size, color)


@borrowing_kernel
def _least_free(shown: _Shown, ends: Array) -> int:
    first_token = _mark(shown, ends[0])
    _mark(shown, ends[1])
    color = 1
    while shown.marks[color] >= first_token:
        color += 1
    return color


@borrowing_kernel
def _paint(adjacency: Adjacency, shown: _Shown, ends: Array, edge: int, color: int) -> None:
    for end in ends:
        for slot in range(adjacency.offsets[end], adjacency.offsets[end + 1]):
            if adjacency.edges[slot] == edge:
                shown.slot_colors[slot] = color


@borrowing_kernel
def _color_from_other_half(shown: _Shown, end: int, tree: _Tree, size: int) -> int:
    """A color for a blocked tree's chord that unblocks it: one shown on the side opposite the chord's `end`.

    If no vertex there shows a color, a third leaf pins the halves, and any color of the other half serves.
    """
    home = 0
    while tree.vertex[home] != end:
        home += 1
    for position in range(size):
        if (tree.depth[position] - tree.depth[home]) & 1:
            for slot in range(shown.offsets[tree.vertex[position]], shown.offsets[tree.vertex[position] + 1]):
                if shown.slot_colors[slot]:
                    return int(shown.slot_colors[slot])
    avoided = _avoided(shown, tree, home)
    color = 1
    while _contains(shown, avoided, color):
        color += 1
    return color
