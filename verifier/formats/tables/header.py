"""Is a row of a table its header? Graphs, colors and hypergraphs all ask here."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from verifier.formats.cells import is_blank
from verifier.formats.table import Row, is_number
from verifier.formats.tables.columns import column, is_running
from verifier.formats.tables.words import are_known_twins, end_columns, is_a_heading, plain_word

MOST_TITLES = 10
_ROWS_TO_COMPARE = 200
_MOST_COLUMNS = 40


class Known(NamedTuple):
    """This is what the caller knows beside the table. By default it wants no colors, and has no graph to ask."""

    is_about_colors: Callable[[str], bool] = lambda heading: False
    color_column: str | None = None
    is_a_vertex: Callable[[str], bool] = lambda name: False
    are_edges: Callable[[Sequence[Any], Sequence[Any]], bool] | None = None


def find_header(rows: list[Row], known: Known) -> int | None:
    """Return the index of a row that names the ends or the colors.

    A title may speak of colors too, so the plainest signs are looked for first.
    """
    for signs in ([_names_the_ends, _names_the_colors], [_names_the_colors], [_names_the_ends]):
        for index, row in enumerate(rows[:MOST_TITLES]):
            if len(row.fields) > 1 and all(sign(rows, index, known) for sign in signs):
                return index
    return None


def _names_the_colors(rows: list[Row], index: int, known: Known) -> bool:
    fields = rows[index].fields
    if known.color_column in fields and not is_number(known.color_column or ""):
        return True
    if any(map(is_number, fields)) and not end_columns(fields):
        return False  # A vertex may be called Day.
    headings = [field for field in fields if known.is_about_colors(field) and not known.is_a_vertex(field)]
    later = [row.fields for row in rows[index + 1 : index + _ROWS_TO_COMPARE] if row.fields != fields]
    return any(all(heading not in own for own in later) for heading in headings)


def _names_the_ends(rows: list[Row], index: int, known: Known) -> bool:
    """Vertices may be called u and v too."""
    fields = rows[index].fields
    if not (named := end_columns(fields)):
        return False
    if any(map(known.is_about_colors, fields)):
        return True
    if known.are_edges:
        return not known.are_edges([fields[named[0]]], [fields[named[1]]])
    is_an_edge_with_a_number = len(fields) == 3 and named == (0, 1) and is_number(fields[2])
    return not is_an_edge_with_a_number and not (recurs(rows, index, named) and recurs(rows, index))


def recurs(rows: list[Row], index: int, columns: Iterable[int] = (0, 1)) -> bool:
    """Return whether a name in these columns of the row stands in them again. A repeated header does not count."""
    places = list(columns)

    def ends(row: Row) -> set[str]:
        return {row.fields[place] for place in places if place < len(row.fields)}

    words = ends(rows[index])
    return any(words & ends(row) for row in rows[index + 1 :] if row.fields != rows[index].fields)


def is_unlike_the_rest(rows: list[Row], index: int, columns: tuple[int, int], is_spaced: bool) -> bool:
    """Return whether a row is a header by its looks: words over numbers, or headings over names of another kind."""
    fields, later = rows[index].fields, rows[index + 1 : index + _ROWS_TO_COMPARE]
    for pair in itertools.combinations(range(min(len(fields), _MOST_COLUMNS)), 2):
        ends = [fields[place] for place in pair]
        if pair == columns:
            are_headings = _are_headings(ends, later, is_spaced)
        else:
            are_headings = are_known_twins(*ends) and not any(map(is_number, fields)) and _is_no_name(ends[0], later)
        if are_headings and not recurs(rows, index, pair):
            return True
    if any(is_number(fields[place]) for place in columns if place < len(fields)):
        return False
    words = [place for place, field in enumerate(fields) if not is_number(field) and not (field and is_blank(field))]
    filled = ([cell for cell in column(later, place) if not is_blank(cell)] for place in words)
    return any(cells and all(map(is_number, cells)) for cells in filled) and not recurs(rows, index, columns)


def _are_headings(ends: list[str], later: list[Row], is_spaced: bool) -> bool:
    """Return whether these are words that people put over columns, where the rows below have none of that kind."""
    first, second = map(plain_word, ends)
    is_known = all(map(is_a_heading, ends))
    if first[:-1] == second[:-1] and first[-1:] + second[-1:] in ("12", "ab", "xy", "ij"):
        return (is_known or not is_spaced) and not is_number(ends[0]) and _is_no_name(first, later)
    if not is_spaced and not is_known and are_known_twins(*ends) and first.startswith("home"):
        return True
    return is_known and not any(
        is_a_heading(name) for row in later for name in row.fields if plain_word(name).isalpha()
    )


def _is_no_name(heading: str, later: list[Row]) -> bool:
    """`team1` is a name where `team3` follows, and so is `a` among single letters."""
    stem, names = plain_word(heading)[:-1], (plain_word(name) for row in later for name in row.fields)
    return not any(name.startswith(stem) if stem else len(name) == 1 for name in names)


def numbers_its_columns(fields: list[str]) -> bool:
    """pandas numbers the columns that have no names, and leaves the cell over its row numbers empty."""
    return not fields[0] and is_running(fields[1:])
