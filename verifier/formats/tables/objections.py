"""What speaks against taking a table for a list of edges. Each objection proposes other readings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from verifier.errors import InputError
from verifier.formats.flags import Way
from verifier.formats.graph6 import is_graph6
from verifier.formats.table import Row, is_number
from verifier.formats.tables.columns import column
from verifier.formats.tables.ends import by_number
from verifier.formats.tables.latin import resembles_a_square
from verifier.formats.tables.layout import Layout, table_under
from verifier.formats.tables.matrices import is_symmetric, numbers_in
from verifier.formats.tables.neighbors import ways_for_neighbors
from verifier.formats.tables.rivals import rival_ends
from verifier.formats.tables.sheet import Sheet

_PIECE = r"(\w+)(?:-+|(?<=\d)[v:](?=\d))(\w+)"
_TWO_SIDED = {"format": "matrix", "bipartite": True}
_SEVERAL_EDGES = "a long row may list several edges; put each on a line of its own"


class _Objection(NamedTuple):
    cause: str
    ways: Sequence[Way] = ()


def objection_to(sheet: Sheet, layout: Layout) -> InputError | None:
    """Return the first reason not to take the table for a list of edges."""
    body = sheet.head[layout.start :]
    if not column(body, max(layout.columns)):
        return None
    may_count_the_others = bool(column(body[1:], max(layout.columns))) and len(body[0].fields) < layout.width
    for cause, ways in _objections(sheet, layout, body[may_count_the_others:]):
        as_it_is = sheet.as_it_is if layout.width == 2 or not layout.headings else by_number(layout.columns)
        return sheet.source.error(body[0].line, cause, *ways, last_resorts=[as_it_is])
    return None


def _objections(sheet: Sheet, layout: Layout, body: list[Row]) -> Iterator[_Objection]:
    first, second = layout.columns
    yield from _about_names(column(body, first), column(body, second), layout.is_named)
    if layout.is_named:
        return
    cells = numbers_in([row.fields[first:] for row in body])
    if _resembles_a_matrix(cells) or _resembles_a_spoiled_matrix(layout, body):
        yield _Objection("this looks like a matrix, such as an adjacency matrix", _ways_for_a_matrix(cells))
    if not layout.headings and resembles_a_square(sheet):
        yield _Objection("no number stands twice in a row or a column", [{"format": "latin"}])
    yield from _about_the_whole(sheet, layout, body, cells)
    for cause, likelier in rival_ends(layout, body):
        ways = table_under(sheet, layout.start, layout.headings).ways() + ([by_number(likelier)] if likelier else [])
        if not layout.headings and _could_be_a_header(body):
            ways = [{**way, "header": is_one} for is_one in (True, False) for way in ways]
        yield _Objection(cause + f"; its columns are {', '.join(layout.headings):.200}" * bool(layout.headings), ways)


def _could_be_a_header(rows: list[Row]) -> bool:
    """Return whether the first row has only words that never recur, unlike most later rows."""
    uses = Counter(field for row in rows for field in row.fields)
    is_new = [all(uses[field] == 1 for field in row.fields) for row in rows]
    return is_new[0] and not any(map(is_number, rows[0].fields)) and 2 * sum(is_new) < len(rows)


def _ways_for_a_matrix(cells: Array | None) -> list[Way]:
    ways: list[Way] = [{"format": "matrix"}, {"format": "incidence"}, _TWO_SIDED]
    is_of_incidence = cells is not None and (np.count_nonzero(cells, axis=0) == 2).all()
    return [ways[1], ways[0], ways[2]] if is_of_incidence else ways


def _are_edges_in_pieces(firsts: list[str], seconds: list[str]) -> bool:
    """In a round such as `1-2 3-4`, no vertex stands twice. The names of a grid's points do share their parts."""
    rows = [re.fullmatch(rf"{_PIECE} {_PIECE}", " ".join(pair)) for pair in zip(firsts, seconds, strict=False)]
    parts = [row.groups() for row in rows if row]
    are_on_both_sides = {name for own in parts for name in own[0::2]} & {name for own in parts for name in own[1::2]}
    return len(parts) == len(rows) and bool(are_on_both_sides) and all(len(set(own)) == 4 for own in parts)


def has_half_a_bracket(name: str) -> bool:
    pairs = ["()", "[]", "{}"] + ["<>"] * ("-" not in name)  # An arrow is no bracket.
    return any(name.count(pair[0]) != name.count(pair[1]) for pair in pairs)


