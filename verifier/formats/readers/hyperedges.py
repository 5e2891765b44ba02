"""These readers take hyperedges that are simply listed: in rows, in a table of incidences, or in a nested value."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from verifier.formats import notes
from verifier.formats.gate import ignore, use
from verifier.formats.keys import under_the_key
from verifier.formats.named import hypergraph_from_pins, names_of_text, number_names
from verifier.formats.patterns import fields_by_line
from verifier.formats.readers.nested import name_of
from verifier.formats.readers.values import parse_value
from verifier.formats.source import Source
from verifier.formats.table import SPACES, Row, find_delimiter
from verifier.formats.tables.header import Known, find_header, is_unlike_the_rest
from verifier.formats.tables.layout import find_layout
from verifier.formats.tables.objections import has_half_a_bracket
from verifier.formats.tables.sheet import Sheet
from verifier.model.named import NamedHypergraph

_OF_HYPEREDGES = re.compile(r"(?i)(hyper)?(edge|net|block|group|set)s?[ _]?(id|name)?")
_OF_VERTICES = re.compile(r"(?i)(nodes?|vertex|vertices|points?|members?|elements?)[ _]?(id|name)?")


def _from_members(source: Source, hyperedges: Iterable[Iterable[str]], vertices: Sequence[str] = ()) -> NamedHypergraph:
    rows = [list(filter(None, own)) for own in hyperedges]
    if not rows:
        raise source.error(1, "there is no hyperedge in it")
    if not all(rows):
        raise source.error(None, f"hyperedge {rows.index([]) + 1} has no vertex")
    if any(set(row) == {"0", "1"} and len(row) > 2 for row in rows):
        raise source.error(None, "this looks like a matrix of 0 and 1; list the vertices that each hyperedge has")
    use(rows, vertices)
    spelled, members = number_names([name for row in rows for name in row], vertices)
    names, position = names_of_text(spelled, source.name)
    owners = np.arange(len(rows)).repeat(list(map(len, rows)))
    pins = np.column_stack([position[members], owners]).astype(np.int32)
    return hypergraph_from_pins(names, len(rows), pins, source.name)


def read_hyperedge_rows(source: Source) -> NamedHypergraph:
    """Each row lists the vertices of one hyperedge. With `--columns`, it has a hyperedge's name and one vertex."""
    sheet = Sheet(source, find_delimiter(source), keeps_empty_columns=True)
    if source.flags.columns:
        return _from_incidences(sheet)
    rows = sheet.rows
    for line, fields in rows:
        if any(map(has_half_a_bracket, fields)):
            raise source.error(line, "a name has half a pair of brackets", {"format": "printed"})
        if fields[0].endswith(":"):
            raise source.error(line, f"{fields[0]!r:.40} looks like the hyperedge's name", {"pattern": ["{}: {v}"]})
    if rows and sheet.has_header:
        source.skip_line(*rows[0], "a header")
    if len(rows) > 1 and sheet.has_header is None:
        _refuse_a_header(sheet)
    if sheet.has_header is not False:
        _refuse_titles(source, rows[bool(sheet.has_header) :])
    return _from_members(source, (row.fields for row in rows[bool(sheet.has_header) :]))


def _refuse_titles(source: Source, rows: list[Row]) -> None:
    """A first or last cell that stands alone, and is no plain name, would be a hyperedge with a vertex of its own."""
    uses = Counter(name for row in rows for name in row.fields)
    for line, (name, *others) in rows[:1] + rows[-1:]:
        is_unlike_a_name = not re.search(r"\w", name) or (
            " " in name and sum(" " in own for own in uses) < len(uses) / 2
        )
        if not others and uses[name] == 1 and is_unlike_a_name:
            ways = [{"header": True}] * (line == rows[0].line)
            raise source.error(
                line, f"{name!r:.40} could be a title or a remark", *ways, last_resorts=[{"header": False}]
            )


def _refuse_a_header(sheet: Sheet) -> None:
    line, fields = sheet.rows[0]
    owners, members = (
        [number for number, field in enumerate(fields, 1) if words.fullmatch(field)]
        for words in (_OF_HYPEREDGES, _OF_VERTICES)
    )
    if owners and members:
        way = {"columns": f"{owners[0]},{members[0]}"}
        raise sheet.source.error(line, "this looks like the header of a table of incidences", way)
    is_named = find_header(sheet.head, Known()) == 0
    if is_named or (len(fields) > 1 and is_unlike_the_rest(sheet.head, 0, (0, 1), sheet.delimiter == SPACES)):
        raise sheet.source.error(line, "this could be a header, or a hyperedge", {"header": True}, {"header": False})


def _from_incidences(sheet: Sheet) -> NamedHypergraph:
    first = sheet.rows[0].fields if sheet.rows else []
    if sheet.has_header is None and any(map(_OF_HYPEREDGES.fullmatch, first)):
        sheet.has_header = True
    layout, members = find_layout(sheet), defaultdict[str, list[str]](list)
    for line, fields in sheet.rows[layout.start :]:
        if len(fields) <= max(layout.columns) or not all(fields[place] for place in layout.columns):
            raise sheet.source.error(line, "expected a hyperedge and a vertex")
        owner, vertex = (fields[place] for place in layout.columns)
        members[owner] += re.split(r"\s*[,;|]\s*", vertex)
        use(owner)
        ignore(notes.OTHER_COLUMNS, [field for place, field in enumerate(fields) if place not in layout.columns])
    return _from_members(sheet.source, members.values())


def read_hyperedge_patterns(source: Source) -> NamedHypergraph:
    """The fields {u} and {v} of a line hold the vertices of one hyperedge, any number in each."""
    listed = (" ".join(values["u"] + values["v"]) for _, values in fields_by_line(source))
    return _from_members(source, (re.split(r"[\s,;]+", text) for text in listed if text))


def read_hyperedge_values(source: Source) -> NamedHypergraph:
    """The file has a list of hyperedges, or a dict whose values they are, as JSON or as it was printed."""
    value = under_the_key(source, parse_value(source))
    vertices: list[str] = []
    if isinstance(value, dict) and (keys := list(filter(_OF_HYPEREDGES.fullmatch, value))):
        for key, own in value.items():
            if key == keys[0]:
                use(key)
            elif _OF_VERTICES.fullmatch(key) and isinstance(own, list) and all(isinstance(name, str) for name in own):
                use(key)
                vertices += own
            else:
                raise source.error(None, f"the key {key!r:.40} may bear on the hypergraph, and is not understood")
        value = value[keys[0]]
    if isinstance(value, dict):
        ignore("names of hyperedges", list(value))
        value = list(value.values())
    if not isinstance(value, list | tuple) or not all(isinstance(own, list | tuple) for own in value):
        raise source.error(None, "expected a list of hyperedges, each a list of vertices, or a dict of those")
    if any(not isinstance(vertex, str | tuple) for own in value for vertex in own):
        raise source.error(None, "expected the names of vertices in each hyperedge")
    return _from_members(source, ([str(name_of(vertex)) for vertex in own] for own in value), vertices)
