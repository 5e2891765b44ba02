"""Colors in a table of text: a row for each edge, with or without a header, or a matrix."""

import itertools
import re
from dataclasses import replace
from typing import Any

from verifier.formats import notes
from verifier.formats.colorings import headings as words
from verifier.formats.colorings.bare_rows import from_bare_rows
from verifier.formats.colorings.columns import from_columns
from verifier.formats.colorings.grid import read_grid
from verifier.formats.colorings.request import Found, Request
from verifier.formats.gate import ignore, use
from verifier.formats.named import are_plain_integers
from verifier.formats.prose import refuse_headings
from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, format_of, is_number, read_rows, without_empty_columns
from verifier.formats.tables.columns import column, is_running
from verifier.formats.tables.grids import delimiter_of_grid, padded
from verifier.formats.tables.header import MOST_TITLES, Known, find_header, is_unlike_the_rest, numbers_its_columns
from verifier.formats.tables.words import are_twins

_ROWS_TO_COMPARE = 200
_MOST_COLUMNS = 20_000
_GROUP = r"""[(\[{](?:[^()\[\]{}\n]|[(\[{][^()\[\]{}\n]*+[)\]}])*+[)\]}]"""
_HEX_CODE = r"#(?:[0-9a-fA-F]{8}|[0-9a-fA-F]{6}|[0-9a-fA-F]{3})"
_ARROW = re.compile(r"<?--?>?|[–—→↔@]|(?i:vs\.?|versus)")


def read_table(request: Request, source: Source) -> Found:
    source, delimiter = _with_whole_cells(source)
    format = format_of(source, delimiter)
    rows = list(read_rows(source, delimiter))
    rows = rows if source.flags.columns else without_empty_columns(rows)
    refuse_headings(source)
    if not rows:
        raise source.error(1, "it has nothing but comments")
    is_long = len(rows) > 1000 and len(rows[0].fields) < 10
    if not is_long and (matrix := read_grid(request, source, delimiter)):
        return matrix
    _refuse_hidden_colors(source, rows)

    rows = _header_in_a_comment(source, rows) + _without_arrows(rows)
    if (start := _header_of(request, source, rows)) is None:
        return replace(from_bare_rows(request, _without_counts(source, rows)), format=format)
    for line, fields in rows[:start]:
        if len(fields) > 2 and any(map(is_number, fields)) and (delimiter != SPACES or is_number(fields[-1])):
            raise source.error(line, "a colored edge stands above the header")
        words.refuse_negation(request, line, " ".join(fields))
        source.skip_line(line, fields, "a title")
    return replace(_under_header(request, source, delimiter, rows[start], rows[start + 1 :]), format=format)


def _header_of(request: Request, source: Source, rows: list[Row]) -> int | None:
    """Return the index of the header. A graph, if there is one, knows which words are vertices."""
    vertices, fields = request.vertices, rows[0].fields
    known = Known(
        words.is_about_colors, request.color_column, vertices.has, vertices.are_edges if request.graph else None
    )
    if headings := {name.casefold() for name in source.flags.end_columns if isinstance(name, str)}:
        for place, row in enumerate(rows[:MOST_TITLES]):
            if headings <= set(map(str.casefold, row.fields)):
                return place
        raise source.error(rows[0].line, f"no header has the columns {source.flags.columns}")
    if source.flags.header is False:
        return None
    if (index := find_header(rows[:_ROWS_TO_COMPARE], known)) is not None:
        return index
    if source.flags.header or numbers_its_columns(fields):
        return 0
    if len(fields) < 2 or any(map(is_number, fields)):
        return None
    if any(map(vertices.has, fields)):
        return None
    names_nothing = request.graph is not None and not any(map(vertices.split, fields))
    is_an_edge = all(vertices.split(row.fields[0]) for row in rows[:_ROWS_TO_COMPARE])  # Such as `a-b`.
    is_unlike = not is_an_edge and is_unlike_the_rest(rows[:_ROWS_TO_COMPARE], 0, (0, 1), is_spaced=False)
    return 0 if names_nothing or is_unlike else None


def _header_in_a_comment(source: Source, rows: list[Row]) -> list[Row]:
    """NumPy writes its header as `# u v color`."""
    above = "".join(source.text.split("\n", rows[0].line - 1)[-2:-1])
    if not above.startswith("#") or any(map(words.is_about_colors, rows[0].fields)):
        return []
    separator = r"\s*[,;\t]\s*" if re.search(r"[,;\t]", above) else " +"
    fields = re.split(separator, above[1:].strip())
    names_the_ends = any(itertools.starmap(are_twins, itertools.pairwise(fields)))
    is_as_wide = len(fields) == max(len(row.fields) for row in rows)
    return [Row(rows[0].line - 1, fields)] if names_the_ends and is_as_wide else []


