"""Vizing's theorem as an algorithm, after Misra and Gries (Information Processing Letters 41, 1992)."""

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from reducer.primitives import far_end, push
from verifier.engines.quick.tables import Tables, edge_at, erase, fill, missing_at_both, paint, swap_chain


@kernel
def color_by_fans(tables: Tables, order: int, ends: Array, colors: Array, palette: int, most_edges: int) -> bool:
    """Color up to so many more edges of a simple graph, and say whether that was all. The palette must exceed Δ."""
    fill(tables, order, ends, colors, palette)
    nothing_fixed = np.zeros(len(ends), np.bool_)
    # The edges of the present fan. Each has a color that is missing at the far end of the one before.
    fan = np.empty(order, np.int64)
    # For each edge, its position in that fan, or −1.
    place_in_fan = np.full(len(ends), -1, np.int32)
    for edge in range(len(ends)):
        if colors[edge]:
            continue
        if not most_edges:
            return False
        most_edges -= 1
        hub = ends[edge, 0]

        # Grow the fan until its last edge can take a color, or the color that it asks for is in the fan already.
        size = 0
        following = edge
        while True:
            place_in_fan[following] = size
            size = push(fan, size, following)
            tip = far_end(ends, following, hub)
            color = missing_at_both(tables, colors, hub, tip, palette, 0)
            if color:
                break
            wanted = missing_at_both(tables, colors, tip, tip, palette, 0)
            following = edge_at(tables, colors, hub, wanted)
            if place_in_fan[following] >= 0:
                break
        last = size - 1

        # Two tips now lack `wanted`. The Kempe chain from one of them does not end at the hub.
        if not color:
            color = missing_at_both(tables, colors, hub, hub, palette, 0)
            earlier = place_in_fan[following] - 1
            earlier_tip = far_end(ends, fan[earlier], hub)
            if swap_chain(tables, ends, nothing_fixed, colors, earlier_tip, color, wanted, hub) >= 0:
                last = earlier
            else:
                swap_chain(tables, ends, nothing_fixed, colors, tip, color, wanted, hub)

        _shift(tables, ends, colors, fan[: last + 1], color)
        for member in fan[:size]:
            place_in_fan[member] = -1
    return True


def _shift(tables: Tables, ends: Array, colors: Array, fan: Array, color: int) -> None:
    """The last edge takes `color`, and each other edge takes the color of the next."""
    for edge in fan[::-1]:
        freed = colors[edge]
        if freed:
            erase(tables, ends, colors, edge)
        paint(tables, ends, colors, edge, color)
        color = freed
