"""A table with headings, from a file or a data frame: which columns are the edges' ends."""

import itertools
from collections.abc import Sequence
from typing import Any

from verifier.formats.colorings.headings import likely_headings
from verifier.formats.colorings.request import Found, Request
from verifier.formats.gate import ignore
from verifier.formats.tables.ends import Table
from verifier.formats.tables.words import are_twins
from verifier.model.records import EdgeRecords

Columns = dict[str, list[Any]]

_MOST_PAIRS_TO_TRY = 100


def from_columns(
    request: Request,
    columns: Columns,
    lines: Sequence[int | None],
    header_line: int | None = None,
    first_column: int = 1,
) -> Found:
    """`first_column` is the number that the first of the columns has in its file."""
    ends = _ends(request, columns, header_line, first_column)
    if len(ends) == 2:
        pairs: list[Any] = list(zip(columns[ends[0]], columns[ends[1]], strict=True))
    else:
        pairs = list(map(request.vertices.split, columns[ends[0]]))
        ignore("the heading over the edges", ends)
    for row, (line, pair) in enumerate(zip(lines, pairs, strict=True)):
        is_blank = [end is None or (isinstance(end, str) and not end) for end in pair or (None, None)]
        if any(is_blank) and not (pair and request.source and "" in request.source.flags.skip):
            raise request.error(line, "an edge needs two vertex names", *[{"skip": [""]}] * (not all(is_blank)))
        if any(is_blank):
            request.use(end for end in pair if end is None)
            pairs[row] = [end or "" for end in pair]
    attributes = {heading: dict(enumerate(own)) for heading, own in columns.items() if heading not in ends}
    records = EdgeRecords(list(itertools.chain.from_iterable(pairs)), list(lines), attributes)
    request.use(records.ends, (own.values() for own in attributes.values()))
    return Found(records, end_columns=ends if len(ends) == 2 else (), is_a_table=True, header_line=header_line)


def _ends(request: Request, columns: Columns, header_line: int | None, first_column: int) -> tuple[str, ...]:
    """Return two headings, or the one over edges such as `a-b`."""
    headings, colors = list(columns), likely_headings(request, columns)
    table = Table(headings, lambda place: columns[headings[place]], colors)
    wanted = request.source.flags.end_columns if request.source else ()
    if wanted and not table.positions_of(wanted, first_column):
        cause = f"it has no columns {' and '.join(map(str, wanted))}, but {', '.join(headings):.200}"
        raise request.error(header_line, cause)
    if not wanted and set(request.end_columns) <= set(headings):
        wanted = request.end_columns  # The graph's file has its ends under the same headings.
    if pair := table.positions_of(wanted, first_column) or table.ends():
        return headings[pair[0]], headings[pair[1]]

    pairs = [(headings[u], headings[v]) for u, v in table.pairs[:_MOST_PAIRS_TO_TRY]]
    fitting = [(u, v) for u, v in pairs if request.vertices.are_edges(columns[u], columns[v])]
    if pairs and are_twins(*pairs[0]) and (pairs[0] in fitting or request.graph is None):
        return pairs[0]
    if len(fitting) == 1:
        return fitting[0]
    others = [heading for heading in headings if heading not in colors]
    of_edges = [own for own in others if columns[own] and all(map(request.vertices.split, columns[own]))]
    if not fitting and len(of_edges) == 1:
        return (of_edges[0],)
    if not fitting and len(columns) == 3 and pairs and (request.graph or colors):
        return pairs[0]  # With a graph, the error will name the row that is no edge.
    cause = f"nothing shows which of {', '.join(columns):.200} are the edges' ends; head them u and v"
    cause += ", or give --color-column" * (len(columns) == 3 and not colors)
    raise request.error(header_line, cause, *table.ways(first_column))
