"""One step of dynamic programming along an order of the edges. The checker does the same in its own way."""

import numpy as np

from reducer.arrays import Array
from reducer.kernel import borrowing_kernel, kernel
from reducer.primitives import next_random


@kernel
def after_an_edge(states: Array, both_ends: int, closing: int, colors: Array, are_colors_alike: bool) -> Array:
    """A state is a row with a word for each color, whose bits are the open vertices at which that shows.

    The edge has the bits `both_ends`, and one of `colors`. The bits `closing` are then forgotten.
    Where the colors are alike, the words of a state are kept sorted.
    """
    most = len(states) * len(colors)
    following = np.empty((most, states.shape[1]), np.int64)
    # A hash table of rows of `following`, with linear probing. At least half of it stays empty.
    row_in = np.full(2 * most + 1, -1)
    count = 0
    for state in states:
        for color in colors:
            is_a_repeat = are_colors_alike and color > 1 and state[color - 1] == state[color - 2]
            if state[color - 1] & both_ends or is_a_repeat:
                continue

            # The new state is written to the next free row, which it keeps unless it is known already.
            new = following[count]
            for column in range(len(state)):
                new[column] = state[column] & ~closing
            new[color - 1] |= both_ends & ~closing
            if are_colors_alike:
                _sort(new)
            if _enter_if_new(row_in, following, count):
                count += 1
    return following[:count].copy()


@borrowing_kernel
def _enter_if_new(row_in: Array, states: Array, row: int) -> bool:
    slot = _hash(states[row]) % len(row_in)
    while row_in[slot] >= 0:
        if _are_equal(states[row_in[slot]], states[row]):
            return False
        slot = (slot + 1) % len(row_in)
    row_in[slot] = row
    return True


def _sort(words: Array) -> None:
    """By insertion, as they are few and nearly in order."""
    for position in range(1, len(words)):
        while position and words[position - 1] > words[position]:
            words[position - 1], words[position] = words[position], words[position - 1]
            position -= 1


def _hash(words: Array) -> int:
    mixed = 0
    for word in words:
        mixed = next_random(mixed ^ mixed >> 31 ^ word)
    return mixed >> 16 & (1 << 46) - 1


def _are_equal(one: Array, other: Array) -> bool:
    column = 0
    while column < len(one) and one[column] == other[column]:
        column += 1
    return column == len(one)
