"""Tell graphs apart: nearly all by a quick invariant, most of the rest by a slower one, and the last ones exactly.

Graphs that differ in an invariant are not isomorphic. So a weak hash costs time, and never a wrong verdict.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from verifier.checker.certificate import Array

MOST_VERTICES = 32
"""A vertex's neighbors are the bits of one word."""
_GRAPHS_AT_A_TIME = 1024
"""So that the arrays stay in the processor's cache."""
_ODD_32, _ODD_64 = np.uint32(0x9E3779B1), np.uint64(0x9E3779B97F4A7C15)
_BITS_OF_A_FACTOR = 23
"""A sum of 32 products of two such numbers is exact in floating point."""


def neighbor_sets(matrices: Array) -> Array:
    """`matrices[u, v, i]` is the number of edges uv in graph i. Bit v of the result's [u, i] is set if there is one."""
    bit_of_vertex = np.uint32(1) << np.arange(len(matrices), dtype=np.uint32)
    sets: Array = np.einsum("uvi,v->ui", matrices > 0, bit_of_vertex)
    return sets


def quick_invariants(matrices: Array) -> Array:
    """One word for each graph, from two rounds of color refinement that also sees common neighbors."""
    neighbors = neighbor_sets(matrices)
    invariants = np.empty(matrices.shape[2], np.uint64)
    for start in range(0, len(invariants), _GRAPHS_AT_A_TIME):
        block = slice(start, start + _GRAPHS_AT_A_TIME)
        common = np.bitwise_count(neighbors[:, None, block] & neighbors[None, :, block])
        pairs = _mixed(matrices[..., block] * np.uint32(MOST_VERTICES) + common)
        vertices = _mixed(pairs.sum(axis=0, dtype=np.uint32))
        for _ in range(2):
            vertices = _mixed(vertices + np.einsum("uvi,ui->vi", pairs, vertices))
        invariants[block] = _mixed(vertices.astype(np.uint64)).sum(axis=0)
    return invariants


def slow_invariants(matrices: Array) -> Array:
    """One word for each graph, from a refinement of the pairs of vertices. It sees distances and cycles."""
    invariants: Array = _refined_pairs(_first_colors(matrices)).sum(axis=(1, 2))
    return invariants


def find_isomorphic_pair(matrices: Array) -> tuple[int, int] | None:
    """The positions of two isomorphic graphs, if there are any. This is exact."""
    colors = _first_colors(matrices)
    for one, other in itertools.combinations(range(len(colors)), 2):
        for ours, theirs in _candidate_maps(colors[[one, other]]):
            if np.array_equal(matrices[..., one][np.ix_(ours, ours)], matrices[..., other][np.ix_(theirs, theirs)]):
                return one, other
    return None


def _candidate_maps(colors: Array) -> Iterator[Array]:
    """Orders of the vertices of two graphs, among which is each isomorphism that keeps the colors of the pairs."""
    colors = _refined_pairs(colors)
    ours, theirs = np.diagonal(colors, axis1=1, axis2=2)
    if sorted(ours) != sorted(theirs):
        return
    shared = [vertex for vertex, color in enumerate(ours) if np.count_nonzero(ours == color) > 1]
    if not shared:
        yield np.argsort([ours, theirs])
        return

    # Give one vertex a color of its own, and try each vertex that could be its image.
    vertex = shared[0]
    fresh = next(color for color in range(len(ours) + 1) if color not in ours)
    for image in np.flatnonzero(theirs == ours[vertex]):
        marked = colors.copy()
        marked[0, vertex, vertex] = marked[1, image, image] = fresh
        yield from _candidate_maps(marked)


def _first_colors(matrices: Array) -> Array:
    """For each graph a matrix, with a color for each pair of vertices. A vertex's own color is on the diagonal."""
    return 2 * np.moveaxis(matrices, 2, 0).astype(np.uint64, order="C") + np.eye(len(matrices), dtype=np.uint64)


def _refined_pairs(colors: Array) -> Array:
    """The new color of uv is a hash of its old one and of the colors of uw and wv, for all w."""
    for _ in range(colors.shape[1].bit_length()):
        colors = _mixed(colors)
        left = (colors >> np.uint64(64 - _BITS_OF_A_FACTOR)).astype(np.float64)
        right = (colors % np.uint64(1 << _BITS_OF_A_FACTOR)).astype(np.float64)
        colors += (left @ right).astype(np.uint64)
    return _mixed(colors)


def _mixed(words: Array) -> Array:
    """A hash of each word, of the same width."""
    odd = _ODD_64 if words.itemsize == 8 else _ODD_32
    words = words + odd
    words *= odd
    words ^= words >> (4 * words.itemsize)
    words *= odd
    words ^= words >> (3 * words.itemsize)
    return words
