"""A reason says why an answer is right, as a person would say it."""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array


class Reason(NamedTuple):
    text: str
    vertices: Array = np.zeros(0, np.int64)
    """The text speaks of these vertices, so a picture marks them."""
    cuts: Array | None = None
    """If the text speaks of edge cuts, these are their edges. A picture contracts each block between them."""
    names_the_palette: bool = False
    """If the text says itself which number of colors it rules out, `index` does not add that."""
