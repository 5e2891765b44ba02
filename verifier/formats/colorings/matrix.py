"""A matrix with the color of each edge in the row of one end and the column of the other."""

from collections.abc import Sequence
from typing import Any

from verifier.formats.cells import NoColor, color_in
from verifier.formats.colorings.request import Found, Request
from verifier.model.records import LABEL, EdgeRecords

Cells = Sequence[Sequence[Any]]


def _meaning(cell: Any) -> Any:
    try:
        return color_in(cell)
    except NoColor:
        return cell if isinstance(cell, str) else repr(cell)


def _is_void(cell: Any) -> bool:
    return _meaning(cell) in (None, 0)


def is_a_matrix(cells: Cells) -> bool:
    """Whether it is square with nothing on its diagonal, and symmetric or a triangle.

    Three rows u, v, color are a square too, but never a symmetric one that makes sense.
    """
    n = len(cells)
    if n < 2 or any(len(row) != n for row in cells) or not all(_is_void(cells[i][i]) for i in range(n)):
        return False
    above = [cells[i][j] for i in range(n) for j in range(i + 1, n)]
    below = [cells[j][i] for i in range(n) for j in range(i + 1, n)]
    is_a_triangle = all(map(_is_void, above)) or all(map(_is_void, below))
    return is_a_triangle or list(map(_meaning, above)) == list(map(_meaning, below))


def from_matrix(request: Request, cells: Cells, lines: Sequence[int | None], names: Sequence[Any] | None) -> Found:
    n = len(cells)
    names = _numbers_of_the_vertices(request, n, lines[0]) if names is None else names
    request.use(cells)
    is_lower = all(_is_void(cells[i][j]) for i in range(n) for j in range(i + 1, n))
    places = [(j, i) if is_lower else (i, j) for i in range(n) for j in range(i + 1, n)]
    return _from_cells(request, [(lines[i], names[i], names[j], cells[i][j]) for i, j in places])


def from_rectangle(request: Request, cells: Cells, lines: Sequence[int], side: list[str], top: list[str]) -> Found:
    """Of a bipartite graph, with one side in its rows and the other in its columns."""
    request.use(cells, side, top)
    rows = zip(lines, side, cells, strict=True)
    return _from_cells(request, [(line, u, v, cell) for line, u, row in rows for v, cell in zip(top, row, strict=True)])


def _numbers_of_the_vertices(request: Request, n: int, line: int | None) -> Sequence[int]:
    if request.graph is None:
        return range(n)
    for first in (0, 1):
        if request.graph.graph.n == n and all(map(request.vertices.has, range(first, first + n))):
            return range(first, first + n)
    cause = f"a matrix without names stands for {n:,} vertices that are numbered in a row, and the graph has others"
    raise request.error(line, f"{cause}; put the names along its top and down its side")


def _from_cells(request: Request, cells: list[tuple[int | None, Any, Any, Any]]) -> Found:
    """0 is the usual mark for no color. It may be a color only where it stands at edges alone, beside other marks."""
    zeros = [(u, v) for _, u, v, cell in cells if _meaning(cell) == 0]
    has_other_marks = any(_meaning(cell) is None for *_, cell in cells)
    may_be_a_color = has_other_marks and (
        request.graph is None or request.vertices.are_edges([u for u, _ in zeros], [v for _, v in zeros])
    )
    records = EdgeRecords()
    for line, u, v, cell in cells:
        if _meaning(cell) is not None and (may_be_a_color or _meaning(cell) != 0):
            records.add(line, u, v, {LABEL: cell})
    return Found(records, "matrix")
