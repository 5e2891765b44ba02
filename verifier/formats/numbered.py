"""Formats that declare their sizes and number vertices from 1: DIMACS, Matrix Market and hMETIS."""

import io
from array import array
from collections.abc import Iterator

import numpy as np

from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.formats.named import NamedGraph, NamedHypergraph, hypergraph_from_pins, named_graph
from verifier.formats.source import Source
from verifier.formats.table import is_number


def _lines(source: Source, comments: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(io.BytesIO(source.data), 1):
        words = line.decode().split()
        if words and words[0][0] not in comments:
            yield number, words


def _graph(source: Source, n: int, ends: "array[int]") -> NamedGraph:
    return named_graph(np.arange(1, n + 1), np.array(ends, np.int32) - 1, source.name)


def read_dimacs(source: Source) -> Iterator[NamedGraph]:
    """Each `p` line starts a graph."""
    start = n = declared = 0
    ends = array("i")
    weighted = False

    def finish() -> NamedGraph:
        listed = len(ends) // 2
        # Some published files count each edge in both directions, and list it once.
        if listed < declared and 2 * listed != declared:
            raise source.error(start, f"it declares {declared:,} edges but lists {listed:,}; is the file cut short?")
        if listed != declared:
            source.warn(start, f"it declares {declared:,} edges but lists {listed:,}")
        return _graph(source, n, ends)

    for line, words in _lines(source, "cC#%"):
        kind = words[0].lower()
        if kind == "p":
            if start:
                yield finish()
            if len(words) != 4 or words[1].lower() == "cnf":
                raise source.error(line, "the problem line must be `p edge VERTICES EDGES`")
            start, ends = line, array("i")
            n = source.natural(line, words[2], "the number of vertices", MAX_VERTICES)
            declared = source.natural(line, words[3], "the number of edges", 2 * MAX_EDGES)
        elif kind in ("e", "a") and start and len(words) in (3, 4):
            ends.extend(source.natural(line, word, "a vertex", n, low=1) for word in words[1:3])
            weighted = weighted or kind == "a" or len(words) == 4
        elif kind == "n" and start:
            weighted = True
        else:
            expected = "`e U V`" if start else "`p edge VERTICES EDGES`"
            raise source.error(line, f"expected {expected}, not {' '.join(words)!r:.60}")
    if not start:
        raise source.error(1, "there is no line `p edge VERTICES EDGES`")
    if weighted:
        source.warn(None, "weights and directions are ignored")
    yield finish()


def read_matrix_market(source: Source) -> NamedGraph:
    """Every stored entry of a coordinate matrix is an edge, and every nonzero entry of an array."""
    banner = source.text.lstrip().partition("\n")[0].lower().split()
    if len(banner) != 5 or banner[1] != "matrix" or banner[2] not in ("coordinate", "array"):
        raise source.error(1, "expected `%%MatrixMarket matrix coordinate FIELD SYMMETRY`")
    _, _, layout, field, symmetry = banner
    lines = _lines(source, "%")
    size_line, sizes = next(lines, (1, []))
    if len(sizes) != (3 if layout == "coordinate" else 2):
        raise source.error(size_line, "expected the numbers of rows, columns and entries")
    n, columns = (source.natural(size_line, size, "the number of rows or columns", MAX_VERTICES) for size in sizes[:2])
    if n != columns:
        raise source.error(size_line, f"the matrix is {n} × {columns}, and a graph's must be square")
    skipped = {"general": None, "skew-symmetric": 1}.get(symmetry, 0)
    cells = ((r, c) for c in range(1, n + 1) for r in range(1 if skipped is None else c + skipped, n + 1))
    if layout == "coordinate":
        declared = source.natural(size_line, sizes[2], "the number of entries", 2 * MAX_EDGES)
    else:
        declared = n * n if skipped is None else n * (n + 1) // 2 - n * skipped

    width = {"pattern": 0, "complex": 2}.get(field, 1) + (2 if layout == "coordinate" else 0)
    ends, listed = array("i"), 0
    for listed, (line, words) in enumerate(lines, 1):
        if len(words) != width or not all(map(is_number, words)):
            raise source.error(line, f"expected {width} numbers, not {' '.join(words)!r:.60}")
        if listed > declared:
            raise source.error(line, f"there are more than the {declared:,} entries declared")
        if layout == "coordinate":
            ends.extend(source.natural(line, word, "an index", n, low=1) for word in words[:2])
        elif (cell := next(cells)) and any(word.lower().partition("e")[0].strip("+-.,0") for word in words):
            ends.extend(cell)
    if listed < declared:
        raise source.error(size_line, f"it declares {declared:,} entries but lists {listed:,}; is the file cut short?")
    if field != "pattern" or symmetry == "general":
        source.warn(None, "values and directions are ignored")
    return _graph(source, n, ends)


def read_hmetis(source: Source) -> NamedHypergraph:
    """Repeated hyperedges stay apart. Weights are ignored."""
    lines = _lines(source, "%#")
    first, sizes = next(lines, (1, []))
    if len(sizes) not in (2, 3) or sizes[2:] not in ([], ["0"], ["1"], ["10"], ["11"]):
        raise source.error(first, "expected `HYPEREDGES VERTICES`, then at most a format of 0, 1, 10 or 11")
    m = source.natural(first, sizes[0], "the number of hyperedges", MAX_EDGES)
    n = source.natural(first, sizes[1], "the number of vertices", MAX_VERTICES)
    weighted_edges, weighted_vertices = sizes[2:] in (["1"], ["11"]), sizes[2:] in (["10"], ["11"])
    expected, listed, pins = m + n * weighted_vertices, 0, array("i")
    for listed, (line, words) in enumerate(lines, 1):
        if listed > expected:
            raise source.error(line, f"there are more than the {m:,} hyperedges declared")
        if ((weighted_edges or listed > m) and not is_number(words[0])) or (listed > m and len(words) > 1):
            raise source.error(line, f"expected a weight, not {' '.join(words)!r:.60}")
        if listed <= m:
            members = [source.natural(line, word, "a vertex", n, low=1) for word in words[weighted_edges:]]
            if not members:
                raise source.error(line, "the hyperedge has no vertex")
            if len(set(members)) < len(members):
                source.warn(line, "a vertex is listed twice in this hyperedge, and counts once")
            pins.extend(value for vertex in members for value in (vertex - 1, listed - 1))
    if listed < expected:
        raise source.error(first, f"it declares {expected:,} more lines but has {listed:,}; is the file cut short?")
    if weighted_edges or weighted_vertices:
        source.warn(None, "weights are ignored")
    return hypergraph_from_pins(np.arange(1, n + 1), m, np.array(pins, np.int32), source.name)
