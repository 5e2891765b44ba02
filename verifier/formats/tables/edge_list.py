"""Edge lists: plain, CSV, TSV, SNAP and KONECT."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array, distinct
from verifier.formats import notes
from verifier.formats.fields import Shape, find_spans, integers_in, names_in
from verifier.formats.gate import Rows, ignore, use
from verifier.formats.integers import parse_integer_rows
from verifier.formats.named import (
    are_plain_integers,
    from_integers,
    from_positions,
    named_graph,
    number_names,
    tell_of_skipped,
)
from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, attributes_after_rows, format_of, is_number
from verifier.formats.tables.columns import Column, are_descending, column
from verifier.formats.tables.counts import Below, Counts, MayBeCounts, counts_in, is_closed_off
from verifier.formats.tables.layout import Layout
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedGraph
from verifier.model.readings import Reading


class Ends(NamedTuple):
    """A row for each edge: positions in `names`, or without those the integers that are the names."""

    pairs: Array
    names: list[str] | None = None

    def without_first(self) -> "Ends":
        if self.names is None:
            return Ends(self.pairs[1:])
        return _renumbered(self.pairs[1:], self.names)


def read_edge_list(sheet: Sheet, layout: Layout) -> NamedGraph:
    source, body = sheet.source, sheet.head[layout.start :]
    header, bipartite = sheet.has_header, source.flags.bipartite
    if not sheet.head and not source.data.strip():
        raise source.error(1, "the file is empty")
    if not bipartite and re.match(rb"%\s*bip\b", source.data):
        source.warn(1, "KONECT numbers the two sides of this graph apart, so they are named L1, … and R1, …")
        bipartite = True
    ends, counts = _ends_and_counts(sheet, layout, header, bipartite)
    _account_for(sheet, layout, ends, has_counts_on_top=bool(counts) and not header)
    graph = _graph(source, _without_skipped(source, ends), counts, bipartite)
    if not body:
        source.warn(1, "the file lists no edge")
    elif header is None and counts is None and not layout.start and len(ends.pairs) > 2:
        _doubt_first_row(source, graph, body[0], layout, len(ends.pairs))
    if body and layout.width > 2:
        source.warn(body[0].line, "weights and other columns are ignored", notes.OTHER_COLUMNS)
    labels = tuple((layout.headings[index] if layout.headings else "") or index + 1 for index in layout.columns)
    if not bipartite and [str(label).lower()[:3] for label in labels] == ["row", "col"]:
        source.warn(
            None, "rows and columns are read as the same vertices; if they are separate sides, give --bipartite"
        )
    _check_declarations(source, graph, len(ends.pairs))
    format = format_of(source, sheet.delimiter)
    unused = tuple(heading for index, heading in enumerate(layout.headings) if index not in layout.columns)
    return replace(graph, reading=Reading(format, labels, bipartite=bipartite, unused=unused, has_counts=bool(counts)))


def _ends_and_counts(sheet: Sheet, layout: Layout, header: bool | None, bipartite: bool) -> tuple[Ends, Counts | None]:
    """A first row of two or three integers may count the vertices and the edges."""
    rows, index = sheet.head, layout.start - 1 if header else layout.start
    may_count = (
        header is not False and not layout.is_named and 0 <= index < len(rows) and len(rows[index].fields) in (2, 3)
    )
    if not may_count or not are_plain_integers(rows[index].fields) or b"{" in sheet.source.data[:4096]:
        return _ends(sheet, layout), None
    if not header and are_descending(rows[index:]):
        return _ends(sheet, layout), None
    is_like_an_edge = not header and len(rows[index].fields) == layout.width and layout.columns == (0, 1)
    whole = _ends(sheet, layout if is_like_an_edge else replace(layout, start=index + 1))
    rest = whole.without_first() if is_like_an_edge else whole
    below = Below(rest.pairs, rest.names is None, layout.width)
    if not header and is_closed_off(rows[index], sheet.source, len(rest.pairs)):
        cause = "this may count the edges, and the last row may only close the list; if so, delete the last row"
        raise MayBeCounts(cause, sheet.source.name, rows[index].line, last_resorts=[{"header": False}])
    counts = counts_in(sheet.source, rows[index], below, is_like_an_edge, bipartite)
    if counts is None:
        return (whole if is_like_an_edge or header else _ends(sheet, layout)), None
    sheet.source.skip_line(*rows[index], "a count of vertices and edges")
    return rest, counts


def _ends(sheet: Sheet, layout: Layout) -> Ends:
    if not sheet.is_small and (ends := _ends_in_bulk(sheet, layout)):
        return ends
    names = [name for row in sheet.rows[layout.start :] for name in _ends_of(sheet, row, layout)]
    names, positions = number_names(names)
    return _as_integers(Ends(positions.reshape(-1, 2), names))


def _as_integers(ends: Ends) -> Ends:
    if ends.names is None or not are_plain_integers(ends.names):
        return ends
    return Ends(np.array(ends.names, np.int64)[ends.pairs])


def _ends_of(sheet: Sheet, row: Row, layout: Layout) -> list[str]:
    source = sheet.source
    fields = row.fields
    ends = [fields[place] if place < len(fields) else "" for place in layout.columns]
    if layout.is_named and fields == layout.headings:
        raise source.error(row.line, "the header appears again")
    if not all(ends) and "" not in source.flags.skip:
        may_be_a_comment = f"{sheet.delimiter}#" in source.text
        may_be_a_bye = any(ends) and bool(layout.headings) and sheet.delimiter != SPACES and not may_be_a_comment
        raise source.error(row.line, "an edge needs two vertex names", *[{"skip": [""]}] * may_be_a_bye)
    if len(fields) > layout.width or (sheet.delimiter == SPACES and len(fields) < layout.width):
        raise source.error(row.line, f"it has {len(fields)} fields, where the other rows have {layout.width}")
    if _needs_numbers(sheet, layout) and not all(map(is_number, fields[2:])):
        cause = "text follows the two vertex names; quote any name that has a space"
        raise source.error(row.line, cause, *[{"columns": "1,2"}] * _has_ends_in_front(sheet.head[layout.start :]))
    return ends


def _has_ends_in_front(rows: list[Row]) -> bool:
    """Return whether the first two columns share their names, and the third does not, as it would in `Ana Lee Ben`."""
    first, second, third = (Column(column(rows, place)) for place in range(3))
    return first.shares_names_with(second) and not third.names & (first.names | second.names)


def _account_for(sheet: Sheet, layout: Layout, ends: Ends, has_counts_on_top: bool) -> None:
    """Tell the gate of the edges as they came out, and of the rest of their rows."""
    start = layout.start + has_counts_on_top
    if not sheet.is_small and not sheet.has_split_all_rows:
        use(Rows(sheet.head[start].line, len(ends.pairs)))
        ignore(notes.ATTRIBUTES, attributes_after_rows(sheet.head_bytes.decode()))
        return
    positions = ends.pairs.ravel().tolist()
    use(map(str, positions) if ends.names is None else map(ends.names.__getitem__, positions))
    rows = sheet.rows[start:] if layout.width > 2 else []
    ignore(notes.OTHER_COLUMNS, (own for row in rows for i, own in enumerate(row.fields) if i not in layout.columns))
    ignore(notes.ATTRIBUTES, attributes_after_rows(sheet.source.text))


def _without_skipped(source: Source, ends: Ends) -> Ends:
    if not (skipped := source.flags.skip):
        return ends
    if ends.names is None:
        unwanted = [int(name) for name in skipped if are_plain_integers([name])]
    else:
        unwanted = [position for position, name in enumerate(ends.names) if name in skipped]
    kept = ends.pairs[~np.isin(ends.pairs, unwanted).any(axis=1)]
    tell_of_skipped(source, len(ends.pairs) - len(kept))
    return Ends(kept) if ends.names is None else _renumbered(kept, ends.names)


def _needs_numbers(sheet: Sheet, layout: Layout) -> bool:
    return sheet.delimiter == SPACES and layout.columns == (0, 1) and not layout.is_chosen


def _ends_in_bulk(sheet: Sheet, layout: Layout) -> Ends | None:
    """The same as the general reader gives, or None."""
    data, body = sheet.source.data, sheet.head_bytes.split(b"\n", sheet.head[layout.start].line - 1)[-1]
    start, separators = len(sheet.head_bytes) - len(body), body.translate(None, b"0123456789")[: layout.width]
    is_plain = separators.translate(None, b" \t" if sheet.delimiter == SPACES else sheet.delimiter.encode()) == b"\n"
    if is_plain and (table := parse_integer_rows(data, start, separators)) is not None:
        return Ends(table[:, :2] if layout.columns == (0, 1) else table[:, layout.columns])
    shape = Shape(sheet.delimiter, layout.width, layout.columns, has_only_numbers_after=_needs_numbers(sheet, layout))
    if not sheet.delimiter.isascii() or (spans := find_spans(data, start, shape)) is None:
        return None
    if (values := integers_in(spans)) is not None:
        return Ends(values)
    if (numbered := names_in(spans)) is None or (cleaned := _cleaned(numbered[0], sheet.delimiter)) is None:
        return None
    (names, merged), pairs = cleaned, numbered[1].reshape(-1, 2)
    if layout.is_named and layout.headings and all(layout.headings[index] in names for index in layout.columns):
        return None  # The header may appear again.
    return _as_integers(Ends(pairs if merged is None else merged[pairs], names))


def _cleaned(fields: list[str], delimiter: str) -> tuple[list[str], Array | None] | None:
    """The names without their padding and quotes; and if some then fall together, where each field went."""
    joined = "\n".join(["", *fields, ""])
    if joined.count('\n"') == joined.count('"\n') == len(fields) == joined.count('"') / 2 and '""' not in joined:
        return joined.replace('"', "").split("\n")[1:-1], None
    has_spaces = not joined.isascii() or any(space in joined for space in " \t\v\f\x1c\x1d\x1e\x1f")
    needs_care = any(mark in joined for mark in '"#{%') or (
        has_spaces and delimiter == SPACES and len(joined.split()) != len(fields)
    )
    stripped = list(map(str.strip, fields)) if has_spaces else fields
    if not needs_care and (not has_spaces or stripped == fields):
        return fields, None
    names = []
    for field in stripped:
        if len(field) > 2 and field[0] == field[-1] == '"' and '"' not in field[1:-1].replace('""', ""):
            names.append(field[1:-1].replace('""', '"'))
        elif not field or field[0] in '"#{%' or (delimiter == SPACES and len(field.split()) > 1):
            return None
        else:
            names.append(field)
    return (names, None) if len(set(names)) == len(names) else number_names(names)


def _renumbered(pairs: Array, names: list[str]) -> Ends:
    """With only the names in use, in the order of their first use."""
    used, first_use = np.unique(pairs, return_index=True)
    order = used[np.argsort(first_use)]
    position = np.zeros(len(names), np.int32)
    position[order] = np.arange(len(order))
    return _as_integers(Ends(position[pairs], [names[index] for index in order.tolist()]))


def _graph(source: Source, ends: Ends, counts: Counts | None, bipartite: bool) -> NamedGraph:
    if bipartite:
        values = distinct(ends.pairs)
        names = list(map(str, values.tolist())) if ends.names is None else ends.names
        pairs = np.searchsorted(values, ends.pairs) if ends.names is None else ends.pairs
        ends = _renumbered(2 * pairs + np.arange(2), [side + name for name in names for side in "LR"])
    if ends.names is not None:
        return from_positions(ends.names, ends.pairs, source.name)
    if counts and counts.first_name is not None:
        names_by_count = np.arange(counts.vertices) + counts.first_name
        return named_graph(names_by_count, ends.pairs - counts.first_name, source.name)
    return from_integers(ends.pairs, source.name)


def _doubt_first_row(source: Source, graph: NamedGraph, row: Row, layout: Layout, rows: int) -> None:
    names = [row.fields[index] for index in layout.columns]
    if names[1] == str(rows - 1) and names[0].isdecimal() and len(names[0]) < 19:
        if abs(int(names[0]) - graph.graph.n) <= 2:
            source.warn(row.line, "read as an edge, but it may count vertices and edges; if so, give --header")
    # Names are numbered as they come, so the first row has the vertices 0 and 1.
    elif not any(map(is_number, names)) and graph.graph.degrees[:2].tolist() == [1, 1]:
        source.warn(row.line, "read as an edge, but its names never recur; if it is a header, give --header")


def _check_declarations(source: Source, graph: NamedGraph, rows: int) -> None:
    if declared := re.search(rb"(?im)^#.*\bEdges: *(\d{1,18})\b|\A%.*\n% *(\d{1,18}) \d+ \d+ *$", source.data[:4096]):
        count = int(declared[1] or declared[2])
        if count not in (rows, graph.graph.m, 2 * rows):
            source.warn(1, f"the file declares {count:,} edges but lists {rows:,}; it may be cut short")
    if re.match(rb"(?i)#\s*directed\b|%\s*asym\b", source.data):
        source.warn(1, "directions are ignored", "directions")
