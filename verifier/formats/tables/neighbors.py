"""Rows of neighbors: after their vertex's name, as in an adjacency list, or in its place, as in METIS.

Unless the user told us the format, the rows must bear one another out. Each reader gives up at the first that does not.
"""

import contextlib
import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.flags import Way
from verifier.formats.gate import ignore, use
from verifier.formats.named import from_text, named_graph
from verifier.formats.source import Source
from verifier.formats.table import Row, is_number
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords, as_data

_ROWS_TO_COMPARE = 200


def from_lists(source: Source, lists: Iterable[tuple[str, list[str]]]) -> NamedGraph:
    """An edge that both its ends list is one edge, and no repeat."""
    heads, arcs = [], Counter[tuple[str, str]]()
    for head, neighbors in lists:
        heads.append(head)
        arcs.update((head, neighbor) for neighbor in neighbors)
    ends: list[str] = []
    for (u, v), count in arcs.items():
        if (count, u) >= (arcs.get((v, u), 0), v):
            ends += [u, v] * count
    if len({(v, u) in arcs for u, v in arcs if u != v}) > 1:
        source.warn(None, "some edges are listed at both ends and some at one; directions are ignored", "directions")
    return from_text(ends, source.name, heads)


def from_named_lists(source: Source, lists: list[tuple[str, list[str]]]) -> NamedGraph:
    """Return the graph of lists whose vertices and neighbors all stand in the file."""
    use(lists)
    return from_lists(source, lists)


def from_lists_with_data(source: Source, lists: Iterable[tuple[str, list[tuple[str, Any]]]]) -> NamedGraph:
    """Each neighbor comes with the edge's data. If an edge's two ends agree on that, it has one record."""
    lists, records = list(lists), EdgeRecords()
    waiting = Counter[tuple[str, str, str]]()
    for head, neighbors in lists:
        for neighbor, data in neighbors:
            if waiting[neighbor, head, repr(data)]:
                waiting[neighbor, head, repr(data)] -= 1
            else:
                waiting[head, neighbor, repr(data)] += 1
                records.add(None, head, neighbor, as_data(data))
    ignore(notes.ATTRIBUTES, (data for _, neighbors in lists for _, data in neighbors if data is not None))
    graph = from_named_lists(source, [(head, [name for name, _ in neighbors]) for head, neighbors in lists])
    return replace(graph, records=records)


_Listing = tuple[int, str, list[str]]
"""A line, its vertex, and the neighbors that it lists."""


def _mutual(source: Source, rows: Iterable[_Listing]) -> Iterator[tuple[str, list[str]]]:
    """Pass rows on for as long as each lists just those earlier vertices that listed it."""
    done: set[str] = set()
    awaited: dict[str, list[str]] = defaultdict(list)
    line = 1
    for line, head, neighbors in rows:
        if head in done or sorted(name for name in neighbors if name in done) != sorted(awaited.pop(head, ())):
            raise source.error(line, f"the neighbors of {head:.40} are not those that list it")
        if head in neighbors or len(set(neighbors)) < len(neighbors):
            raise source.error(line, f"{head:.40} lists itself, or one neighbor twice")
        for name in neighbors:
            if name not in done:
                awaited[name].append(head)
        done.add(head)
        yield head, neighbors
    if awaited:
        raise source.error(line, f"{next(iter(awaited)):.40} has no row; is the file cut short?")


def _below_titles(sheet: Sheet) -> Iterator[int]:
    """The numbers of rows that may stand above the lists: lone counts, and words over numbers."""
    yield 0
    for index, (row, following) in enumerate(itertools.pairwise(sheet.head[:5])):
        if len(row.fields) > 1 and (any(map(is_number, row.fields)) or not is_number(following.fields[0])):
            return
        yield index + 1


def _skipped(sheet: Sheet, start: int) -> None:
    for row in sheet.head[:start]:
        sheet.source.skip_line(*row, "a title or a count")


