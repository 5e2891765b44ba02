"""Colors in a table of text: a row for each edge, with or without a header, or a matrix."""

import re
from dataclasses import replace
from typing import Any

from verifier.formats.colorings import headings as words
from verifier.formats.colorings.bare_rows import from_bare_rows
from verifier.formats.colorings.columns import from_columns
from verifier.formats.colorings.grid import read_grid
from verifier.formats.colorings.header_row import find_header, header_in_a_comment
from verifier.formats.colorings.request import Found, Request
from verifier.formats.named import are_plain_integers
from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, format_of, is_number, read_rows, without_empty_columns
from verifier.formats.tables.grids import delimiter_of_grid, padded
from verifier.formats.tables.header import column, is_running

_MOST_COLUMNS = 20_000
_GROUP = r"""[(\[{](?:[^()\[\]{}\n]|[(\[{][^()\[\]{}\n]*+[)\]}])*+[)\]}]"""
_HEX_CODE = r"#(?:[0-9a-fA-F]{8}|[0-9a-fA-F]{6}|[0-9a-fA-F]{3})"
_ARROW = re.compile(r"<?--?>?|[–—→↔]")


def read_table(request: Request, source: Source) -> Found:
    source, delimiter = _with_whole_cells(source)
    format = format_of(source, delimiter)
    rows = without_empty_columns(list(read_rows(source, delimiter)))
    if not rows:
        raise source.error(1, "it has nothing but comments")
    is_long = len(rows) > 1000 and len(rows[0].fields) < 10
    if not is_long and (matrix := read_grid(request, source, delimiter)):
        return matrix
    _refuse_hidden_colors(source, rows)

    rows = header_in_a_comment(source, rows) + _without_arrows(rows)
    if (start := find_header(request, rows)) is None:
        return replace(from_bare_rows(request, _without_counts(source, rows)), format=format)
    for line, fields in rows[:start]:
        if len(fields) > 2 and any(map(is_number, fields)) and (delimiter != SPACES or is_number(fields[-1])):
            raise source.error(line, "a colored edge stands above the header")
        words.refuse_negation(request, line, " ".join(fields))
        source.warn(line, "skipped as a title", f"line {line}")
    return replace(_under_header(request, source, delimiter, rows[start], rows[start + 1 :]), format=format)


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
    source.warn(line, "skipped as a count of vertices and edges", f"line {line}")
    return others


def _without_arrows(rows: list[Row]) -> list[Row]:
    if all(len(row.fields) > 2 and _ARROW.fullmatch(row.fields[1]) for row in rows):
        return [Row(line, [fields[0], *fields[2:]]) for line, fields in rows]
    return rows


def _under_header(request: Request, source: Source, delimiter: str, header: Row, body: list[Row]) -> Found:
    headings = list(header.fields)
    if len(headings) > _MOST_COLUMNS:
        raise source.error(header.line, f"it is past the limit of {_MOST_COLUMNS:,} columns")
    if not headings[0] and is_running(headings[1:]):  # pandas numbers the columns that have no names.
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
    if request.color_column and request.color_column.isdecimal() and request.color_column not in columns:
        raise source.error(header.line, f"it has a header, so give --color-column one of {', '.join(columns):.200}")
    return from_columns(request, columns, [row.line for row in body], header.line)
