"""A random walk over proper partial colorings, by Kempe chains. It leaves fixed edges alone.

It is a heuristic, except on a bipartite multigraph with no fixed edge, where Kőnig's argument shows that it ends.
"""

from reducer.graph import Array
from reducer.kernel import borrowing_kernel
from verifier.engines.quick.tables import (
    MOST_COLORS_IN_A_WORD,
    Tables,
    edge_at,
    enter,
    fill,
    missing_at_both,
    swap_chain,
)

GAVE_UP, SOLVED, PAUSED = range(3)


@borrowing_kernel
def walk(
    tables: Tables, order: int, ends: Array, fixed: Array, colors: Array, palette: int, patience: int, steps: int
) -> tuple[int, int, int]:
    """Go on until `patience` tries have failed or `steps` are used.

    Returns how it ended, the patience left, and how many edges it has colored.
    """
    if not fill(tables, order, ends, colors, palette):
        return GAVE_UP, 0, 0
    state, colored = patience + 1, 0
    for first in range(len(ends)):
        edge = first
        while colors[edge] == 0:
            state = state * 6364136223846793005 + 1442695040888963407
            side, one, other = (
                state >> 20 & 1,
                (state >> 21 & 0xFFFFF) * palette >> 20,
                (state >> 44 & 0xFFFFF) * palette >> 20,
            )
            u, v = ends[edge, side], ends[edge, 1 - side]
            color = missing_at_both(tables, colors, u, v, palette, 0 if palette <= MOST_COLORS_IN_A_WORD else other)
            if not color:
                if steps < 0:
                    return PAUSED, patience, colored
                color = missing_at_both(tables, colors, u, u, palette, one)
                lacks = missing_at_both(tables, colors, v, v, palette, other)
                length = swap_chain(tables, ends, fixed, colors, v, color, lacks, u)
                steps -= abs(length) + palette
                if length < 0:
                    patience, neighbor = patience - 1, edge_at(tables, colors, v, color)
                    tables.last_trouble[u] = tables.last_trouble[v] = colored
                    if patience < 0:
                        return GAVE_UP, 0, colored
                    if state >> 41 & 7 < 3:
                        # Change the color that u lacks.
                        steps -= abs(swap_chain(tables, ends, fixed, colors, u, other + 1, color, -1))
                    elif not fixed[neighbor]:
                        # Take a neighbor's color, and pass the trouble on to it.
                        enter(tables, ends, neighbor, color, -1)
                        enter(tables, ends, edge, color, edge)
                        colors[edge], colors[neighbor], edge = color, 0, neighbor
                    continue
            colors[edge] = color
            enter(tables, ends, edge, color, edge)
            colored += 1
    return SOLVED, patience, colored
