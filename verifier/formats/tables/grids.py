"""Tables in which the place of a cell matters, so that an empty row or column counts too."""

import re

from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, find_delimiter, read_rows

_MOST_CELLS = 25_000_000


def delimiter_of_grid(source: Source) -> str:
    """Tabs between numbers are mere space elsewhere, but here two in a row may have an empty cell between them."""
    delimiter = "," if source.suffix == ".xlsx" else find_delimiter(source)
    if delimiter == SPACES and b"\t" in source.data and not re.search(rb"(?<![A-Za-z]) ", source.data):
        tabs = {line.count(b"\t") for line in source.data.split(b"\n") if line}
        return "\t" if len(tabs) == 1 else SPACES
    return delimiter


def grid_rows(source: Source, delimiter: str) -> list[Row]:
    """The rows with all their empty cells. A row of nothing but separators is one, and a blank line is none."""
    filled = {row.line: row.fields for row in read_rows(source, delimiter)}
    if delimiter == SPACES:
        return [Row(line, fields) for line, fields in filled.items()]

    rows = []
    is_a_sheet = source.suffix == ".xlsx"
    for line, text in enumerate(source.text.split("\n")[:-1], 1):
        is_all_empty = not text.replace(delimiter, "").strip() and (delimiter in text or is_a_sheet)
        if line in filled or is_all_empty:
            fields = filled.get(line, [])
            width = re.sub(r'"[^"]*"|(?<!\S)#.*', "", text).count(delimiter) + 1
            rows.append(Row(line, fields + [""] * (width - len(fields))))
    return rows


def padded(source: Source, rows: list[Row], width: int) -> list[Row]:
    if len(rows) * width > _MOST_CELLS:
        raise source.error(rows[0].line, f"it is past the limit of {_MOST_CELLS:,} cells")
    return [Row(line, (fields + [""] * width)[:width]) for line, fields in rows]


def filled_width(rows: list[Row]) -> int:
    return max((index + 1 for row in rows for index, field in enumerate(row.fields) if field), default=0)
