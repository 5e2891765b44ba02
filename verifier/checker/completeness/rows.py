"""The lexicographic order on rows of integers. A list that increases in it has no row twice."""

import numpy as np

from verifier.checker.certificate import Array


def compare_rows(these: Array, those: Array) -> Array:
    """For each row a number: negative, 0 or positive as it comes before, equals or follows the other's."""
    difference = these - those
    if difference.shape[1] == 0:
        return np.zeros(len(difference), np.int64)
    first: Array = difference[np.arange(len(difference)), (difference != 0).argmax(axis=1)]
    return first
