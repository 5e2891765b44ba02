"""Small operations that kernels share. `reducer.compiler` has machine instructions for the first four."""

from typing import Any

from reducer.arrays import Array


def prefetch(array: Array, index: int) -> None:
    """Hint that array[index] is needed soon. It has no effect on results, whatever the index."""


def look_ahead(offsets: Array, slots: Array, queue: Array, position: int, end: int) -> None:
    """Prefetch for the vertices that come next in a queue. On a large graph, a search mostly waits for memory."""


def trailing_zeros(word: Any) -> int:
    """The position of the lowest set bit of a 64-bit word that is not 0."""
    bits = int(word)
    return (bits & -bits).bit_length() - 1


def wrapping_product(word: int, factor: int, addend: int) -> int:
    """word · factor + addend as a signed 64-bit word, where overflow is meant."""
    return (int(word) * factor + addend + 2**63) % 2**64 - 2**63


def next_random(state: int) -> int:
    """Knuth's linear congruential generator. Its upper bits are the good ones."""
    return wrapping_product(state, 6364136223846793005, 1442695040888963407)


def push(items: Array, size: int, item: int) -> int:
    """Append to a queue or a stack that is kept in an array, and return its new size."""
    items[size] = item
    return size + 1


def far_end(ends: Array, edge: int, vertex: int) -> int:
    """The end of an edge that is not `vertex`."""
    return int(ends[edge, 0] + ends[edge, 1] - vertex)
