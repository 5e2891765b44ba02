"""Backtracking for small instances: always the edge with the fewest colors left.

A set of colors is a word, in which bit c stands for color c.
"""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import trailing_zeros

MOST_EDGES = 400


class _Search(NamedTuple):
    ends: Array
    allowed: Array
    """For each edge, the colors of its list."""
    shown: Array
    """For each vertex, the colors on its edges so far."""
    waiting: Array
    """The uncolored edges. Those before the present depth have a color by now, in this order."""
    chosen: Array
    """For each depth, the color that its edge has at present, if any."""
    untried: Array
    """For each depth, the colors that its edge has yet to try."""


@kernel
def search(order: int, ends: Array, colors: Array, allowed: Array, steps: int) -> bool:
    """Whether it completes `colors` within `steps`. `allowed` has the colors that each edge may take."""
    waiting = np.flatnonzero(colors == 0)
    chosen = np.zeros(len(waiting), np.int64)
    untried = np.zeros(len(waiting), np.int64)
    state = _Search(ends, allowed, np.zeros(order, np.int64), waiting, chosen, untried)
    for edge in range(len(ends)):
        for side in range(2):
            state.shown[ends[edge, side]] |= 1 << int(colors[edge])

    depth = 0
    while 0 <= depth < len(waiting) and steps > 0:
        if not chosen[depth]:
            _choose_an_edge(state, depth)
            steps -= len(waiting) - depth
        depth += 1 if _try_the_next_color(state, depth) else -1
    if depth < len(waiting):
        return False
    for position in range(depth):
        colors[waiting[position]] = trailing_zeros(chosen[position])
    return True


def _choose_an_edge(state: _Search, depth: int) -> None:
    """Move the first waiting edge with the fewest free colors to this depth."""
    waiting = state.waiting
    fewest = 64
    best = depth
    for position in range(depth, len(waiting)):
        edge = waiting[position]
        free = state.allowed[edge] & ~(state.shown[state.ends[edge, 0]] | state.shown[state.ends[edge, 1]])
        count = _count_up_to(free, fewest)
        if count < fewest:
            fewest = count
            best = position
            state.untried[depth] = free
    waiting[depth], waiting[best] = waiting[best], waiting[depth]


def _count_up_to(colors: int, most: int) -> int:
    count = 0
    while colors and count < most:
        colors &= colors - 1
        count += 1
    return count


def _try_the_next_color(state: _Search, depth: int) -> bool:
    """Recolor the edge at this depth. If it has tried all its colors, uncolor it and return False."""
    following = state.untried[depth] & -state.untried[depth]
    for side in range(2):
        state.shown[state.ends[state.waiting[depth], side]] ^= state.chosen[depth] ^ following
    state.untried[depth] ^= following
    state.chosen[depth] = following
    return bool(following)
