"""DIMACS, and the variant of the PACE challenges, whose edges have no `e` before them."""

from array import array
from collections.abc import Iterator

import numpy as np

from reducer.arrays import Array
from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.formats import notes
from verifier.formats.fields import Shape
from verifier.formats.named import named_graph
from verifier.formats.readers.lines import lines_of, pairs_in_bulk
from verifier.formats.source import Source
from verifier.formats.table import SPACES
from verifier.model.named import NamedGraph

_COMMENTS = "cC#%"


def read_dimacs(source: Source) -> Iterator[NamedGraph]:
    """Each `p` line starts a graph."""
    start = n = declared = 0
    ends = array("i")
    is_weighted, may_be_plain = False, True

    def finish(pairs: Array) -> NamedGraph:
        # Some published files count each edge in both directions, and list it once.
        listing = f"it declares {declared:,} edges but lists {len(pairs):,}"
        if len(pairs) < declared and 2 * len(pairs) != declared:
            raise source.error(start, f"{listing}; is the file cut short?")
        if len(pairs) != declared:
            source.warn(start, listing)
        if is_weighted:
            source.warn(None, "weights and directions are ignored", notes.WEIGHTS_AND_DIRECTIONS)
        return named_graph(np.arange(1, n + 1), pairs - 1, source.name)

    for line, words in lines_of(source, _COMMENTS):
        kind = words[0].lower()
        first = int(kind in ("e", "a"))
        if kind == "p":
            if start:
                yield finish(np.array(ends, np.int32).reshape(-1, 2))
            start = line
            ends = array("i")
            n, declared = _sizes(source, line, words)
        elif start and ((first and len(words) in (3, 4)) or (kind.isdecimal() and len(words) == 2)):
            is_weighted = is_weighted or kind == "a" or len(words) == 4
            shape = Shape(SPACES, len(words), (first, first + 1), _COMMENTS.encode(), words[0][:first].encode())
            if may_be_plain and (pairs := pairs_in_bulk(source, line, shape, n)) is not None:
                yield finish(pairs)
                return
            may_be_plain = False
            ends.extend(source.natural(line, word, "a vertex", n, low=1) for word in words[first : first + 2])
        elif start and kind in ("n", "d", "v", "x"):  # Weights, coordinates and parameters.
            is_weighted = is_weighted or kind == "n"
        else:
            expected = "`e U V`" if start else "`p edge VERTICES EDGES`"
            raise source.error(line, f"expected {expected}, not {' '.join(words)!r:.60}")
    if not start:
        raise source.error(1, "there is no line `p edge VERTICES EDGES`")
    yield finish(np.array(ends, np.int32).reshape(-1, 2))


def _sizes(source: Source, line: int, words: list[str]) -> tuple[int, int]:
    """`p ocr` counts the two sides of its graph apart."""
    problem = "".join(words[1:2]).lower()
    if len(words) != 4 + (problem == "ocr") or problem in ("cnf", "hs", "htd"):
        raise source.error(line, "the problem line must be `p edge VERTICES EDGES`")
    n = sum(source.natural(line, word, "the number of vertices", MAX_VERTICES) for word in words[2:-1])
    return n, source.natural(line, words[-1], "the number of edges", 2 * MAX_EDGES)
