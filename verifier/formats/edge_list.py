"""Edge lists: plain, CSV, TSV, SNAP and KONECT."""

import re
from collections import Counter
from typing import NamedTuple

from verifier.formats.integers import parse_integer_rows
from verifier.formats.named import NamedGraph, from_integers, from_text
from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, find_delimiter, is_number, read_table

_HEAD_BYTES = 1 << 16
_MAX_TITLE_ROWS = 10
_END = r"(?:node|vertex|v|n|id|end|endpoint|name)"
_NOUN = r"(?:node|vertex)?(?:id|name|label)?"
_COLUMN_NAMES = [
    (f"(?:source|src|from|start|origin|tail){_NOUN}", f"(?:target|dst|dest|destination|to|end|head){_NOUN}"),
    (f"{_END}(?:1|a|u)", f"{_END}(?:2|b|v)"),
    ("u", "v"),
]


class _Layout(NamedTuple):
    body: list[Row]
    columns: tuple[int, int]
    width: int


def end_columns(fields: list[str]) -> tuple[int, int] | None:
    """The columns of an edge's two ends, if these fields are a header that names them."""
    words = [re.sub(r"[\s_.:-]", "", field.lower()) for field in fields]
    for patterns in _COLUMN_NAMES:
        first, second = ([i for i, word in enumerate(words) if re.fullmatch(pattern, word)] for pattern in patterns)
        if first and second:
            return first[0], second[0]
    return None


def read_edge_list(source: Source, delimiter: str | None = None, header: bool | None = None) -> NamedGraph:
    delimiter = delimiter or find_delimiter(source)
    bipartite = re.match(rb"%\s*bip\b", source.data)
    if not bipartite and (graph := _read_integers_in_bulk(source, delimiter, header)):
        return graph
    rows = read_table(source, delimiter)
    if not rows and not source.data.strip():
        raise source.error(1, "the file is empty")
    notes: list[tuple[int, str]] = []
    layout = _find_layout(source, rows, delimiter, header, notes)
    ends = [name for row in layout.body for name in _ends(source, row, layout, delimiter)]
    if bipartite:
        notes.append((1, "KONECT numbers the two sides of this graph apart, so they are named L1, … and R1, …"))
        ends = ["LR"[position % 2] + name for position, name in enumerate(ends)]
    return _finish(source, from_text(ends, source.name), layout, len(layout.body), header, notes)


def _read_integers_in_bulk(source: Source, delimiter: str, header: bool | None) -> NamedGraph | None:
    """The same result as the general reader, where all rows below the header are plain integers."""
    head = source.data[: source.data.rfind(b"\n", 0, _HEAD_BYTES) + 1]
    if len(source.data) <= _HEAD_BYTES or not head or head.count(b'"') % 2:
        return None
    notes: list[tuple[int, str]] = []
    rows = read_table(Source(source.name, head), delimiter)
    layout = _find_layout(source, rows, delimiter, header, notes)
    if not layout.body:
        return None
    body = head.split(b"\n", layout.body[0].line - 1)[-1]
    separators = body.translate(None, b"0123456789")[: layout.width]
    if separators.translate(None, b" \t" if delimiter == SPACES else delimiter.encode()) != b"\n":
        return None
    if (table := parse_integer_rows(source.data, len(head) - len(body), separators)) is None:
        return None
    graph = from_integers(table[:, :2] if layout.columns == (0, 1) else table[:, layout.columns], source.name)
    return _finish(source, graph, layout, len(table), header, notes)


