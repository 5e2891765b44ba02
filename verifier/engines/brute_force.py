"""Plain backtracking, which knows nothing of the theorems that it judges."""

from collections.abc import Collection, Iterable, Sequence

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel, stop_interpreting

MAX_PALETTE = 62


def completions_exist(edges: Iterable[Sequence[int]], shown: Array, palette: int) -> Array:
    """For each row of `shown`: can the edges be colored, where bit c−1 of shown[v] bans color c at v?"""
    if palette > MAX_PALETTE:
        raise ValueError(f"brute force handles at most {MAX_PALETTE} colors")
    stop_interpreting()  # The search takes exponential time.
    return _backtrack(np.array(list(edges), np.int64).reshape(-1, 2), np.array(shown, np.int64), (1 << palette) - 1)


def can_complete(
    order: int, uncolored: Iterable[Sequence[int]], coloring: Iterable[Sequence[int]], palette: int
) -> bool:
    shown = [0] * order
    for u, v, color in coloring:
        shown[u] |= 1 << color - 1
        shown[v] |= 1 << color - 1
    return bool(completions_exist(uncolored, np.array([shown]), palette)[0])


def has_distinct_representatives(sets: Sequence[Collection[object]], taken: frozenset[object] = frozenset()) -> bool:
    return not sets or any(has_distinct_representatives(sets[1:], taken | {item}) for item in set(sets[0]) - taken)


@kernel
def _backtrack(edges: Array, shown: Array, every_color: int) -> Array:
    exists = np.zeros(len(shown), np.bool_)
    # For each edge, the bit of its present color, or 0.
    chosen = np.zeros(len(edges) + 1, np.int64)
    for row in range(len(shown)):
        depth = 0
        chosen[:] = 0
        while 0 <= depth < len(edges):
            u, v = edges[depth, 0], edges[depth, 1]
            # Take the edge's last color back, and give it the least free one above that.
            last = chosen[depth]
            shown[row, u] ^= last
            shown[row, v] ^= last
            above_the_last = -2 * last if last else -1
            untried = every_color & ~(shown[row, u] | shown[row, v]) & above_the_last
            chosen[depth] = untried & -untried
            shown[row, u] |= chosen[depth]
            shown[row, v] |= chosen[depth]
            depth += 1 if untried else -1
        exists[row] = depth == len(edges)
    return exists
