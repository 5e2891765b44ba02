"""What speaks against taking a table for a list of edges. Each answer says so, with the way out."""

import re
from collections.abc import Iterator

from reducer.arrays import Array
from verifier.errors import InputError
from verifier.formats.graph6 import is_graph6
from verifier.formats.table import SPACES, Row, is_number
from verifier.formats.tables.header import Layout, column
from verifier.formats.tables.latin import resembles_a_square
from verifier.formats.tables.matrices import is_symmetric, numbers_in
from verifier.formats.tables.neighbors import resemble_neighbors
from verifier.formats.tables.rivals import rival_ends
from verifier.formats.tables.sheet import Sheet

_A_MATRIX = (
    "this looks like a matrix; give --format matrix for an adjacency matrix, with --bipartite if its rows "
    "and columns are separate sides, --format incidence for an incidence matrix"
)
_A_SQUARE = "no number stands twice in a row or a column; give --format latin to `extend` for a Latin square"
_SEVERAL_EDGES = "a long row may list several edges; put each on a line of its own"


class MayBeASquare(InputError):
    """The table looks like a Latin square, and the message says how to read it as one."""


def objection_to(sheet: Sheet, layout: Layout) -> InputError | None:
    """Return the first reason not to take the table for a list of edges, as an error that gives the way out."""

    def refusal(text: str, kind: type[InputError] = InputError) -> InputError:
        return kind(text, sheet.source.name, sheet.head[layout.start].line)

    body = sheet.head[layout.start :]
    as_it_is = f"--format {'edgelist' if sheet.delimiter == SPACES else 'csv'}"
    first, second = layout.columns
    if not column(body, max(first, second)):
        return None
    body = body[
        bool(column(body[1:], max(first, second))) and len(body[0].fields) < layout.width :
    ]  # A first row may count the others.
    for cause in _about_names(column(body, first), column(body, second), layout.is_named):
        return refusal(f"{cause}. If these really are the names of edges' ends, give {as_it_is}")
    if layout.is_named:
        return None
    or_as_it_is = f"or {as_it_is} if each row is an edge"
    cells = numbers_in([row.fields[first:] for row in body])
    if _resembles_a_matrix(cells) or _resembles_a_spoiled_matrix(layout, body):
        return refusal(f"{_A_MATRIX}, {or_as_it_is}")
    if resembles_a_square(sheet) and not layout.headings:
        return refusal(f"{_A_SQUARE}, {or_as_it_is}", MayBeASquare)
    for cause in _about_the_whole(sheet, layout, body, cells):
        return refusal(f"{cause}, {or_as_it_is}")
    for cause, likelier in rival_ends(layout, body):
        other = f"--columns {likelier[0] + 1},{likelier[1] + 1}"
        own = f"--columns {first + 1},{second + 1}"
        return refusal(f"{cause}; give {other} if those are the edges' ends, or {own} if these are")
    return None


def has_half_a_bracket(name: str) -> bool:
    pairs = ["()", "[]", "{}"] + ["<>"] * ("-" not in name)  # An arrow is no bracket.
    return any(name.count(pair[0]) != name.count(pair[1]) for pair in pairs)


def _about_names(firsts: list[str], seconds: list[str], is_named: bool) -> Iterator[str]:
    broken = [name for name in firsts + seconds if has_half_a_bracket(name)]
    if broken and (2 * len(broken) > len(firsts) > 1 or (broken[0] == firsts[0] and broken[0][0] in "([{<")):
        yield f"{broken[0]!r:.40} has half a pair of brackets, as if a printed list were cut up; quote such names"
    if re.fullmatch(r":?-{3,}:?", firsts[0]) and re.fullmatch(r":?-{3,}:?", seconds[0]):
        yield "this row is a rule under the header; delete it"
    if is_named:
        return
    if any(2 * sum(name.endswith(":") for name in names) > len(names) for names in (firsts, seconds)):
        yield "the rows begin like those of an adjacency list, which --format adjlist reads"
    if all(is_graph6(name.encode()) for name in firsts) and not all(name.replace("_", "").isalnum() for name in firsts):
        yield "each row begins with a graph in graph6, which --format graph6 reads"
    known, parts = set(firsts), [re.findall(r"[^\s,;'\[\]{}]+", name) for name in seconds]
    if 2 * sum(len(own) > 1 and known.issuperset(own) for own in parts) > len(parts):
        yield "the second column lists several vertices; write each row as `VERTEX: NEIGHBORS`"
    if all(re.fullmatch(r"\d+--\d+", name) for name in firsts + seconds):
        yield "each field looks like an edge; put each on a line of its own"
    fractions = [name for name in seconds if re.fullmatch(r"-?\d*\.\d*[1-9]\d*", name)]
    if len(firsts) > 2 and 2 * len(fractions) > len(seconds) and not set(firsts) & set(seconds):
        yield "the second column looks like weights or coordinates"


def _about_the_whole(sheet: Sheet, layout: Layout, body: list[Row], cells: Array | None) -> Iterator[str]:
    width, height = layout.width, len(body)
    if cells is not None and layout.columns == (1, 2) and (width > 4 or not body[0].fields[0].isdecimal()):
        yield "this looks like a table of two kinds of things; give --format matrix --bipartite for that"
    is_of_vertices = cells is not None and bool(((cells == cells.round()) & (cells >= 0) & (cells < 10**6)).all())
    if cells is not None and is_of_vertices and not layout.headings:
        if height == 2 and (width > 3 or (width == 3 and (cells[:, 0] == cells[:, 1]).any())):
            yield "two long rows may list the edges' first and second ends; give --format transposed for that"
        if width % 2 == 0 and width > (3 if height == 1 else 5) and cells.max() <= cells.size:
            yield _SEVERAL_EDGES
    if height == 1 and width > 3 and not layout.headings and not is_number(body[0].fields[-1]):
        yield _SEVERAL_EDGES
    groups = re.findall(rb"(?m)^# (\S+)\n(?=[^#])", sheet.head_bytes)
    if len(groups) > 2 and 2 * len({name.decode() for name in groups} & set(column(body, 0))) > len(groups):
        yield "its comments name vertices, as in LGL, which is not read; save the graph as an edge list"
    entries = sum(len(row.fields) for row in body[1:])
    if width > 2 and body[0].fields[:2] == [str(height - 1), str(entries // 2)] and entries > 9:
        yield "the first row counts the rest as in METIS, but the rows do not all agree; --format metis says where"
    if width > 2 and resemble_neighbors(body):
        yield "these look like lists of neighbors, but not all agree; give --format adjlist or --format neighbors"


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
