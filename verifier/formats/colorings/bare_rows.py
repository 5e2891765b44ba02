"""Rows of colors under no header."""

import re
from typing import Any

from verifier.errors import InputError
from verifier.formats.colorings.request import Found, Request
from verifier.formats.gate import ignore, use
from verifier.formats.notes import OTHER_COLUMNS
from verifier.formats.readers.printed import parse_printed
from verifier.formats.source import Source
from verifier.formats.table import Row
from verifier.formats.tables.columns import Column, column
from verifier.model.records import LABEL, EdgeRecords


def from_bare_rows(request: Request, rows: list[Row]) -> Found:
    """Each row is an edge's ends and then its color, or all of its list."""
    _refuse_relations(request, rows)
    records = EdgeRecords()
    is_one_piece = all(row.fields and request.vertices.split(row.fields[0]) for row in rows)
    if is_one_piece and request.graph is None:
        # Without a graph to ask, `a-1 b-1 red` has two names with hyphens.
        is_one_piece = all(len(row.fields) < 3 for row in rows)
    is_numbered = (request.color_column or "").isdecimal()
    chosen = request.source.flags.end_columns if request.source else ()
    for line, fields in rows:
        if is_numbered:
            fields = _with_the_color_last(request, fields)
        elif chosen and all(isinstance(number, int) for number in chosen):
            fields = _with_the_ends_first(list(map(int, chosen)), fields)
        ends, rest = (request.vertices.split(fields[0]), fields[1:]) if is_one_piece else (fields[:2], fields[2:])
        if ends is None or len(ends) < 2 or not all(ends) or (len(rest) > 1 and not request.is_for_lists):
            raise request.error(line, f"expected u, v and color, but there are {len(fields)} fields")
        label = request.color_column if is_numbered else LABEL
        data = _attributes_in(request, line, rest) if _is_a_dict(rest) else {str(label): _value(rest)}
        records.add(line, ends[0], ends[1], data)
        use(ends, rest)
    return Found(records, is_a_table=True)


def _refuse_relations(request: Request, rows: list[Row]) -> None:
    """Rows such as `ida plays jon` would be a star, whose colors are the second ends."""
    if request.graph is None and len(rows) > 1 and all(len(row.fields) == 3 for row in rows):
        firsts, middles, lasts = (Column(column(rows, place)) for place in range(3))
        is_telling = lasts.is_text and (middles.names <= {"v", "v."} or firsts.names & lasts.names)
        if middles.is_constant and middles.is_text and is_telling:
            raise request.error(
                rows[0].line, f"{middles.values[0]!r:.20} stands between two names, and no color follows"
            )


def _with_the_color_last(request: Request, fields: list[str]) -> list[str]:
    """Other columns than the ends and the one that the user named are left out."""
    place = int(request.color_column or 0) - 1
    numbers = [own for own in request.end_columns if isinstance(own, int) and own != place + 1]
    others = [index for index in range(max(len(fields), 3)) if index != place]
    ends = [number - 1 for number in numbers] if len(numbers) == 2 else others[:2]
    colors = range(place, len(fields) if request.is_for_lists and place > max(ends) else place + 1)
    ignore(OTHER_COLUMNS, [field for index, field in enumerate(fields) if index not in [*ends, *colors]])
    return [fields[index] if 0 <= index < len(fields) else "" for index in [*ends, *colors]]


def _with_the_ends_first(numbers: list[int], fields: list[str]) -> list[str]:
    ends = [fields[number - 1] if number <= len(fields) else "" for number in numbers]
    return ends + [field for number, field in enumerate(fields, 1) if number not in numbers]


def _value(cells: list[str]) -> Any:
    return cells if len(cells) > 1 else "".join(cells)


def _is_a_dict(cells: list[str]) -> bool:
    return len(cells) == 1 and bool(re.fullmatch(r"""\{\s*(['"][^'"]*['"]\s*:.*)?\}""", cells[0]))


def _attributes_in(request: Request, line: int, cells: list[str]) -> dict[str, Any]:
    """networkx ends each row of an edge list with a printed dict."""
    try:
        (attributes,) = parse_printed(Source("", cells[0].encode() + b"\n"))
        return dict(attributes)
    except (InputError, ValueError):
        raise request.error(line, f"expected a dict of attributes, not {cells[0]!r:.60}") from None
