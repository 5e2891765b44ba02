"""What speaks against taking a table for a list of edges. Each answer says so, with the way out."""

import re
from collections.abc import Iterator

from reducer.graph import Array
from verifier.formats.graph6 import is_graph6
from verifier.formats.table import SPACES, Row, is_number
from verifier.formats.tables.header import Layout, are_times, column, is_a_path, is_running
from verifier.formats.tables.matrices import is_symmetric, numbers_in
from verifier.formats.tables.neighbors import resemble_neighbors
from verifier.formats.tables.sheet import Sheet

_SEVERAL_EDGES = "a long row may list several edges; put each on a line of its own"
_RELATIONS = re.compile(r"\W+|pp|pd|interacts.*|knows|to|and")


def objection_to(sheet: Sheet, layout: Layout) -> str | None:
    body = sheet.head[layout.start :]
    as_it_is = f"--format {'edgelist' if sheet.delimiter == SPACES else 'csv'}"
    first, second = layout.columns
    if not column(body, max(first, second)):
        return None
    body = body[
        bool(column(body[1:], max(first, second))) and len(body[0].fields) < layout.width :
    ]  # A first row may count the others.
    for cause in _about_names(column(body, first), column(body, second), layout.is_named):
        return f"{cause}. If these really are the names of edges' ends, give {as_it_is}"
    if layout.is_named:
        return None
    for cause in _about_the_whole(sheet, layout, body):
        return f"{cause}, or {as_it_is} if each row is an edge"
    for cause, likelier in _about_columns(layout, body) if layout.width > first + 2 else ():
        other = f"--columns {likelier[0] + 1},{likelier[1] + 1}"
        return f"{cause}; give {other} if those are the edges' ends, or --columns {first + 1},{second + 1} if these are"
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


def _about_the_whole(sheet: Sheet, layout: Layout, body: list[Row]) -> Iterator[str]:
    width, height = layout.width, len(body)
    cells = numbers_in([row.fields[layout.columns[0] :] for row in body])
    if _resembles_a_matrix(cells) or _resembles_a_spoiled_matrix(layout, body):
        yield (
            "this looks like a matrix; give --format matrix for an adjacency matrix, with --bipartite if its rows "
            "and columns are separate sides, --format incidence for an incidence matrix"
        )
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


def _about_columns(layout: Layout, body: list[Row]) -> Iterator[tuple[str, tuple[int, int]]]:
    """Each cause comes with the two columns that may be the ends instead."""
    a, b = layout.columns
    first, second, third = (_Column(column(body, index)) for index in (a, b, b + 1))
    if len(third.values) < len(body):
        return
    shared = len(second.names & third.names)
    # Weights are numbers, and fractions are no names.
    could_be_an_end = third.is_text or (not second.is_text and third.is_whole)
    is_a_keyword = (
        first.is_text
        and not second.is_text
        and (shared or first.names == {"e"} or (first.names == {"a"} and len(body) > 1))
    )
    if first.is_constant and could_be_an_end and (not second.is_distinct or is_a_keyword):
        yield f"column {a + 1} is {first.values[0]!r:.20} in every row", (b, b + 1)
    is_a_relation = _RELATIONS.fullmatch(second.values[0]) or (second.is_text and first.names & third.names)
    is_like_the_first = third.is_text == first.is_text and (third.is_text or third.is_whole)
    if second.is_constant and is_like_the_first and (is_a_relation or not first.is_distinct):
        yield f"column {b + 1} is {second.values[0]!r:.20} in every row", (a, b + 1)
    is_numbered = len(body) > 2 and is_running(first.values) and not is_a_path(body)
    if is_numbered and could_be_an_end and _outweigh_the_numbering(first, second, third, bool(layout.headings)):
        yield f"column {a + 1} numbers the rows", (b, b + 1)
    if first.names & second.names:
        return
    has_only_headings_to_go_by = layout.headings and first.is_text and second.is_text
    if (are_times(first.values) and (third.is_text or not are_times(second.values))) or (
        third.is_text and (shared or has_only_headings_to_go_by)
    ):
        yield f"columns {a + 1} and {b + 1} share no name, and later ones could be the ends", (b, b + 1)
    if third.is_text and first.names & third.names:
        yield f"column {a + 1} shares its names with column {b + 2}", (a, b + 1)
    is_a_key = len(body) > 5 and first.is_distinct and not second.is_distinct and not second.meets(third)
    if is_a_key and could_be_an_end and 2 * shared >= max(len(second.names), len(third.names)):
        yield f"column {a + 1} looks like a key, and the next two share their names", (b, b + 1)


class _Column:
    def __init__(self, values: list[str]) -> None:
        self.values, self.names = values, set(values)
        self.is_constant, self.is_distinct = len(self.names) == 1, len(self.names) == len(values)
        self.is_text = not all(map(is_number, self.names))
        self.is_whole = all(name.isdecimal() and len(name) < 19 for name in self.names)

    def meets(self, other: "_Column") -> bool:
        """Whether the two would make a loop."""
        return any(map(str.__eq__, self.values, other.values))


def _outweigh_the_numbering(first: _Column, second: _Column, third: _Column, has_headings: bool) -> bool:
    """A weighted forest, listed in order, has a running first column too."""
    if second.is_text or first.meets(second):
        return True
    if third.is_text or third.is_constant or not second.is_whole:
        return False
    shared = second.names & third.names
    is_a_matching = second.is_distinct and third.is_distinct and max(map(int, third.names)) <= 4 * len(third.names)
    is_ascending = all(int(u) < int(v) for u, v in zip(first.values, second.values, strict=True))
    return (
        (is_a_matching and not shared)
        or ((has_headings or bool(shared)) and not is_ascending)
        or _are_sorted_edges(second, third)
    )


def _are_sorted_edges(second: _Column, third: _Column) -> bool:
    """Weights hardly ever exceed the column before them, rise with it, and stay as small as vertices."""
    pairs = [(int(u), int(v)) for u, v in zip(second.values, third.values, strict=True)]
    return len(pairs) > 3 and pairs == sorted(set(pairs)) and all(u < v <= 4 * len(pairs) for u, v in pairs)
