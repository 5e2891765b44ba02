"""Tables whose rows are not all of one kind, or whose edges do not lie along the rows."""

import itertools
import re
from collections.abc import Iterator

import numpy as np

from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.formats.declared import DeclaredGraph
from verifier.formats.named import NamedGraph, from_text, named_graph
from verifier.formats.tables.matrices import stated_order
from verifier.formats.tables.neighbors import from_lists
from verifier.formats.tables.sheet import Sheet


def read_counted_pairs(sheet: Sheet) -> Iterator[NamedGraph]:
    """As `listg -e` writes them: for each graph `VERTICES EDGES`, and then any number of edges to a line."""
    source, rows = sheet.source, iter(sheet)
    for line, sizes in (row for row in rows if stated_order(row) is None):
        if len(sizes) != 2:
            raise source.error(line, "expected `VERTICES EDGES`")
        n = source.natural(line, sizes[0], "the number of vertices", MAX_VERTICES, low=1)
        m = source.natural(line, sizes[1], "the number of edges", min(MAX_EDGES, n * n))
        ends: list[int] = []
        while len(ends) < 2 * m and (row := next(rows, None)) and len(row.fields) % 2 == 0:
            ends += [source.natural(row.line, name, "a vertex", n) for name in row.fields]
        first = int(n in ends)
        if len(ends) != 2 * m or (first and 0 in ends):
            raise source.error(line, f"the {m:,} edges on {n:,} vertices that it declares do not follow")
        yield named_graph(np.arange(n) + first, np.array(ends, np.int32) - first, source.name, line)


def read_multiline(sheet: Sheet) -> NamedGraph:
    """networkx's multiline adjacency list: a vertex and a count, and then that many neighbors, one to a line."""
    source, rows, lists = sheet.source, iter(sheet), []
    for line, fields in rows:
        count = source.natural(line, fields[-1], "the number of neighbors", MAX_VERTICES)
        neighbors = [row.fields for row in itertools.islice(rows, count)]
        if len(fields) != 2 or len(neighbors) < count or any(len(neighbor) > 1 for neighbor in neighbors):
            raise source.error(line, "expected a vertex and a count, and then that many lines of one neighbor")
        lists.append((fields[0], [name for (name,) in neighbors]))
    if not {name for _, names in lists for name in names} <= set(dict(lists)):
        raise source.error(None, "a neighbor has no row; is the file cut short?")
    return from_lists(source, lists)


def read_tgf(sheet: Sheet) -> NamedGraph:
    """The Trivial Graph Format: `ID LABEL` for each vertex, a line `#`, and `ID ID LABEL` for each edge."""
    source = sheet.source
    parts = re.split(rb"\n[ \t]*#[ \t]*\n", b"\n" + source.data) if b"#" in source.data else []
    if len(parts) != 2 or b"\n#" in parts[0] or not parts[0].strip():
        raise source.error(None, "expected the vertices, a line `#`, and the edges")
    graph, last_vertex_line = DeclaredGraph(source), parts[0].count(b"\n")
    for line, text in enumerate(source.text.split("\n"), 1):
        fields = text.split()
        if fields and line <= last_vertex_line:
            graph.add_node(line, fields[0], " ".join(fields[1:]))
        elif fields and fields != ["#"]:
            graph.add_edge(line, fields[0], next(iter(fields[1:]), None))
            graph.has_attributes |= len(fields) > 2
    return graph.build()


def read_sif(sheet: Sheet) -> NamedGraph:
    """Cytoscape's rows of a vertex, a kind of relation, and any number of other vertices."""
    for row in sheet.rows:
        if len(row.fields) == 2:
            raise sheet.source.error(row.line, "expected a vertex, a relation and other vertices")
    ends = [name for row in sheet.rows for other in row.fields[2:] for name in (row.fields[0], other)]
    return from_text(ends, sheet.source.name, (row.fields[0] for row in sheet.rows if len(row.fields) == 1))


def read_transposed(sheet: Sheet) -> NamedGraph:
    """A 2 × m array: the first ends of all edges, and then their second ends."""
    if len(sheet.rows) != 2 or len(sheet.rows[0].fields) != len(sheet.rows[1].fields):
        raise sheet.source.error(None, "expected two rows of the same length")
    pairs = zip(*(row.fields for row in sheet.rows), strict=True)
    return from_text([name for pair in pairs for name in pair], sheet.source.name)
