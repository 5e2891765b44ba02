"""Whether a table of text is a matrix of colors, with or without the vertices' names round it."""

from verifier.formats.cells import is_blank
from verifier.formats.colorings.matrix import from_matrix, from_rectangle, is_a_matrix
from verifier.formats.colorings.request import Found, Request
from verifier.formats.gate import ignore, use
from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, is_number
from verifier.formats.tables.grids import filled_width, grid_rows, padded


def read_grid(request: Request, source: Source, delimiter: str) -> Found | None:
    grid = grid_rows(source, delimiter)
    if len(grid) < 2 or (delimiter == SPACES and len({len(row.fields) for row in grid[1:]}) > 1):
        return None
    lines, top = [row.line for row in grid], grid[0].fields
    side = [(row.fields or [""])[0] for row in grid[1:]]

    if _names_two_sides(request, top, side) and filled_width(grid) <= len(top):
        ignore("the corner", top[0])
        return from_rectangle(request, _cells(source, grid[1:], 1, len(top)), lines[1:], side, top[1:])
    inner = _cells(source, grid[1:], 1, len(grid)) if _has_names(request, top, side) else []
    has_names = filled_width(grid) <= len(grid) and is_a_matrix(inner)
    # A workbook does not keep the empty cells at its edges.
    is_square = len(top) == len(grid) or (source.suffix == ".xlsx" and len(grid) <= 2 * len(top))
    whole = _cells(source, grid, 0, len(grid)) if is_square and filled_width(grid) <= len(grid) else []

    if has_names and not (is_a_matrix(whole) and _are_colors(request, whole, inner)):
        use(side, side)
        ignore("the corner", [name for name in top[:1] if name not in side])
        return from_matrix(request, inner, lines[1:], side)
    if is_a_matrix(whole):
        return from_matrix(request, whole, lines, None)
    if len(whole) > 3 and all(row[index] == "0" for index, row in enumerate(whole)):
        raise source.error(lines[0], "this looks like a matrix of colors, but it is not symmetric")
    return None


def _cells(source: Source, rows: list[Row], start: int, stop: int) -> list[list[str]]:
    return [row.fields[start:] for row in padded(source, rows, stop)]


def _names_two_sides(request: Request, top: list[str], side: list[str]) -> bool:
    has = request.vertices.has
    is_two_sided = request.graph is not None and request.graph.reading.bipartite
    return is_two_sided and len(top) > 1 and not has(top[0]) and all(map(has, top[1:] + side))


def _has_names(request: Request, top: list[str], side: list[str]) -> bool:
    """The same ones along the top, with a corner or without, and down the side."""
    has_a_corner = not is_number(top[0]) and not request.vertices.has(top[0])
    along_the_top = [list(filter(None, names)) for names in ([top[1:], top] if has_a_corner else [top])]
    return len(set(side)) == len(side) and side in along_the_top


def _are_colors(request: Request, whole: list[list[str]], inner: list[list[str]]) -> bool:
    """Whether what could be names are the colors at a first vertex, as these too are alike on both sides."""
    names = whole[0][1:]
    if whole[0][0] != inner[0][0]:
        return False
    if request.graph is not None:
        return request.graph.graph.n == len(whole)
    if any(is_blank(name) for name in names):
        return True
    if set(names) & {cell for row in inner for cell in row if cell != whole[0][0]}:
        raise request.error(1, "the first row and column could be names or colors; give --graph")
    return False
