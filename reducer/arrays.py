"""Operations on arrays of integers that NumPy lacks, or does slowly."""

from typing import Any

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[Any]


def distinct(values: Array) -> Array:
    """The distinct values, sorted. On integers this is many times faster than `np.unique`."""
    return without_repeats(np.sort(values, axis=None))


def rank_in_group(sorted_groups: Array) -> Array:
    """For each entry, how many equal ones come before it."""
    sizes = np.bincount(sorted_groups)
    ranks: Array = np.arange(len(sorted_groups)) - (sizes.cumsum() - sizes)[sorted_groups]
    return ranks


def rank_among_equals(values: Array) -> Array:
    """Return what `rank_in_group` does, for values in any order."""
    order, ranks = np.argsort(values, kind="stable"), np.empty(len(values), np.int64)
    ranks[order] = rank_in_group(values[order])
    return ranks


def sorted_pairs(first: Array, second: Array) -> tuple[Array, Array]:
    """Pairs of numbers from 0 to 2³¹ − 1, in lexicographic order. This is many times faster than `np.lexsort`."""
    keys = first.astype(np.int64) << 32 | second
    keys.sort()
    return keys >> 32, keys & 0xFFFFFFFF


def renumbered(values: Array, bound: int) -> tuple[Array, Array]:
    """The distinct values, which are from 0 to bound − 1, and where each value stands among them."""
    occurs = np.zeros(bound, bool)
    occurs[values] = True
    if not occurs.all():
        values = (np.cumsum(occurs, dtype=np.int32) - 1).take(values)
    return np.flatnonzero(occurs), values


def without_repeats(ordered: Array) -> Array:
    is_new = ordered[1:] != ordered[:-1]
    if np.count_nonzero(is_new) == len(is_new):
        return ordered
    return np.concatenate([ordered[:1], ordered[1:][is_new]])


def grouped(values: Array, keys: Array) -> list[Array]:
    """The values of each key that occurs, in their order. The keys are not negative, and the least comes first."""
    order = np.argsort(keys, kind="stable")
    return np.split(values[order], np.flatnonzero(np.diff(keys[order], prepend=-1)))[1:]