def read_adjacency(sheet: Sheet, is_told: bool) -> list[NamedGraph]:
    """Each edge at both its ends, in one graph or several. Or, as networkx writes it, each edge once."""
    source = sheet.source
    for start in reversed(list(_below_titles(sheet))):
        with contextlib.suppress(InputError):
            blocks = _blocks(itertools.islice(sheet, start, None))
            graphs = [
                list(_mutual(source, ((row.line, row.fields[0], row.fields[1:]) for row in block))) for block in blocks
            ]
            is_a_count = start and sheet.head[start - 1].fields == [str(len(graphs[0]))]
            has_edges = any(neighbors for lists in graphs for _, neighbors in lists)
            if graphs and has_edges and (not start or is_a_count or len(sheet.head[start - 1].fields) > 1):
                _skipped(sheet, start)
                return [from_named_lists(source, lists) for lists in graphs]
    if not is_told and not _lists_each_edge_once(sheet):
        raise source.error(None, "these are no adjacency lists")
    heads = {row.fields[0] for row in sheet.rows}
    for line, fields in sheet.rows:
        for name in (name for name in fields[1:] if name not in heads and re.fullmatch(r"-?\d*\.\d+", name)):
            raise source.error(line, f"{name:.40} looks like a weight or a coordinate, and no neighbor")
    return [from_named_lists(source, [(row.fields[0], list(filter(None, row.fields[1:]))) for row in sheet.rows])]


def _blocks(rows: Iterator[Row]) -> Iterator[Iterator[Row]]:
    """A new graph begins where the first vertex comes again."""
    first = next(rows, None)
    turns = itertools.count()
    number = 0

    def block_of(row: Row) -> int:
        nonlocal number
        number = next(turns) if first and row.fields[0] == first.fields[0] else number
        return number

    return (block for _, block in itertools.groupby(itertools.chain([first] if first else [], rows), block_of))


def _lists_each_edge_once(sheet: Sheet) -> bool:
    """Then every vertex has a row, and the last row has nothing left to list."""
    last_line = sheet.source.data[-4096:].strip().rpartition(b"\n")[2]
    if not sheet.is_small and len(last_line.replace(sheet.delimiter.encode(), b" ").split()) > 1:
        return False
    position = {row.fields[0]: index for index, row in enumerate(sheet.rows)}
    later = [position.get(name, -1) >= index for index, row in enumerate(sheet.rows) for name in row.fields[1:]]
    return len(position) == len(sheet.rows) and bool(later) and all(later) and len(sheet.rows[-1].fields) == 1


def _with_blank_rows(source: Source, rows: Iterable[Row], after: int) -> Iterator[Row]:
    """A blank line is the row of a vertex with no neighbor. A comment is no row."""
    lines: list[bytes] = []
    for row in rows:
        if row.line > after + 1:
            lines = lines or source.data.split(b"\n")
            yield from (Row(line, []) for line in range(after + 1, row.line) if not lines[line - 1].strip())
        yield row
        after = row.line


def read_neighbor_rows(sheet: Sheet, is_told: bool) -> NamedGraph:
    """Row i lists the neighbors of vertex i, counting from 0 or from 1."""
    source, failure = sheet.source, None
    most = max(source.data.count(b"\n"), len(sheet.head))

    def checked(row: Row) -> list[str]:
        return [str(source.natural(row.line, name, "a neighbor", most)) for name in row.fields]

    for start, first, blanks in itertools.product(_below_titles(sheet), (0, 1), (False, True)):
        rows: Iterable[Row] = itertools.islice(sheet, start, None)
        if blanks and len(sheet.source.data) > 1:
            rows = _with_blank_rows(source, rows, sheet.head[start - 1].line if start else 0)
        try:
            lists = list(_mutual(source, ((row.line, str(i), checked(row)) for i, row in enumerate(rows, first))))
        except InputError as error:
            failure = failure or error
            continue
        if len(lists) > 2 or (is_told and lists):
            _skipped(sheet, start)
            use(row.fields for row in itertools.islice(sheet, start, start + len(lists)))
            # Blank rows at the end are vertices only if a count says so.
            stated, blank_end = (
                sheet.head[start - 1].fields[0] if start else "",
                len(source.data) - len(source.data.rstrip()),
            )
            more = next((count for count in range(blank_end) if stated == str(len(lists) + count)), 0)
            return from_lists(source, lists + [(str(first + len(lists) + i), []) for i in range(more)])
    raise failure or source.error(None, "there are no rows of neighbors")


