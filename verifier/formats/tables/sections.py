"""Tables whose rows are not all of one kind, or whose edges do not lie along the rows."""

import itertools
import re
from collections.abc import Iterator

import numpy as np

from verifier.checker.limits import MAX_EDGES, MAX_MULTIPLICITY, MAX_VERTICES
from verifier.formats import notes
from verifier.formats.declared import DeclaredGraph
from verifier.formats.gate import ignore, use
from verifier.formats.named import from_records, from_text, named_graph
from verifier.formats.table import Row, attributes_after_rows
from verifier.formats.tables.header import is_unlike_the_rest, recurs
from verifier.formats.tables.matrices import stated_order
from verifier.formats.tables.neighbors import from_named_lists
from verifier.formats.tables.sheet import Sheet
from verifier.formats.tables.words import end_columns
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords, as_data


def read_counted_pairs(sheet: Sheet) -> Iterator[NamedGraph]:
    """As `listg -e` writes them: for each graph `VERTICES EDGES`, and then any number of edges to a line."""
    source, rows = sheet.source, iter(sheet)
    for line, sizes in rows:
        if stated_order(Row(line, sizes)) is not None:
            ignore(notes.TITLES, sizes)
            continue
        use(sizes)
        if len(sizes) != 2:
            raise source.error(line, "expected `VERTICES EDGES`")
        n = source.natural(line, sizes[0], "the number of vertices", MAX_VERTICES, low=1)
        m = source.natural(line, sizes[1], "the number of edges", min(MAX_EDGES, n * n))
        ends: list[int] = []
        while len(ends) < 2 * m and (row := next(rows, None)) and len(row.fields) % 2 == 0:
            ends += [source.natural(row.line, name, "a vertex", n) for name in row.fields]
            use(row.fields)
        first = int(n in ends)
        if len(ends) != 2 * m or (first and 0 in ends):
            raise source.error(line, f"the {m:,} edges on {n:,} vertices that it declares do not follow")
        yield named_graph(np.arange(n) + first, np.array(ends, np.int32) - first, source.name, line)


def read_multiline(sheet: Sheet) -> NamedGraph:
    """networkx's multiline adjacency list: a vertex and a count, and then that many neighbors, one to a line."""
    source = sheet.source
    rows = iter(sheet)
    lists = []
    for line, fields in rows:
        count = source.natural(line, fields[-1], "the number of neighbors", MAX_VERTICES)
        neighbors = [row.fields for row in itertools.islice(rows, count)]
        if len(fields) != 2 or len(neighbors) < count or any(len(neighbor) > 1 for neighbor in neighbors):
            raise source.error(line, "expected a vertex and a count, and then that many lines of one neighbor")
        lists.append((fields[0], [name for (name,) in neighbors]))
        use(fields[1])
    if not {name for _, names in lists for name in names} <= set(dict(lists)):
        raise source.error(None, "a neighbor has no row; is the file cut short?")
    ignore(notes.ATTRIBUTES, attributes_after_rows(source.text))
    return from_named_lists(source, lists)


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
            use(fields)
        elif fields and fields != ["#"]:
            graph.add_edge(line, fields[0], next(iter(fields[1:]), None), as_data(" ".join(fields[2:]) or None))
    return graph.build()


def read_sif(sheet: Sheet) -> NamedGraph:
    """Cytoscape's rows of a vertex, a kind of relation, and any number of other vertices."""
    rows, edges = sheet.rows, EdgeRecords()
    if rows and len(rows[0].fields) == 3 and _is_a_header(rows):
        sheet.source.skip_line(*rows[0], "a header")
        rows = rows[1:]
    for line, fields in rows:
        if len(fields) == 2:
            raise sheet.source.error(line, "expected a vertex, a relation and other vertices")
        use(fields[:1], fields[2:])
        ignore(notes.ATTRIBUTES, fields[1:2])
        for other in fields[2:]:
            edges.add(line, fields[0], other, {"relation": fields[1]})
    return from_records(edges, sheet.source, (row.fields[0] for row in rows if len(row.fields) == 1))


def _is_a_header(rows: list[Row]) -> bool:
    first, relation, second = rows[0].fields
    names_the_kind = re.search(r"(?i)interaction|relation|type|edge", relation) and not recurs(rows, 0, [1])
    if names_the_kind or end_columns([first, second]):
        return not recurs(rows, 0, (0, 2))
    return is_unlike_the_rest(rows, 0, (0, 2), is_spaced=True)


def read_multig(sheet: Sheet) -> Iterator[NamedGraph]:
    """Each line has a graph's order, and then its pairs as `multig -T` writes them, or its matrix as `-A` does."""
    source = sheet.source
    for line, fields in sheet:
        n, *numbers = (source.natural(line, field, "a field", MAX_VERTICES) for field in fields)
        use(fields)
        if n > 1 and numbers[:1] == [0] and len(numbers) == n * (n + 1) // 2:
            entries = np.column_stack([*np.triu_indices(n), numbers])
            listed = entries[entries[:, 2] > 0]
            numbers = [len(listed), *listed.ravel().tolist()]
        if not numbers or len(numbers) != 1 + 3 * numbers[0]:
            raise source.error(line, "expected `VERTICES PAIRS`, and then `U V MULTIPLICITY` for each pair")
        triples = np.array(numbers[1:], np.int32).reshape(-1, 3)
        u, v, copies = triples.T
        if not ((u < v) & (v < n) & (copies > 0) & (copies <= MAX_MULTIPLICITY)).all():
            raise source.error(line, f"expected pairs U < V below {n:,}, each from 1 to {MAX_MULTIPLICITY:,} times")
        if copies.sum() > MAX_MULTIPLICITY * 100:
            raise source.error(line, f"it is past the limit of {MAX_MULTIPLICITY * 100:,} edges on one line")
        yield named_graph(np.arange(n), triples[:, :2].repeat(copies, axis=0), source.name, line)


def read_transposed(sheet: Sheet) -> NamedGraph:
    """A 2 × m array: the first ends of all edges, and then their second ends."""
    if len(sheet.rows) != 2 or len(sheet.rows[0].fields) != len(sheet.rows[1].fields):
        raise sheet.source.error(None, "expected two rows of the same length")
    ends = [name for pair in zip(*(row.fields for row in sheet.rows), strict=True) for name in pair]
    use(ends)
    return from_text(ends, sheet.source.name)
