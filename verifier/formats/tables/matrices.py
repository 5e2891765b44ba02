"""Adjacency matrices, one or many, with or without names; and incidence matrices."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from verifier.errors import located
from verifier.formats import notes
from verifier.formats.gate import ignore, use
from verifier.formats.named import from_positions, named_graph, two_sided
from verifier.formats.notes import Note, tell
from verifier.formats.refusal import Refusal
from verifier.formats.source import Source
from verifier.formats.table import Row, is_number
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedGraph

_CELLS_ALWAYS_ALLOWED = 4_000_000


def numbers_in(rows: list[list[str]]) -> Array | None:
    try:
        cells = np.array(rows, float)
    except ValueError:
        return None
    return cells if cells.ndim == 2 and np.isfinite(cells).all() else None


def is_symmetric(cells: Array) -> bool:
    return bool((cells == cells.T).all())


def stated_order(row: Row) -> int | None:
    """Of a title as nauty's listg writes it."""
    title = re.fullmatch(r"Graph \d+,? order (\d{1,9})\.", " ".join(row.fields[:5]))
    return int(title[1]) if title else None


def read_matrices(sheet: Sheet, is_told: bool) -> Iterator[NamedGraph]:
    """Unless the user told us, only what cannot well be anything else: see `_doubt_about`."""
    if labeled := _labeled(sheet):
        yield _graph(sheet.source, labeled, is_told)
    else:
        for line, cells in _blocks(sheet):
            yield _graph(sheet.source, _Matrix(line, cells), is_told)


def _cells(row: Row) -> list[str]:
    """Zeros and ones may stand without spaces."""
    return list(row.fields[0]) if len(row.fields) == 1 and not row.fields[0].strip("01") else row.fields


def _blocks(sheet: Sheet) -> Iterator[tuple[int, Array]]:
    """A title, the order, or the order and the number of edges may stand above each."""
    rows = zip(sheet, itertools.chain(itertools.islice(sheet, 1, None), [Row(0, [])]), strict=False)
    for row, following in rows:
        order, width = stated_order(row), len(_cells(following))
        if (
            order is None
            and width
            and (row.fields in ([str(width)], [str(width)] * 2) or not any(map(is_number, row.fields)))
        ):
            order = width
            if not is_number(row.fields[0]):
                sheet.source.skip_line(*row, "a title")
        has_sizes = order is None and width > 2 and len(row.fields) == 2 and row.fields[0] == str(width)
        order = width if has_sizes else order
        if stated_order(row) is not None:
            ignore(notes.TITLES, row.fields)
        elif order is not None:
            use(row.fields)
        block, order = ([row], len(_cells(row))) if order is None else ([], order)
        block += [later for later, _ in itertools.islice(rows, order - len(block))]
        cells = _square(sheet.source, block, order, row.line)
        use(own.fields for own in block)
        if has_sizes:
            _require_the_declared_edges(sheet.source, row, cells)
        yield row.line, cells


