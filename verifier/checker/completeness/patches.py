"""A list of the patches on one shape, up to renaming colors. Bit c of masks[i, v] says that v shows color c.

A patch is known by the set of vertices that hold each color, read as a binary number. Renaming sorts those numbers.
"""

import functools
import math

import numpy as np

from verifier.checker.certificate import Array, require
from verifier.checker.completeness.burnside import CycleType, count_classes


class PatchList:
    """Vertex v shows at most `rooms[v]` colors, or just so many if `full`. The patches must increase."""

    def __init__(self, rooms: tuple[int, ...], palette: int, full: bool) -> None:
        self._rooms = rooms
        self._palette = palette
        self._is_full = full
        self._last = np.zeros((len(rooms), 0), np.int64)
        self._listed = 0

    def add(self, masks: Array) -> None:
        at_vertices = np.concatenate([self._last, masks.T], axis=1, dtype=np.int64)
        require(not (at_vertices >> self._palette).any(), "a listed patch has a color outside its palette")
        shown, rooms = np.bitwise_count(at_vertices), np.array(self._rooms, np.uint8)[:, None]
        fits = shown == rooms if self._is_full else shown <= rooms
        require(fits.all(), "a listed patch shows a wrong number of colors at a vertex")

        at_vertices = at_vertices.astype(np.min_scalar_type((1 << self._palette) - 1))
        is_below_next, _ = _compare_holders(at_vertices, at_vertices >> 1)
        require(not is_below_next.any(), "the colors of a listed patch are not sorted")
        grows, differs = _compare_holders(at_vertices[:, :-1], at_vertices[:, 1:])
        first_that_differs = differs & ~(differs - 1)
        require((grows & first_that_differs).all(), "a patch is listed twice, or out of its order")
        self._last = at_vertices[:, -1:]
        self._listed += len(masks)

    def require_whole(self) -> None:
        count = count_patches(self._rooms, self._palette, self._is_full)
        require(self._listed == count, f"{self._listed:,} patches were listed on a shape that has {count:,}")


def _compare_holders(these: Array, those: Array) -> tuple[Array, Array]:
    """As masks of colors: where the holders in `these` are a smaller number, and where the two differ at all."""
    is_less, differs = np.zeros((2, these.shape[1]), these.dtype)
    for ours, theirs in zip(these[::-1], those[::-1], strict=True):
        is_less |= ~differs & ~ours & theirs
        differs |= ours ^ theirs
    return is_less, differs


@functools.cache
def count_patches(rooms: tuple[int, ...], palette: int, full: bool) -> int:
    def count_unchanged(lengths: CycleType) -> int:
        # By size: the sets of colors that are made of whole cycles.
        sets = [1] + [0] * max(rooms)
        for length in lengths:
            for size in range(max(rooms), length - 1, -1):
                sets[size] += sets[size - length]
        return math.prod(sets[room] if full else sum(sets[: room + 1]) for room in rooms)

    return count_classes(palette, count_unchanged)
