"""A random walk over proper partial colorings, by Kempe chains. It leaves fixed edges alone.

It is a heuristic, except on a bipartite multigraph with no fixed edge, where Kőnig's argument shows that it ends.
"""

from typing import NamedTuple

from reducer.arrays import Array
from reducer.kernel import borrowing_kernel
from reducer.primitives import next_random
from verifier.engines.quick.tables import (
    MOST_COLORS_IN_A_WORD,
    Tables,
    edge_at,
    erase,
    fill,
    missing_at_both,
    paint,
    swap_chain,
)

GAVE_UP, SOLVED, PAUSED = range(3)


class Progress(NamedTuple):
    outcome: int
    patience: int
    """How many more tries may fail."""
    colored: int
    """How many edges this call has colored."""


@borrowing_kernel
def walk(
    tables: Tables, order: int, ends: Array, fixed: Array, colors: Array, palette: int, patience: int, steps: int
) -> Progress:
    """Color one edge after another, until `patience` tries have failed or `steps` are used."""
    if not fill(tables, order, ends, colors, palette):
        return Progress(GAVE_UP, 0, 0)
    random = patience + 1
    colored = 0
    for first in range(len(ends)):
        edge = first
        while colors[edge] == 0:
            # Each choice of a try takes its own bits of one random word.
            random = next_random(random)
            side = random >> 20 & 1
            start_at_u = _below(palette, random >> 21)
            start_at_v = _below(palette, random >> 44)
            changes_what_u_lacks = random >> 41 & 7 < 3
            u, v = ends[edge, side], ends[edge, 1 - side]

            # A color that is free at both ends will do. In a large palette, a random start finds one sooner.
            start = 0 if palette <= MOST_COLORS_IN_A_WORD else start_at_v
            color = missing_at_both(tables, colors, u, v, palette, start)
            if not color:
                if steps < 0:
                    return Progress(PAUSED, patience, colored)

                # Swap along a chain from v, so that a color which u lacks is missing there too.
                color = missing_at_both(tables, colors, u, u, palette, start_at_u)
                v_lacks = missing_at_both(tables, colors, v, v, palette, start_at_v)
                length = swap_chain(tables, ends, fixed, colors, v, color, v_lacks, u)
                steps -= abs(length) + palette

                # If the chain cannot be swapped, change something at random, and try again.
                if length < 0:
                    tables.last_trouble[u] = tables.last_trouble[v] = colored
                    patience -= 1
                    if patience < 0:
                        return Progress(GAVE_UP, 0, colored)
                    if changes_what_u_lacks:
                        steps -= abs(swap_chain(tables, ends, fixed, colors, u, start_at_v + 1, color, -1))
                    else:
                        edge = _take_color(tables, ends, fixed, colors, edge, edge_at(tables, colors, v, color))
                    continue
            paint(tables, ends, colors, edge, color)
            colored += 1
    return Progress(SOLVED, patience, colored)


def _below(bound: int, bits: int) -> int:
    """A number from 0 to bound − 1, from the lowest 20 random bits."""
    return (bits & 0xFFFFF) * int(bound) >> 20


def _take_color(tables: Tables, ends: Array, fixed: Array, colors: Array, edge: int, neighbor: int) -> int:
    """Move a neighbor's color to the edge, unless it is fixed. Returns the one of the two that is now uncolored."""
    if fixed[neighbor]:
        return edge
    erase(tables, ends, colors, neighbor)
    paint(tables, ends, colors, edge, colors[neighbor])
    colors[neighbor] = 0
    return neighbor