def _require_the_declared_edges(source: Source, sizes: Row, cells: Array) -> None:
    edges = np.count_nonzero(np.triu((cells != 0) | (cells.T != 0)))
    if sizes.fields[1] not in map(str, (edges, np.count_nonzero(cells), int(cells.sum()) // 2)):
        raise source.error(sizes.line, f"it declares {sizes.fields[1]:.20} edges, and the matrix has {edges:,}")


def _square(source: Source, block: list[Row], order: int, line: int) -> Array:
    if len(block) != order:
        raise source.error(line, f"a matrix with {order:,} columns has only {len(block):,} rows; is it cut short?")
    for row in block:
        if len(_cells(row)) != order:
            raise source.error(row.line, f"it has {len(_cells(row)):,} entries, where the matrix has {order:,} columns")
    return _numbers(source, [Row(row.line, _cells(row)) for row in block], order)


def _numbers(source: Source, rows: list[Row], width: int) -> Array:
    """An empty cell is 0."""
    if len(rows) * width > _CELLS_ALWAYS_ALLOWED + 20 * sum(len(row.fields) for row in rows):
        raise Doubtful("its empty cells are past the limit; save it as a list of edges", source.name, rows[0].line)
    cells = np.zeros((len(rows), width))
    for index, row in enumerate(rows):
        values = numbers_in([[field.replace(",", ".") or "0" for field in row.fields]])
        if values is None or len(row.fields) > width:
            raise source.error(row.line, f"expected {width:,} numbers")
        cells[index, : len(row.fields)] = values[0]
    return cells


class _Matrix(NamedTuple):
    line: int
    cells: Array
    names: list[str] | None = None
    is_sure: bool = False
    """Whether the same names stand along the top and down the side."""


def _labeled(sheet: Sheet) -> _Matrix | None:
    """Names along the top, down the side, or both."""
    if len(sheet.head) < 2 or stated_order(sheet.head[0]):
        return None
    top, n = sheet.head[0].fields, len(sheet.head[0].fields)
    rows = list(itertools.islice(sheet, n + 2))
    side, beside = [row.fields[0] for row in rows], [Row(row.line, row.fields[1:]) for row in rows]
    has_corner = top[1:] == side[1:] and not is_number(top[0])
    if is_sure := has_corner or (top == side[1:] and len(rows[1].fields) > n):
        names, body = side[1:], beside[1:]
    elif len(rows) == n + 1 > 3 and (not any(map(is_number, top)) or top == list(map(str, range(n)))):
        names, body = top, rows[1:]
    elif len(rows) == n - 1 > 2 and not is_number(top[0]):
        names, body = side, beside
    else:
        return None
    if len(set(names)) < len(names):
        raise sheet.source.error(rows[0].line, "two rows of the matrix have the same name")
    use(top[has_corner:], [row.fields for row in rows[1:]])
    ignore("the corner", top[:has_corner])
    return _Matrix(rows[0].line, _numbers(sheet.source, body, len(names)), names, is_sure and len(names) > 2)


def _doubt_about(cells: Array, is_sure: bool) -> str | None:
    is_binary, has_loops = bool(((cells == 0) | (cells == 1)).all()), bool(cells.diagonal().any())
    is_triangular = is_binary and len(cells) > 2 and not (np.triu(cells).any() and np.tril(cells).any())
    if not is_symmetric(cells) and not is_triangular and not is_sure:
        return "is not symmetric"
    if (cells < 0).any() or (has_loops and not is_binary):
        return "has negative entries, or weights on its diagonal"
    if has_loops and not is_sure and (len(cells) == 1 or (cells.sum(axis=0) == 2).all()):
        return "may be one of incidence"
    if not is_binary and len(cells) > 2 and np.count_nonzero(cells) == len(cells) * (len(cells) - 1):
        return "may hold distances"
    return None


def _graph(source: Source, matrix: _Matrix, is_told: bool) -> NamedGraph:
    line, cells, names, is_sure = matrix
    if not is_told and (doubt := _doubt_about(cells, is_sure)):
        raise (Doubtful if is_sure else Refusal)(f"the matrix {doubt}", source.name, line, [{"format": "matrix"}])
    if ((cells != 0) & (cells != 1)).any():
        tell([Note(located(source.name, None, "the values of entries are ignored"), notes.VALUES, for_a_multigraph="")])
    if not is_symmetric(cells != 0):
        source.warn(None, "directions are ignored", "directions")
    pairs = np.argwhere(np.triu((cells != 0) | (cells.T != 0)))
    graph = (
        from_positions(names, pairs, source.name) if names else named_graph(np.arange(len(cells)), pairs, source.name)
    )
    position = np.array([graph.index_of[name] for name in names]) if names else np.arange(len(cells))
    larger = np.where(np.abs(cells) >= np.abs(cells.T), cells, cells.T)
    return _with_entries(graph, position[pairs], larger[tuple(pairs.T)])


def _with_entries(graph: NamedGraph, pairs: Array, entries: Array) -> NamedGraph:
    """As a multigraph, each entry counts parallel edges."""
    counts = np.ones(graph.graph.m + 1)
    counts[graph.graph.find_edges(pairs)] = entries
    return graph if (entries == 1).all() else replace(graph, multiplicities=counts[:-1])


class Doubtful(Refusal):
    """It is a matrix for sure, so no other layout is tried."""


class _Rectangle(NamedTuple):
    side: list[str]
    top: list[str]
    """The names of the rows and of the columns, which count from 1 if it has none."""
    entries: Array


def _rectangle(sheet: Sheet) -> _Rectangle:
    rows = [Row(row.line, _cells(row)) for row in sheet.rows]
    if not rows:
        raise sheet.source.error(1, "there is no matrix in it")
    has_top = not all(map(is_number, rows[0].fields[1:])) or rows[0].fields[0] == ""
    has_side = rows[0].fields[0] == "" or not all(is_number(row.fields[0] or "0") for row in rows[has_top:])
    body = [Row(row.line, row.fields[has_side:]) for row in rows[has_top:]]
    width = max((len(row.fields) for row in body), default=0)
    top = rows[0].fields[has_side and len(rows[0].fields) > width :] if has_top else list(map(str, range(1, width + 1)))
    side = [row.fields[0] if has_side else str(number) for number, row in enumerate(rows[has_top:], 1)]
    if len(set(side)) < len(side) or len(set(top)) < len(top):
        raise sheet.source.error(rows[0].line, "two rows or two columns of the matrix have the same name")
    use(row.fields for row in sheet.rows)
    return _Rectangle(side, top, _numbers(sheet.source, body, len(top)))


def read_two_sided(sheet: Sheet) -> NamedGraph:
    side, top, cells = _rectangle(sheet)
    graph = two_sided(side, top, np.argwhere(cells), sheet.source.name)
    return _with_entries(graph, graph.graph.edges, cells[cells != 0])


def read_incidence(sheet: Sheet) -> NamedGraph:
    """A row for each vertex and a column for each edge, or else the other way round."""
    side, top, cells = _rectangle(sheet)
    for names, by_edge in ((side, cells.T), (top, cells)):
        if (np.count_nonzero(by_edge, axis=1) == 2).all():
            return from_positions(names, np.nonzero(by_edge)[1].reshape(-1, 2), sheet.source.name)
    raise sheet.source.error(None, "in an incidence matrix, each column has two entries that are not 0")
