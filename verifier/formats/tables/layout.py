"""This module finds the rows of an edge list that stand above its edges, and the columns that hold their ends."""

import itertools
import re
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import partial

from verifier.formats.gate import ignore, use
from verifier.formats.notes import OTHER_COLUMNS
from verifier.formats.table import SPACES, is_number
from verifier.formats.tables.columns import column, is_a_path, is_running
from verifier.formats.tables.ends import Table
from verifier.formats.tables.header import MOST_TITLES, Known, find_header, is_unlike_the_rest, recurs
from verifier.formats.tables.sheet import Sheet
from verifier.formats.tables.words import are_known_twins, end_columns, plain_word

_NUMBERING = re.compile(r"|#|unnamed0")


@dataclass(frozen=True)
class Layout:
    start: int
    """This many rows stand above the edges."""
    columns: tuple[int, int]
    width: int
    headings: list[str] = field(default_factory=list)
    is_named: bool = False
    """It is true if the user or the headings say that these columns are the ends."""
    is_chosen: bool = False
    """It is true if the user does."""


def find_layout(sheet: Sheet) -> Layout:
    wanted = sheet.source.flags.end_columns
    numbers = [number - 1 for number in wanted if isinstance(number, int)]
    if wanted and not numbers:
        return _by_names(sheet, list(map(str, wanted)))
    columns = (numbers[0], numbers[1]) if numbers else None
    layout = _named(sheet, columns) or _unnamed(sheet, columns)
    if not columns:
        return layout
    if max(columns) >= layout.width:
        raise sheet.source.error(None, f"--columns asks for column {max(columns) + 1}, and it has {layout.width}")
    return replace(layout, columns=columns, is_named=True, is_chosen=True)


def table_under(sheet: Sheet, start: int, headings: list[str]) -> Table:
    return Table(headings, partial(column, sheet.head[start:]))


def _under_the_header(sheet: Sheet, index: int, columns: tuple[int, int]) -> Layout:
    for line, fields in sheet.head[:index]:
        sheet.source.skip_line(line, fields, "a title")
    headings = _headings(sheet, index)
    use(headings[place] for place in columns if place < len(headings))
    ignore(OTHER_COLUMNS, [heading for place, heading in enumerate(headings) if place not in columns])
    return Layout(index + 1, columns, len(headings), headings, is_named=True)


def _by_names(sheet: Sheet, wanted: list[str]) -> Layout:
    rows = sheet.head
    for index, row in enumerate(rows[:MOST_TITLES]):
        headings = _headings(sheet, index)
        if columns := table_under(sheet, index + 1, headings).positions_of(wanted):
            if any(headings.count(headings[place]) > 1 for place in columns):
                raise sheet.source.error(row.line, "two columns have that name; give --columns their numbers")
            return replace(_under_the_header(sheet, index, columns), is_chosen=True)
    found = ", ".join(rows[0].fields) if rows else ""
    cause = f"no header has the columns {' and '.join(wanted)}: {found:.200}"
    raise sheet.source.error(rows[0].line if rows else 1, cause)


def _headings(sheet: Sheet, index: int) -> list[str]:
    """R gives its column of row numbers no heading."""
    fields, body = sheet.head[index].fields, sheet.head[index + 1 :]
    is_short = body and all(len(row.fields) == len(fields) + 1 for row in body) and is_running(column(body, 0))
    return ["", *fields] if is_short and (b'\n"1"' in sheet.source.data[:4096] or not is_a_path(body)) else fields


