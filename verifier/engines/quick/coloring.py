"""Color a batch of small instances, where that is quick. Giving up says nothing about an instance."""

import numpy as np

from reducer.arrays import Array
from reducer.kernel import kernel
from verifier.checker.batches import check_colorings
from verifier.engines.quick.search import MOST_EDGES, search
from verifier.engines.quick.tables import MOST_COLORS_IN_A_WORD, Tables, all_colors, tables_for
from verifier.engines.quick.walk import SOLVED, walk
from verifier.engines.verification import our_own_result

_STEPS_OF_A_WALK = 50_000
_STEPS_OF_A_SEARCH = 5_000


def read_only(ends: Array) -> Array:
    """As a graph's edges are, so that one compiled version serves all."""
    view = np.ascontiguousarray(ends, np.int32).view()
    view.flags.writeable = False
    return view


def try_batch(order: int, sizes: Array, pairs: Array, palettes: Array, partial: Array) -> tuple[Array, Array]:
    """Graph i has the next `sizes[i]` edges. Returns which were completed, and all colors. Nothing is checked."""
    sizes = sizes.astype(np.int64)
    palettes = palettes.astype(np.int64)
    colors = partial.astype(np.int32)
    tables = tables_for(order, int(sizes.max(initial=0)), int(palettes.max(initial=0)))
    return _color_each(tables, order, sizes, read_only(pairs), palettes, partial > 0, colors), colors


def color_batch(order: int, sizes: Array, pairs: Array, palettes: Array, partial: Array) -> tuple[Array, Array]:
    """The same under the checker. Returns which were completed, and the checker's degrees of those."""
    is_solved, colors = try_batch(order, sizes, pairs, palettes, partial)
    if not is_solved.all():
        kept = is_solved.repeat(sizes)
        sizes, palettes = sizes[is_solved], palettes[is_solved]
        pairs, partial, colors = (array.compress(kept, axis=0) for array in (pairs, partial, colors))
    with our_own_result():
        return is_solved, check_colorings(order, sizes, pairs, palettes, partial, colors)


@kernel
def _color_each(
    tables: Tables, order: int, sizes: Array, pairs: Array, palettes: Array, fixed: Array, colors: Array
) -> Array:
    is_solved = np.zeros(len(sizes), np.bool_)
    start = 0
    for index, size in enumerate(sizes):
        own = slice(start, start + size)
        patience = 20 + 4 * size
        walked = walk(tables, order, pairs[own], fixed[own], colors[own], palettes[index], patience, _STEPS_OF_A_WALK)
        if walked.outcome == SOLVED or _search_afresh(order, pairs[own], fixed[own], colors[own], palettes[index]):
            is_solved[index] = True
        start += size
    return is_solved


@kernel
def _search_afresh(order: int, ends: Array, fixed: Array, colors: Array, palette: int) -> bool:
    """A short search from the fixed colors alone."""
    if len(ends) > MOST_EDGES or palette > MOST_COLORS_IN_A_WORD:
        return False
    for edge in range(len(ends)):
        if not fixed[edge]:
            colors[edge] = 0
    return search(order, ends, colors, np.full(len(ends), all_colors(palette)), _STEPS_OF_A_SEARCH)
