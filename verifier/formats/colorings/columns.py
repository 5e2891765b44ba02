"""A table with headings, from a file or a data frame: which columns are the edges' ends."""

import itertools
from collections.abc import Sequence
from typing import Any

from verifier.formats.colorings.headings import likely_headings
from verifier.formats.colorings.request import Found, Request
from verifier.formats.tables.header import are_twins, end_columns
from verifier.model.records import EdgeRecords

Columns = dict[str, list[Any]]

_MOST_COLUMNS_TO_TRY = 12


def from_columns(
    request: Request, columns: Columns, lines: Sequence[int | None], header_line: int | None = None
) -> Found:
    ends = _ends(request, columns, header_line)
    if len(ends) == 2:
        pairs: list[Any] = list(zip(columns[ends[0]], columns[ends[1]], strict=True))
    else:
        pairs = list(map(request.vertices.split, columns[ends[0]]))
    for line, pair in zip(lines, pairs, strict=True):
        if pair is None or any(end is None or (isinstance(end, str) and not end) for end in pair):
            raise request.error(line, "an edge needs two vertex names")
    attributes = {heading: dict(enumerate(own)) for heading, own in columns.items() if heading not in ends}
    records = EdgeRecords(list(itertools.chain.from_iterable(pairs)), list(lines), attributes)
    return Found(records, end_columns=ends if len(ends) == 2 else (), is_a_table=True, header_line=header_line)


def _ends(request: Request, columns: Columns, header_line: int | None) -> tuple[str, ...]:
    """Two headings, or the one over edges such as `a-b`."""
    if request.end_columns and set(request.end_columns) <= set(columns):
        return tuple(map(str, request.end_columns))
    colors = likely_headings(request, columns)
    others = [heading for heading in columns if heading not in colors]
    if named := end_columns(others):
        return others[named[0]], others[named[1]]
    pairs = list(itertools.combinations(others[:_MOST_COLUMNS_TO_TRY], 2))
    twins = [pair for pair in pairs if are_twins(*pair)]
    if len(twins) == 1 and not _are_letters(twins[0]):
        return twins[0]

    fitting = [(u, v) for u, v in pairs if request.vertices.are_edges(columns[u], columns[v])]
    if pairs and pairs[0] in twins and (pairs[0] in fitting or request.graph is None):
        return pairs[0]
    if len(fitting) == 1:
        return fitting[0]
    of_edges = [own for own in others if columns[own] and all(map(request.vertices.split, columns[own]))]
    if not fitting and len(of_edges) == 1:
        return (of_edges[0],)
    if not fitting and len(columns) == 3 and pairs and (request.graph or colors):
        return pairs[0]  # With a graph, the error will name the row that is no edge.
    way_out = "head them u and v" + ", or give --color-column" * (len(columns) == 3 and not colors)
    raise request.error(header_line, f"nothing shows which of {', '.join(columns):.200} are the edges' ends; {way_out}")


def _are_letters(headings: tuple[str, str]) -> bool:
    """`a,b,c` and `x,y,z` only number the columns."""
    return all(len(heading) == 1 for heading in headings)