def _named(sheet: Sheet, chosen: tuple[int, int] | None) -> Layout | None:
    """Return the layout under a header such as `source,target`, if there is one."""
    rows, source = sheet.head, sheet.source
    if sheet.has_header is False:
        return None
    # If the user says that there is a header, no row with such words can be an edge.
    index = find_header(rows, Known(are_edges=(lambda *_: False) if sheet.has_header else None))
    if index is None:
        if rows and end_columns(rows[0].fields) and recurs(rows, 0):
            source.warn(rows[0].line, "read as an edge, as its names recur; if it is a header, give --header")
        return None
    if any(len(title.fields) == len(rows[index].fields) for title in rows[:index]):
        return None  # The rows above it could be edges.

    table = table_under(sheet, index + 1, _headings(sheet, index))
    if not (columns := chosen or table.ends()):
        spans = " and ".join(rows[index].fields[place] for place in end_columns(rows[index].fields) or ())
        cause = f"{spans} look like times, not vertices; its columns are {', '.join(table.headings):.200}"
        raise source.error(rows[index].line, cause, *table.ways())
    layout = _under_the_header(sheet, index, columns)
    heading = table.headings[0 if chosen else columns[0]]
    if not sheet.has_header and (sheet.delimiter == SPACES or re.search(r"\d", heading)):
        source.warn(rows[index].line, "skipped as a header; if it is an edge, give --no-header")
    return layout


def _unnamed(sheet: Sheet, chosen: tuple[int, int] | None) -> Layout:
    rows = sheet.head
    width = Counter(len(row.fields) for row in reversed(rows)).most_common(1)[0][0] if rows else 2
    start = 0
    may_be_a_header_alone = len(rows) == 1 and width > 2
    while sheet.has_header is not False and start < min(len(rows) - 1 + may_be_a_header_alone, MOST_TITLES):
        line, fields = rows[start]
        if not _is_above_the_edges(sheet, start, width, chosen or (0, 1)):
            break
        sheet.source.skip_line(line, fields, "a title, count or header; if it is an edge, give --no-header")
        start += 1
        if _heads_blank_columns(sheet, start - 1, width):
            width = len(fields)
            break
        if len(fields) == width and _NUMBERING.fullmatch(plain_word(fields[0])):
            break
    if sheet.has_header and rows and not start:
        start = 1
        ignore(f"line {rows[0].line}", rows[0].fields)
        width = len(rows[0].fields) if rows[1:] and _heads_blank_columns(sheet, 0, width) else width

    headings = _headings(sheet, start - 1) if start else []
    for earlier in (row.fields for row in rows[: max(start - 1, 0)]):  # A row of units may stand below the header.
        if len(earlier) == width and table_under(sheet, start, earlier).ends() not in (None, (0, 1)):
            headings = earlier
    if len(headings) != width or width < 2:
        return Layout(start, (0, 1), width)
    in_front = (1, 2) if width > 2 and _NUMBERING.fullmatch(plain_word(headings[0])) else (0, 1)
    columns = table_under(sheet, start, headings).ends() or in_front
    return Layout(start, columns, width, headings, is_named=columns != in_front)


def _heads_blank_columns(sheet: Sheet, index: int, usual_width: int) -> bool:
    """Return whether this row is a header whose last columns are blank in most rows, but not in all."""
    widest_below = max((len(row.fields) for row in sheet.head[index + 1 :]), default=0)
    return sheet.delimiter != SPACES and 1 < usual_width < widest_below <= len(sheet.head[index].fields)


def _is_above_the_edges(sheet: Sheet, index: int, width: int, columns: tuple[int, int]) -> bool:
    rows = sheet.head
    fields, later = rows[index].fields, rows[index + 1 : index + 200]
    if not later:
        return not any(map(is_number, fields)) and any(itertools.starmap(are_known_twins, itertools.pairwise(fields)))
    if (len(fields) == 1 and width > 1) or (index == 0 and width > 2 and _NUMBERING.fullmatch(plain_word(fields[0]))):
        return True
    if fields == list(map(str, range(len(fields)))):
        # pandas numbers the columns that have no names.
        is_over_names = not any(is_number(name) for row in later for name in row.fields[:2])
        return (is_over_names and sheet.delimiter != SPACES) or len(_headings(sheet, index)) > len(fields)
    if any(is_number(fields[place]) for place in columns if place < len(fields)):
        return False
    if len(fields) != width:
        return not recurs(rows, index, columns)
    return is_unlike_the_rest(rows, index, columns, sheet.delimiter == SPACES)
