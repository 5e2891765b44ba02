"""A partial Latin square of order n. It stands for K(n, n), with a vertex for each row and each column."""

import contextlib
import re
from dataclasses import replace

import numpy as np

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.cells import is_blank
from verifier.formats.named import two_sided
from verifier.formats.source import Source
from verifier.formats.table import Row, whole_number
from verifier.formats.tables.grids import delimiter_of_grid, filled_width, grid_rows, padded
from verifier.formats.tables.header import is_running
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords

SYMBOL, SYMBOL_FROM_0 = "symbol", "symbol from 0"
_BYTES_TO_TRY = 1 << 20


def read_square(source: Source) -> NamedGraph:
    """Each cell is the record of an edge. Under the line `order n` of a .pls file, -1 is blank and 0 a symbol."""
    rows, is_pls = _rows_of_the_square(source)
    numbers = range(1, len(rows) + 1)
    is_pls = is_pls and any("-1" in row.fields for row in rows)
    records = EdgeRecords()
    for number, (line, fields) in zip(numbers, rows, strict=True):
        for column, cell in zip(numbers, fields, strict=True):
            records.add(line, f"L{number}", f"R{column}", {SYMBOL_FROM_0 if is_pls else SYMBOL: cell})
    cells = np.argwhere(np.ones((len(rows), len(rows))))
    return replace(two_sided(numbers, numbers, cells, source.name), records=records)


def _rows_of_the_square(source: Source) -> tuple[list[Row], bool]:
    source = _without_brackets(source)
    rows = grid_rows(source, delimiter_of_grid(source))
    if not rows:
        raise source.error(1, "there is no square in it")
    stated = re.fullmatch(r"(?i)(order)?\W*(?:n *= *)?([0-9]{1,4})\W*", " ".join(rows[0].fields)) if rows[1:] else None
    if stated and (stated[1] or (len(rows[0].fields) == 1 and len(stated[2]) < len(rows) - 1 == int(stated[2]))):
        return _square(source, rows[1:], int(stated[2])), bool(stated[1])
    return _square(source, rows, None), False


def _without_brackets(source: Source) -> Source:
    """A printed list of rows becomes a line for each."""
    if not re.match(r"\s*(\w+\s*=\s*)?([\w.]+\()?[\[{]", source.text):
        return source
    rows = re.findall(r"[\[{]([^\[\]{}]*)[\]}]", source.text)
    rest = re.sub(r"[\[{]([^\[\]{}]*)[\]}]", "", source.text)
    if not re.fullmatch(r"\s*(\w+\s*=\s*)?([\w.]+\()?[\[\]{}(),;\s]*", rest):
        raise source.error(1, "expected a list of rows, and nothing else")
    lines = (",".join(re.split(r"\s*,\s*|\s+", row.replace("'", '"').strip())) for row in rows)
    return replace(source, data="".join(line + "\n" for line in lines).encode(), suffix=".csv")


def _square(source: Source, rows: list[Row], stated_order: int | None) -> list[Row]:
    if len(rows) > 1 and all(len(fields) == 1 and len(fields[0]) == len(rows) for _, fields in rows):
        rows = [Row(line, list(fields[0])) for line, fields in rows]
    width = max(len(row.fields) for row in rows)
    if source.suffix == ".xlsx":
        # A workbook does not keep the empty cells at its edges.
        order = stated_order or max(len(rows), width)
        rows = rows + [Row(rows[-1].line, [])] * min(order - len(rows), len(rows))
        source.warn(None, f"a workbook does not show where the square ends; its order is taken to be {order}")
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


def _refuse_margins(source: Source, rows: list[Row]) -> None:
    """A first row and column of headings, or empty ones, would make the square one larger."""
    top, side = rows[0].fields[1:], [row.fields[0] for row in rows[1:]]
    inner = {cell for row in rows[1:] for cell in row.fields[1:] if not is_blank(cell)}
    if rows[0].fields[0] or len(rows) < 3 or str(len(rows)) in inner:
        return
    are_headings = all(is_running(own) or (all(own) and inner.isdisjoint(own)) for own in (top, side))
    if are_headings or (inner and not any(top + side)):
        cause = "its first row and column may be headings or a margin; delete them, or put a dot in the first cell"
        raise source.error(rows[0].line, cause)


def could_be_a_square(source: Source) -> bool:
    """Whether it is a square of numbers and blanks."""
    if len(source.data) <= _BYTES_TO_TRY:
        with contextlib.suppress(InputError), notes.holding():
            rows, _ = _rows_of_the_square(source)
            cells = {cell for row in rows for cell in row.fields}
            return len(rows) > 1 and all(is_blank(cell) or whole_number(cell) is not None for cell in cells)
    return False


def resembles_a_square(sheet: Sheet) -> bool:
    """Whether a table that could be a list of edges is more likely a partial Latin square."""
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
