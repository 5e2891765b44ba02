"""A partial Latin square of order n. It stands for K(n, n), with a vertex for each row and each column."""

import contextlib
import re
from dataclasses import replace

import numpy as np

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.cells import is_blank
from verifier.formats.gate import use
from verifier.formats.named import are_plain_integers, two_sided
from verifier.formats.source import Source
from verifier.formats.table import Row, whole_number
from verifier.formats.tables.columns import is_running
from verifier.formats.tables.grids import delimiter_of_grid, filled_width, grid_rows, padded
from verifier.formats.tables.latin_values import rows_in_a_value
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords

SYMBOL, SYMBOL_FROM_0 = "symbol", "symbol from 0"
_BYTES_TO_TRY = 1 << 20


def read_square(source: Source) -> NamedGraph:
    """Return the complete bipartite graph, with each cell as the record of an edge."""
    rows, counts_from_0 = _cells(source)
    numbers = range(1, len(rows) + 1)
    records = EdgeRecords()
    for number, (line, fields) in zip(numbers, rows, strict=True):
        for column, cell in zip(numbers, fields, strict=True):
            records.add(line, f"L{number}", f"R{column}", {SYMBOL_FROM_0 if counts_from_0 else SYMBOL: cell})
    cells = np.argwhere(np.ones((len(rows), len(rows))))
    return replace(two_sided(numbers, numbers, cells, source.name), records=records)


def _cells(source: Source) -> tuple[list[Row], bool]:
    """Return the rows of the square, and whether its format makes 0 a symbol."""
    rows = rows_in_a_value(source) or grid_rows(source, delimiter_of_grid(source))
    if not rows:
        raise source.error(1, "there is no square in it")
    order, is_pls = _stated_order(rows)
    if order is not None:
        use(rows.pop(0).fields)
        if _are_triples(rows, order):
            return _from_triples(source, rows, order)
    elif len(rows) > 3 and _are_triples(rows[1:], len(rows)) and len(rows[0].fields) == 3:
        raise source.error(rows[0].line, "rows `row column symbol` need the square's order alone on the line above")
    rows = _square(source, rows, order)
    # A .pls file has the symbols from 0, and -1 for a blank. One that uses n cannot mean that.
    symbols = {cell for row in rows for cell in row.fields}
    return rows, is_pls and ("-1" in symbols or str(order) not in symbols)


def _stated_order(rows: list[Row]) -> tuple[int | None, bool]:
    """Return the order that the first row states, if it does, and whether it does so as in a .pls file."""
    first, body = rows[0].fields, rows[1:]
    if len(first) == 2 and body and are_plain_integers(first):
        one, other = map(int, first)
        if _are_triples(body, one) and other in (one, len(body)):
            return one, False
        has_its_shape = one == len(body) and other > 2 and all(len(row.fields) == other for row in body)
        return other if has_its_shape else None, False
    stated = re.fullmatch(r"(?i)(order)?\W*(?:n *= *)?([0-9]{1,4})\W*", " ".join(first)) if body else None
    if not stated:
        return None, False
    order = int(stated[2])
    fits = len(stated[2]) < len(body) == order or _are_triples(body, order) or _is_a_rectangle(body, order)
    return (order, bool(stated[1])) if stated[1] or (len(first) == 1 and fits) else (None, False)


def _are_triples(rows: list[Row], order: int) -> bool:
    """Up to three rows of three numbers could be the rows of a square of order 3."""
    are_numbers = all(len(row.fields) == 3 and are_plain_integers(row.fields) for row in rows)
    return are_numbers and (order != 3 or len(rows) > 3)


def _from_triples(source: Source, rows: list[Row], order: int) -> tuple[list[Row], bool]:
    """Each row has a cell's row, column and symbol. All count from 0, unless the order itself occurs."""
    numbers = [list(map(int, row.fields)) for row in rows]
    first = 0 if any(0 in own[:2] for own in numbers) or not any(order in own for own in numbers) else 1
    square = padded(source, [Row(rows[0].line, [])] * order, order)
    for (line, fields), (row, column, _) in zip(rows, numbers, strict=True):
        if not first <= min(row, column) <= max(row, column) < first + order:
            raise source.error(line, f"its rows and columns count from {first} to {first + order - 1}")
        cells = square[row - first].fields
        if cells[column - first] not in ("", fields[2]):
            raise source.error(line, f"the cell in row {row} and column {column} is given two symbols")
        cells[column - first] = fields[2]
        square[row - first] = Row(line, cells)
        use(fields)
    return square, any(own[2] == 0 for own in numbers) or any(0 in own[:2] for own in numbers)


def _square(source: Source, rows: list[Row], stated_order: int | None) -> list[Row]:
    if stated_order is None:
        rows = _without_surroundings(source, rows)
    use(row.fields for row in rows)
    if len(rows) > 1 and all(len(fields) == 1 and len(fields[0]) == len(rows) for _, fields in rows):
        rows = [Row(line, list(fields[0])) for line, fields in rows]
    width = max(len(row.fields) for row in rows)
    if source.suffix == ".xlsx":
        # A workbook does not keep the empty cells at its edges.
        order = stated_order or max(len(rows), width)
        rows = rows + [Row(rows[-1].line, [])] * min(order - len(rows), len(rows))
        source.warn(None, f"a workbook does not show where the square ends; its order is taken to be {order}")
    elif _is_a_rectangle(rows, stated_order or width):
        order = width
        source.warn(None, f"it has {len(rows):,} of {order:,} rows, and the others are taken to be empty")
        rows = rows + [Row(rows[-1].line, [])] * (order - len(rows))
    else:
        order = stated_order or len(rows)
        may_end_in_a_separator = filled_width(rows) == order and any(row.fields[0] for row in rows)
        for line, fields in rows:
            if len(fields) != order and not (may_end_in_a_separator and len(fields) == order + 1):
                raise source.error(line, f"it has {len(fields):,} cells, and a square of {order:,} rows needs as many")
    if len(rows) != order or filled_width(rows) > order:
        raise source.error(rows[0].line, f"it declares the order {order:,} but has {len(rows):,} rows")
    rows = padded(source, rows, order)
    _refuse_margins(source, rows)
    return rows