def ways_for_neighbors(rows: list[Row]) -> list[Way] | None:
    """Return None unless the rows nearly all bear one another out as lists of neighbors.

    Lists beside counts, coordinates or closing marks have no flag that would read them.
    """
    table = [row.fields for row in rows[:_ROWS_TO_COMPARE]]
    is_closed = len({fields[-1] for fields in table}) == 1 and len(table[0]) > 3 and min(map(len, table)) > 1
    if is_closed:
        table = [fields[:-1] for fields in table]
    for body, column in itertools.product((table, table[1:]), (0, 1, 2)):
        numberings = [map(str, itertools.count(first)) for first in (0, 1)]
        for heads in [*numberings, *[(fields[0].rstrip(".") for fields in body)] * bool(column)]:
            if _mostly_agree(zip(heads, (fields[column:] for fields in body), strict=False)):
                is_plain = column == 1 and not is_closed and len({fields[0] for fields in body}) == len(body)
                return [{"format": "adjlist"}] * is_plain
    return None


def _mostly_agree(lists: Iterable[tuple[str, list[str]]]) -> bool:
    listed: dict[str, list[str]] = {}
    backward = forward = mutual = 0
    for head, neighbors in lists:
        if head in listed or head in neighbors or len(set(neighbors)) < max(len(neighbors), 2):
            break
        listing_it = {earlier for earlier, own in listed.items() if head in own}
        backward, forward = backward + sum(name in listed for name in neighbors), forward + len(listing_it)
        mutual += len(listing_it.intersection(neighbors))
        listed[head] = neighbors
        if mutual >= 6 and 3 * mutual > 2 * len(listed) - 3 and 10 * mutual >= 4 * (backward + forward):
            return True
    return False


def read_metis(sheet: Sheet) -> NamedGraph:
    source, rows = sheet.source, iter(sheet)
    line, sizes = next(rows, (1, []))
    code = "".join(sizes[2:3]).zfill(3)
    if len(sizes) not in (2, 3, 4) or len(code) > 3 or code.strip("01"):
        raise source.error(line, "expected `VERTICES EDGES`, then at most a format such as 011 and a number of weights")
    n = source.natural(line, sizes[0], "the number of vertices", MAX_VERTICES)
    m = source.natural(line, sizes[1], "the number of edges", MAX_EDGES)
    weights = source.natural(line, sizes[3], "the number of weights", 1000) if sizes[3:] else 1
    skipped, step = int(code[0]) + int(code[1]) * weights, 1 + int(code[2])
    # Writers drop the blank rows of the last vertices as often as they keep them.
    if n > source.data.count(b"\n") + 2 * m + 1 or not n:
        raise source.error(line, f"it declares {n:,} vertices, and has far fewer rows")

    def numbered() -> Iterator[_Listing]:
        use(sizes)
        for vertex, row in enumerate(_with_blank_rows(source, rows, line), 1):
            if vertex > n or (len(row.fields) - skipped) % step:
                raise source.error(
                    row.line, f"expected {n:,} rows of neighbors" + ", each with its weight" * (step - 1)
                )
            neighbors = [source.natural(row.line, name, "a neighbor", n, low=1) for name in row.fields[skipped::step]]
            use(row.fields[skipped::step])
            ignore(notes.WEIGHTS, row.fields[:skipped], row.fields[skipped + 1 :: 2] * (step - 1))
            yield row.line, str(vertex), list(map(str, neighbors))

    pairs = [(int(u), int(v)) for u, names in _mutual(source, numbered()) for v in names if int(u) < int(v)]
    if len(pairs) != m:
        raise source.error(line, f"it declares {m:,} edges but lists {len(pairs):,}")
    if skipped or step > 1:
        source.warn(None, "weights are ignored", notes.WEIGHTS)
    return named_graph(np.arange(1, n + 1), np.array(pairs, np.int32) - 1, source.name)