def _about_names(firsts: list[str], seconds: list[str], is_named: bool) -> Iterator[_Objection]:
    broken = [name for name in firsts + seconds if has_half_a_bracket(name)]
    if broken and (2 * len(broken) > len(firsts) > 1 or (broken[0] == firsts[0] and broken[0][0] in "([{<")):
        yield _Objection(
            f"{broken[0]!r:.40} has half a pair of brackets, as if a printed list were cut up; quote such names"
        )
    if re.fullmatch(r":?-{3,}:?", firsts[0]) and re.fullmatch(r":?-{3,}:?", seconds[0]):
        yield _Objection("this row is a rule under the header; delete it")
    if is_named:
        return
    if any(2 * sum(name.endswith(":") for name in names) > len(names) for names in (firsts, seconds)):
        yield _Objection("the rows begin like those of an adjacency list", [{"format": "adjlist"}])
    if all(is_graph6(name.encode()) for name in firsts) and not all(name.replace("_", "").isalnum() for name in firsts):
        yield _Objection("each row begins with a graph in graph6", [{"format": "graph6"}])
    known, parts = set(firsts), [re.findall(r"[^\s,;'\[\]{}]+", name) for name in seconds]
    if 2 * sum(len(own) > 1 and known.issuperset(own) for own in parts) > len(parts):
        yield _Objection("the second column lists several vertices; write each row as `VERTEX: NEIGHBORS`")
    if all(re.fullmatch(r"\d+--\d+", name) for name in firsts + seconds) or _are_edges_in_pieces(firsts, seconds):
        yield _Objection("each field looks like an edge")
    fractions = [name for name in seconds if re.fullmatch(r"-?\d*\.\d*[1-9]\d*", name)]
    if len(firsts) > 2 and 2 * len(fractions) > len(seconds) and not set(firsts) & set(seconds):
        yield _Objection("the second column looks like weights or coordinates")


def _about_the_whole(sheet: Sheet, layout: Layout, body: list[Row], cells: Array | None) -> Iterator[_Objection]:
    width, height = layout.width, len(body)
    if cells is not None and layout.columns == (1, 2) and (width > 4 or not body[0].fields[0].isdecimal()):
        yield _Objection("this looks like a table of two kinds of things", [_TWO_SIDED])
    is_of_vertices = cells is not None and bool(((cells == cells.round()) & (cells >= 0) & (cells < 10**6)).all())
    if cells is not None and is_of_vertices and not layout.headings:
        if height == 2 and (width > 3 or (width == 3 and (cells[:, 0] == cells[:, 1]).any())):
            yield _Objection("two long rows may list the edges' first and second ends", [{"format": "transposed"}])
        if width % 2 == 0 and width > (3 if height == 1 else 5) and cells.max() <= cells.size:
            yield _Objection(_SEVERAL_EDGES)
    if height == 1 and width > 3 and not layout.headings and not is_number(body[0].fields[-1]):
        yield _Objection(_SEVERAL_EDGES)
    groups = re.findall(rb"(?m)^# (\S+)\n(?=[^#])", sheet.head_bytes)
    if len(groups) > 2 and 2 * len({name.decode() for name in groups} & set(column(body, 0))) > len(groups):
        yield _Objection("its comments name vertices, as in LGL, which is not read; save the graph as an edge list")
    entries = sum(len(row.fields) for row in body[1:])
    if width > 2 and body[0].fields[:2] == [str(height - 1), str(entries // 2)] and entries > 9:
        yield _Objection(
            "the first row counts the rest as in METIS, but the rows do not all agree; --format metis says where"
        )
    if width > 2 and (ways := ways_for_neighbors(body)) is not None:
        yield _Objection("these look like lists of neighbors, but not all agree", ways)


def _resembles_a_matrix(cells: Array | None) -> bool:
    if cells is None or cells.shape[1] < 2:
        return False
    height, width = cells.shape
    if ((cells == 0) | (cells == 1)).all() and (height > 2 or (height == 2 and width > 3)):
        return True
    # A few weighted edges can make a small square by chance.
    is_telling = width > 4 or (width > 2 and not cells.diagonal().any())
    return height == width and (is_telling or (width > 3 and is_symmetric(cells)))


def _resembles_a_spoiled_matrix(layout: Layout, body: list[Row]) -> bool:
    """One with a total, a remark or a cell that is no number. Its second ends would mostly be 0 or 1."""
    columns = (column(body, layout.columns[1] + step) for step in range(3))
    is_wide = layout.width > 4 and len(body) > 3
    return is_wide and all(2 * sum(cell in ("0", "1", "0.0", "1.0", "") for cell in own) > len(body) for own in columns)