def _without_surroundings(source: Source, rows: list[Row]) -> list[Row]:
    """Return the rows without a title, and without the empty ones that a square has no room for."""
    while len(rows) > 2 and _is_a_title(rows):
        source.skip_line(*rows[0], "a title")
        rows = rows[1:]
    width = max(len(row.fields) for row in rows)
    while len(rows) > width and not (any(rows[-1].fields) and any(rows[0].fields)):
        rows = rows[1:] if any(rows[-1].fields) else rows[:-1]
    return rows


def _is_a_title(rows: list[Row]) -> bool:
    """The first row is a title if it has words, and another shape than the last rows, which have plain symbols."""
    first = list(filter(None, rows[0].fields))
    filled = [row.fields for row in rows[1:] if any(row.fields)]
    below = {cell for fields in filled[len(filled) // 2 :] for cell in fields if not is_blank(cell)}
    are_plain = all(len(cell) == 1 or whole_number(cell) is not None for cell in below)
    has_a_word = any(re.search(r"[^\W\d]{2}", cell) and not is_blank(cell) for cell in first)
    width = len(rows[-1].fields)
    has_another_shape = len(first) == 1 or len(rows[0].fields) != width
    return has_a_word and are_plain and has_another_shape and len(rows) != width


def _is_a_rectangle(rows: list[Row], order: int) -> bool:
    """A Latin rectangle has every symbol in each row. Fewer rows with blanks are more likely a file cut short."""
    symbols = sorted(rows[0].fields)
    is_full = len(set(symbols)) == len(symbols) and not any(map(is_blank, symbols))
    return len(rows) < len(symbols) == order and is_full and all(sorted(row.fields) == symbols for row in rows)


def _refuse_margins(source: Source, rows: list[Row]) -> None:
    """A first row and column of headings, or empty ones, would make the square one larger."""
    corner, top, side = rows[0].fields[0], rows[0].fields[1:], [row.fields[0] for row in rows[1:]]
    cells = [cell for row in rows[1:] for cell in row.fields[1:] if not is_blank(cell)]
    inner = set(cells)
    if len(rows) < 3 or str(len(rows)) in inner:
        return
    has_a_sign = corner in ("+", "×", "·", "∘", "⊕", "⊗") or (corner not in top and len(cells) == len(top) ** 2)
    if has_a_sign and all(top) and set(top) == set(side) >= inner:
        raise InputError(
            "its first row and column are the headings of a multiplication table; delete them",
            source.name,
            rows[0].line,
        )
    are_headings = all(is_running(own) or (all(own) and inner.isdisjoint(own)) for own in (top, side))
    if not corner and (are_headings or (inner and not any(top + side))):
        cause = "its first row and column may be headings or a margin; delete them, or put a dot in the first cell"
        raise source.error(rows[0].line, cause)


def could_be_a_square(source: Source) -> bool:
    """Return whether the text is a square of numbers and blanks."""
    if len(source.data) <= _BYTES_TO_TRY:
        with contextlib.suppress(InputError), notes.holding():
            rows, _ = _cells(source)
            cells = {cell for row in rows for cell in row.fields}
            return len(rows) > 1 and all(is_blank(cell) or whole_number(cell) is not None for cell in cells)
    return False


def _resemble_triples(rows: list[Row]) -> bool:
    """As edges, the cells on the diagonal would be loops, and those across it repeats."""
    order, is_pls = _stated_order(rows) if rows else (None, False)
    if order is None or is_pls or not _are_triples(rows[1:], order):
        return False
    triples = [tuple(map(int, row.fields)) for row in rows[1:]]
    places = {own[:2] for own in triples}
    is_latin = all(len({(own[a], own[b]) for own in triples}) == len(triples) for a, b in ((0, 1), (0, 2), (1, 2)))
    is_listed_twice = all((v, u, symbol) in triples for u, v, symbol in triples) and all(u != v for u, v in places)
    return (
        is_latin
        and max(map(max, triples)) <= order
        and not is_listed_twice
        and any((v, u) in places for u, v in places)
    )


def resembles_a_square(sheet: Sheet) -> bool:
    """Whether a table that could be a list of edges is more likely a partial Latin square."""
    if _resemble_triples(sheet.head):
        return True
    rows, order = [row.fields for row in sheet.head], len(sheet.head)
    if order < 3 or any(len(fields) != order for fields in rows):
        return False
    symbols = {str(number) for number in range(1, order + 1)}
    if not all(cell in symbols or cell == "0" or is_blank(cell) for fields in rows for cell in fields):
        return False
    lines = [[cell for cell in line if cell in symbols] for line in [*rows, *zip(*rows, strict=True)]]
    if any(len(set(line)) < len(line) for line in lines):
        return False
    # Three weighted edges often fit by chance, but then they have three pairs of proper ends.
    ends = {frozenset(fields[:2]) for fields in rows if fields[0] != fields[1] and not any(map(is_blank, fields[:2]))}
    return order > 3 or len(ends) < order or any(fields[2] == "0" for fields in rows)
