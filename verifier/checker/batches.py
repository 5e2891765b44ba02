"""The colorings of many small graphs at once."""

import numpy as np

from verifier.checker.certificate import Array, forbid, require

_EXACT_BITS = 45


def check_colorings(order: int, sizes: Array, pairs: Array, palettes: Array, partial: Array, colors: Array) -> Array:
    """Graph i has the next `sizes[i]` edges. Their colors must be proper, within its palette, and keep those of
    `partial` that are not 0. Returns the degrees, in one row for each graph.
    """
    require(len(partial) == len(pairs), "batch: there is not one given color for each edge")
    degrees = _check_proper(order, sizes, pairs, colors)
    forbid(colors > palettes.repeat(sizes), lambda e: f"batch: edge {e} has no color of its palette")
    forbid((partial != 0) & (partial != colors), lambda e: f"batch: edge {e} has lost its given color")
    return degrees


def check_class_1(order: int, sizes: Array, pairs: Array, colors: Array) -> None:
    """Each graph's colors must be proper, and no more than its maximum degree, which is found here."""
    max_degrees = np.ascontiguousarray(_check_proper(order, sizes, pairs, colors).T).max(axis=0, initial=0)
    forbid(colors > max_degrees.repeat(sizes), lambda e: f"batch: the color of edge {e} is above its graph's Δ")


def check_overfull(order: int, sizes: Array, pairs: Array) -> None:
    """Each graph must have more edges than Δ matchings can hold, and so be of class 2."""
    forbid(sizes <= _max_degrees(order, sizes, pairs) * (order // 2), lambda i: f"batch: graph {i} is not overfull")


def check_deletions(order: int, sizes: Array, pairs: Array, is_deleted: Array, colors: Array) -> None:
    """For each marked edge in turn, `colors` must color the rest of its graph with that graph's Δ colors."""
    require(len(is_deleted) == len(pairs), "batch: there is not one mark for each edge")
    deleted = np.flatnonzero(is_deleted)
    graph_of = np.arange(len(sizes)).repeat(sizes)[deleted]
    left = sizes[graph_of] - 1
    # The edges of each graph from its first on, with those from the deleted one on moved up by one.
    edges = np.arange(left.sum()) + ((sizes.cumsum() - sizes)[graph_of] - (left.cumsum() - left)).repeat(left)
    edges += edges >= deleted.repeat(left)
    palettes = _max_degrees(order, sizes, pairs)[graph_of]
    check_colorings(order, left, pairs.take(edges, axis=0), palettes, np.zeros_like(colors, shape=len(edges)), colors)


def _max_degrees(order: int, sizes: Array, pairs: Array) -> Array:
    require(len(pairs) == sizes.sum(), "batch: its graphs do not have the edges that are given")
    require(pairs.min(initial=0) >= 0 and pairs.max(initial=-1) < order, "batch: an edge leaves its graph")
    ends = pairs + (np.arange(len(sizes)) * order).repeat(sizes)[:, None]
    degrees: Array = np.bincount(ends.ravel(), minlength=len(sizes) * order).reshape(len(sizes), order)
    return degrees.max(axis=1, initial=0)  # type: ignore[no-any-return]


def _check_proper(order: int, sizes: Array, pairs: Array, colors: Array) -> Array:
    require(len(pairs) == len(colors) == sizes.sum(), "batch: there is not one color for each edge")
    require(pairs.min(initial=0) >= 0 and pairs.max(initial=-1) < order, "batch: an edge leaves its graph")
    forbid(colors < 1, lambda e: f"batch: edge {e} has no color of its palette")
    firsts, vertices = (np.arange(len(sizes)) * order).repeat(sizes), len(sizes) * order
    u, v = pairs[:, 0] + firsts, pairs[:, 1] + firsts
    degrees: Array = np.bincount(u, minlength=vertices) + np.bincount(v, minlength=vertices)
    if (width := int(colors.max(initial=0)) + 1) <= _EXACT_BITS and degrees.max(initial=0) < width:
        # Powers of 2 add up to a number with as many bits set just if no two are the same.
        bits = (2.0 ** np.arange(width)).take(colors)
        distinct = np.bitwise_count((np.bincount(u, bits, vertices) + np.bincount(v, bits, vertices)).astype(np.int64))
    else:
        distinct = np.bincount(np.unique([u * width + colors, v * width + colors]) // width, minlength=vertices)
    forbid(distinct != degrees, lambda at: f"batch: in graph {at // order}, a color repeats at vertex {at % order}")
    return degrees.reshape(len(sizes), order)
