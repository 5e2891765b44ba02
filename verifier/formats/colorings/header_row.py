"""Which row of a table of colors is its header, if any is."""

import itertools
import re

from verifier.formats.colorings.headings import is_about_colors
from verifier.formats.colorings.request import Request
from verifier.formats.source import Source
from verifier.formats.table import Row, is_number
from verifier.formats.tables.header import are_twins, column, end_columns, is_running

_MOST_TITLES, _ROWS_TO_COMPARE = 10, 200


def header_in_a_comment(source: Source, rows: list[Row]) -> list[Row]:
    """NumPy writes its header as `# u v color`."""
    above = "".join(source.text.split("\n", rows[0].line - 1)[-2:-1])
    if not above.startswith("#") or any(map(is_about_colors, rows[0].fields)):
        return []
    separator = r"\s*[,;\t]\s*" if re.search(r"[,;\t]", above) else " +"
    fields = re.split(separator, above[1:].strip())
    names_the_ends = any(itertools.starmap(are_twins, itertools.pairwise(fields)))
    is_as_wide = len(fields) == max(len(row.fields) for row in rows)
    return [Row(rows[0].line - 1, fields)] if names_the_ends and is_as_wide else []


def find_header(request: Request, rows: list[Row]) -> int | None:
    """Its index. A title may speak of colors too, so the plainest signs are looked for first."""
    rows = rows[:_ROWS_TO_COMPARE]
    for signs in ([_names_the_ends, _names_the_colors], [_names_the_colors], [_names_the_ends]):
        for index, row in enumerate(rows[:_MOST_TITLES]):
            if len(row.fields) > 1 and all(sign(request, row.fields, rows[index + 1 :]) for sign in signs):
                return index
    return 0 if _is_no_edge(request, rows[0].fields, rows[1:]) else None


def _recurs(field: str, fields: list[str], later: list[Row]) -> bool:
    """A header that comes again is an error further on."""
    return any(field in row.fields for row in later if row.fields != fields)


def _names_the_colors(request: Request, fields: list[str], later: list[Row]) -> bool:
    if request.color_column in fields and not is_number(request.color_column or ""):
        return True
    if any(map(is_number, fields)) and not end_columns(fields):
        return False  # A vertex may be called Day.
    headings = [field for field in fields if is_about_colors(field) and not request.vertices.has(field)]
    return any(not _recurs(heading, fields, later) for heading in headings)


def _names_the_ends(request: Request, fields: list[str], later: list[Row]) -> bool:
    """Vertices may be called u and v too."""
    if not (named := end_columns(fields)):
        return False
    first, second = (fields[index] for index in named)
    if any(is_about_colors(field) for field in fields):
        return True
    if request.graph is not None:
        return not request.vertices.are_edges([first], [second])
    return not any(map(is_number, fields)) and not any(_recurs(end, fields, later) for end in (first, second))


def _is_no_edge(request: Request, fields: list[str], later: list[Row]) -> bool:
    """For a first row of words that we do not know."""
    if len(fields) < 2:
        return False
    if not fields[0] and is_running(fields[1:]):
        return True  # pandas numbers the columns that have no names.
    if any(map(is_number, fields)):
        return False
    if request.graph is not None:
        return not any(request.vertices.has(field) or request.vertices.split(field) for field in fields)
    filled = (list(filter(None, column(later, place))) for place in range(len(fields)))
    is_over_numbers = any(cells and all(map(is_number, cells)) for cells in filled)
    are_paired_words = are_twins(*fields[:2]) and bool(re.fullmatch(r"\D{2,}", fields[0]))
    return (is_over_numbers or are_paired_words) and not any(_recurs(field, fields, later) for field in fields if field)