def _find_layout(
    source: Source, rows: list[Row], delimiter: str, header: bool | None, notes: list[tuple[int, str]]
) -> _Layout:
    def recurs(index: int) -> bool:
        words = set(rows[index].fields[:2])
        return any(words.intersection(row.fields[:2]) for row in rows[index + 1 :] if row.fields != rows[index].fields)

    if header is not False:
        for index, row in enumerate(rows[:_MAX_TITLE_ROWS]):
            columns = end_columns(row.fields)
            # Below the first row, a header needs rows above it that cannot be edges.
            titled = all(len(title.fields) != len(row.fields) or len(title.fields) < 2 for title in rows[:index])
            if columns and titled and not header and recurs(index):
                notes.append((row.line, "read as an edge, as its names recur; if it is a header, give --header"))
            elif columns and titled:
                notes += [(title.line, "skipped as a title") for title in rows[:index]]
                if not header and (delimiter == SPACES or re.search(r"\d", row.fields[columns[0]])):
                    notes.append((row.line, "skipped as a header; if it is an edge, give --no-header"))
                for repeat in (later for later in rows[index + 1 :] if later.fields == row.fields):
                    raise source.error(repeat.line, "the header appears again")
                return _Layout(rows[index + 1 :], columns, len(row.fields))

    width = Counter(len(row.fields) for row in reversed(rows)).most_common(1)[0][0] if rows else 2
    start = 0
    while header is not False and start < min(len(rows) - 1, _MAX_TITLE_ROWS):
        fields, later = rows[start].fields, rows[start + 1 : start + 200]
        words_over_numbers = any(
            not is_number(field) and all(len(row.fields) > i and is_number(row.fields[i]) for row in later)
            for i, field in enumerate(fields[:width])
        )
        unlike_the_rest = len(fields) != width and not any(map(is_number, fields[:2]))
        wordy = (words_over_numbers and not any(map(is_number, fields[:2]))) or unlike_the_rest
        if not ((len(fields) == 1 and width > 1) or (wordy and not recurs(start))):
            break
        notes.append((rows[start].line, "skipped as a title, count or header; if it is an edge, give --no-header"))
        start += 1
    if header and not start:
        start = 1
    return _Layout(rows[start:], (0, 1), width)


def _ends(source: Source, row: Row, layout: _Layout, delimiter: str) -> tuple[str, str]:
    fields, (first, second) = row.fields, layout.columns
    if len(fields) <= max(first, second) or not fields[first] or not fields[second]:
        raise source.error(row.line, "an edge needs two vertex names")
    if len(fields) > layout.width or (delimiter == SPACES and len(fields) < layout.width):
        raise source.error(row.line, f"it has {len(fields)} fields, where the other rows have {layout.width}")
    if delimiter == SPACES and layout.columns == (0, 1) and not all(map(is_number, fields[2:])):
        raise source.error(row.line, "text follows the two vertex names; quote any name that has a space")
    return fields[first], fields[second]


def _finish(
    source: Source, graph: NamedGraph, layout: _Layout, rows: int, header: bool | None, notes: list[tuple[int, str]]
) -> NamedGraph:
    """Refuse or point out what looks like another kind of file, now that the whole is known."""
    if layout.body:
        line, first = layout.body[0]
        if rows == layout.width > 2 and graph.graph.n <= 2:
            raise source.error(line, "this looks like an adjacency matrix, not a list of edges")
        if header is None and layout.columns == (0, 1) and line == 1 and rows > 2:
            if first[1] == str(rows - 1) and first[0].isdigit() and len(first[0]) < 19:
                if abs(int(first[0]) - graph.graph.n) <= 2:
                    notes.append((line, "read as an edge, but it may count vertices and edges; if so, give --header"))
            elif not any(map(is_number, first[:2])) and _is_lone_edge(graph, first[:2]):
                notes.append((line, "read as an edge, but its names never recur; if it is a header, give --header"))
        if layout.width > 2:
            notes.append((line, "weights and other columns are ignored"))
    else:
        notes.append((1, "the file lists no edge"))
    if declared := re.search(rb"(?im)^#.*\bEdges: *(\d{1,18})\b|\A%.*\n% *(\d{1,18}) \d+ \d+ *$", source.data[:4096]):
        count = int(declared[1] or declared[2])
        if count not in (rows, graph.graph.m, 2 * rows):
            notes.append((1, f"the file declares {count:,} edges but lists {rows:,}; it may be cut short"))
    if re.match(rb"(?i)#\s*directed\b|%\s*asym\b", source.data):
        notes.append((1, "directions are ignored"))
    for line, note in notes:
        source.warn(line, note)
    return graph


def _is_lone_edge(graph: NamedGraph, names: list[str]) -> bool:
    return all(name in graph.index_of and graph.graph.degrees[graph.index_of[name]] == 1 for name in names)
