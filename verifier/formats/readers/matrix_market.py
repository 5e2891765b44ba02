"""Matrix Market."""

from array import array

import numpy as np

from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.formats import notes
from verifier.formats.fields import Shape
from verifier.formats.named import named_graph, two_sided
from verifier.formats.readers.lines import lines_of, pairs_in_bulk
from verifier.formats.source import Source
from verifier.formats.table import SPACES, is_number
from verifier.model.named import NamedGraph

_WITHOUT_SIZES = {"format": "edgelist"}
_MOST_NAMES = 2_000_000


def read_matrix_market(source: Source, bipartite: bool = False) -> NamedGraph:
    """Every stored entry of a coordinate matrix is an edge, and every nonzero entry of an array."""
    banner = source.data[:4096].lstrip().partition(b"\n")[0].decode(errors="ignore").lower().split()
    if len(banner) != 5 or banner[1] != "matrix" or banner[2] not in ("coordinate", "array"):
        raise source.error(1, "expected `%%MatrixMarket matrix coordinate FIELD SYMMETRY`")
    _, _, layout, field, symmetry = banner
    lines = lines_of(source, "%")
    size_line, sizes = next(lines, (1, []))
    if len(sizes) != (3 if layout == "coordinate" else 2):
        raise source.error(size_line, "expected the numbers of rows, columns and entries", _WITHOUT_SIZES)
    n, columns = (source.natural(size_line, size, "the number of rows or columns", MAX_VERTICES) for size in sizes[:2])
    if n != columns and not (bipartite and symmetry == "general"):
        cause = f"the matrix is {n} × {columns}, and a graph's must be square"
        raise source.error(size_line, cause, {"bipartite": True}, _WITHOUT_SIZES)
    if bipartite and n + columns > _MOST_NAMES + len(source.data):
        raise source.error(
            size_line, f"its sides are past the limit of {_MOST_NAMES:,} vertices that no entry mentions"
        )
    skipped = {"general": None, "skew-symmetric": 1}.get(symmetry, 0)
    cells = ((r, c) for c in range(1, columns + 1) for r in range(1 if skipped is None else c + skipped, n + 1))
    if layout == "coordinate":
        declared = source.natural(size_line, sizes[2], "the number of entries", 2 * MAX_EDGES)
    else:
        declared = n * columns if skipped is None else n * (n + 1) // 2 - n * skipped

    width = {"pattern": 0, "complex": 2}.get(field, 1) + (2 if layout == "coordinate" else 0)
    ends = array("i")
    listed = 0
    pairs = None
    for listed, (line, words) in enumerate(lines, 1):
        if len(words) != width or not all(map(is_number, words)):
            raise source.error(line, f"expected {width} numbers, not {' '.join(words)!r:.60}")
        if listed == 1 and layout == "coordinate" and not bipartite:
            pairs = pairs_in_bulk(source, line, Shape(SPACES, width, (0, 1), b"%", has_only_numbers_after=True), n)
            if pairs is not None and len(pairs) == declared:
                listed = declared
                break
            pairs = None
        if listed > declared:
            raise source.error(line, f"there are more than the {declared:,} entries declared")
        if layout == "coordinate":
            ends.extend(source.natural(line, words[i], "an index", (n, columns)[i], low=1) for i in (0, 1))
        elif (cell := next(cells)) and any(word.lower().partition("e")[0].strip("+-.,0") for word in words):
            ends.extend(cell)
    if listed < declared:
        raise source.error(size_line, f"it declares {declared:,} entries but lists {listed:,}; is the file cut short?")
    if field != "pattern" or symmetry == "general":
        source.warn(None, "values and directions are ignored", notes.VALUES_AND_DIRECTIONS)
    pairs = (np.array(ends, np.int32).reshape(-1, 2) if pairs is None else pairs) - 1
    if not bipartite:
        return named_graph(np.arange(1, n + 1), pairs, source.name)
    mirrored = pairs[(pairs[:, 0] != pairs[:, 1]) & (symmetry != "general"), ::-1]
    return two_sided(range(1, n + 1), range(1, columns + 1), np.concatenate([pairs, mirrored]), source.name)