def _with_whole_cells(source: Source) -> tuple[Source, str]:
    """Quote what would be cut up or taken for a comment: a hex code, or anything in brackets."""
    masked = re.sub(rf'"[^"\n]*"|{_GROUP}|{_HEX_CODE}\b', "q", source.text[:65536])
    delimiter = delimiter_of_grid(replace(source, data=masked.encode()))
    mark, padding = (r" \t", "") if delimiter == SPACES else (re.escape(delimiter), " *+")
    cell = rf"(?<![^{mark}\n]){padding}({_GROUP}|{_HEX_CODE}\b[^{mark}\n\"]*)(?={padding}[{mark}\n])"
    comment = rf"(?m:^)(?:%|(?!{_HEX_CODE}\b)#)[^\n]*"

    def quoted(match: re.Match[str]) -> str:
        return '"' + match[1].replace('"', '""') + '"' if match[1] else match[0]

    return replace(source, data=re.sub(rf'{comment}|"[^"]*"|{cell}', quoted, source.text).encode()), delimiter


def _refuse_hidden_colors(source: Source, rows: list[Row]) -> None:
    """After a word, or in a row that lacks a field, `#red` may be meant as a color. It would pass for a comment."""
    if b"#" not in source.data and b"{" not in source.data:
        return
    lines, width = source.text.split("\n"), max(3, *(len(row.fields) for row in rows))
    for line, fields in rows:
        unquoted = re.sub(r'"[^"]*"', "q", lines[line - 1])
        hidden = re.search(r"(?<![^\s,;|])(\{|#(?=\S)).*", re.sub(r"(^|[\s,;|])#\s.*", "", unquoted))
        is_kept = hidden and any(hidden[0].startswith(field) for field in fields if field)
        is_complete = len(fields) == width and is_number(fields[-1])
        if hidden and not is_kept and (not is_complete or re.match(r"\{|#[A-Z/0]+[!?]", hidden[0])):
            raise source.error(line, f"{hidden[0]!r:.40} could be a color or a comment; quote it, or delete it")


def _without_counts(source: Source, rows: list[Row]) -> list[Row]:
    """A first row `n m` would otherwise be an uncolored edge."""
    (line, fields), *others = rows
    if len(fields) != 2 or not are_plain_integers(fields) or any(len(row.fields) < 3 for row in others):
        return rows
    vertices = {name for row in others for name in row.fields[:2]}
    if int(fields[0]) < len(vertices) or int(fields[1]) != len(others):
        return rows
    source.skip_line(line, fields, "a count of vertices and edges")
    return others


def _without_arrows(rows: list[Row]) -> list[Row]:
    """In `a -- b red` and `a vs b red`, the second field is no vertex."""
    if not all(len(row.fields) > 2 and _ARROW.fullmatch(row.fields[1]) for row in rows):
        return rows
    use(column(rows, 1))
    return [Row(line, [fields[0], *fields[2:]]) for line, fields in rows]


def _under_header(request: Request, source: Source, delimiter: str, header: Row, body: list[Row]) -> Found:
    headings = list(header.fields)
    if len(headings) > _MOST_COLUMNS:
        raise source.error(header.line, f"it is past the limit of {_MOST_COLUMNS:,} columns")
    use(headings)
    if numbers_its_columns(headings):
        ignore(notes.ROW_NUMBERS, column(body, 0))
        return from_bare_rows(request, [Row(line, fields[1:]) for line, fields in body])
    beyond_the_rows = headings[max([2, *(len(row.fields) for row in body)]) :]
    if any(is_number(heading) or request.vertices.has(heading) for heading in beyond_the_rows):
        raise source.error(header.line, "the header runs on into what looks like a row")
    has_row_numbers = body and all(len(row.fields) == len(headings) + 1 for row in body) and b'\n"1"' in source.data
    if has_row_numbers and is_running(column(body, 0)):
        headings.insert(0, "")  # R gives that column no heading.
    width, last = max([len(headings), *(len(row.fields) for row in body)]), len(headings) - 1
    may_run_on = request.is_for_lists and headings[last] in words.likely_headings(request, headings)
    for line, fields in body:
        if fields == header.fields:
            raise source.error(line, "the header appears again")
        # Between spaces, a missing field moves the later ones.
        is_short = delimiter == SPACES and len(fields) < len(headings) and len(headings) > 3 and not may_run_on
        if is_short or (len(fields) > len(headings) and not may_run_on):
            raise source.error(line, f"it has {len(fields)} fields, where the header has {len(headings)}")

    columns: dict[str, list[Any]] = {}
    body, heading = padded(source, body, width), ""
    for place, typed in enumerate(headings + [""] * (width - len(headings))):
        # A column with no heading goes on from the one before it.
        if heading := typed or heading:
            columns[f"{heading} {place + 1}" if heading in columns else heading] = column(body, place)
        else:
            ignore(notes.ROW_NUMBERS, column(body, place))
    if request.color_column and request.color_column.isdecimal() and request.color_column not in columns:
        raise source.error(header.line, f"it has a header, so --color-column takes one of {', '.join(columns):.200}")
    return from_columns(request, columns, [row.line for row in body], header.line, width - len(columns) + 1)
