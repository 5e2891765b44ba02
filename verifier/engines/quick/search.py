"""Backtracking for small instances: always the edge with the fewest colors left."""

import numpy as np

from reducer.graph import Array
from reducer.kernel import kernel

MOST_EDGES = 400


@kernel
def search(order: int, ends: Array, colors: Array, allowed: Array, steps: int) -> bool:
    """Whether it completes `colors` within `steps`. Bit c of `allowed` lets an edge have color c."""
    used, waiting = np.zeros(order, np.int64), np.flatnonzero(colors == 0)
    for edge in range(len(ends)):
        for side in range(2):
            used[ends[edge, side]] |= 1 << colors[edge]
    untried, chosen = np.zeros(len(waiting) + 1, np.int64), np.zeros(len(waiting) + 1, np.int64)
    depth = 0
    while 0 <= depth < len(waiting) and steps > 0:
        if not chosen[depth]:
            fewest, best = 64, depth
            for position in range(depth, len(waiting)):
                edge = waiting[position]
                rest = free = allowed[edge] & ~(used[ends[edge, 0]] | used[ends[edge, 1]])
                count = 0
                while rest and count < fewest:
                    rest, count = rest & (rest - 1), count + 1
                if count < fewest:
                    fewest, best, untried[depth] = count, position, free
            waiting[depth], waiting[best] = waiting[best], waiting[depth]
            steps -= len(waiting) - depth
        following = untried[depth] & -untried[depth]
        for side in range(2):
            used[ends[waiting[depth], side]] ^= chosen[depth] ^ following
        untried[depth], chosen[depth] = untried[depth] ^ following, following
        depth += 1 if following else -1
    if depth < len(waiting):
        return False
    for position in range(depth):
        colors[waiting[position]] = round(np.log2(chosen[position]))
    return True
