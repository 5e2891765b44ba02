"""Choose the reader for a coloring or for lists."""

import contextlib
import os
import re
from dataclasses import replace
from typing import Any

from verifier.formats import detect, notes
from verifier.formats.colorings.bare_rows import from_bare_rows
from verifier.formats.colorings.headings import is_a_negation, refuse_negation
from verifier.formats.colorings.marked import read_marked_rows
from verifier.formats.colorings.nested import KEY, from_value
from verifier.formats.colorings.request import Found, Request
from verifier.formats.colorings.rows import read_table
from verifier.formats.gate import by_its_grammar, through_the_gate, use
from verifier.formats.graphs import graphs_in_text
from verifier.formats.json_text import with_lines_as_a_list
from verifier.formats.keys import under_the_key
from verifier.formats.libraries import as_networkx, is_networkx
from verifier.formats.named import without_skipped
from verifier.formats.patterns import read_by_patterns
from verifier.formats.readers.json_shapes import parse_json
from verifier.formats.readers.nested import Braced
from verifier.formats.readers.printed import GraphCall, parse_printed
from verifier.formats.refusal import Refusal
from verifier.formats.source import Source
from verifier.formats.table import Row
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords

_WITH_ATTRIBUTES = ("graphml", "gexf", "gml", "dot", "pajek")
_WITH_A_VALUE = ("dimacs", "pace", "mtx")
_BY_SUFFIX = {".tgf": "tgf", ".sif": "sif"}
_NUMBERED_TITLE = re.compile(r"(?i)\s*+((?:colou?ring|solution) #?\d+:?) *\n")
_GRAPH_KEYS = {"nodes", "links", "elements", "graph", "graphs"}
_ROW_WITH_BRACKETS = re.compile(r"(?:\s|#[^\n]*\n)*+[\[{][^\[\]{}()\n]*[\]}][^\n\[{]*[\w#]")
_OPENING_OF_A_VALUE = re.compile(r"(?:\s|#[^\n]*\n)*+(?:(\w+)\s*:?=\s*)?[\w.]*\(?[\[{]")


def is_the_same_file(one: str | None, other: str | None) -> bool:
    try:
        return one is not None and other is not None and (one == other or os.path.samefile(one, other))
    except OSError:
        return False


def find_records(request: Request, given: Any) -> Found:
    if request.source:
        source = request.source
        found = through_the_gate(source, lambda: _in_text(request, source))
        return replace(found, records=without_skipped(found.records, source))
    given = as_networkx(given)
    return _of_networkx(given) if is_networkx(given) else from_value(request, given)


def _of_networkx(graph: Any) -> Found:
    records = EdgeRecords()
    has_keys = graph.is_multigraph() and not graph.is_directed()
    for u, v, *key, data in graph.edges(keys=True, data=True) if has_keys else graph.edges(data=True):
        if u != v:
            records.add(None, u, v, {**data, KEY: key[0]} if key else data)
    return Found(records)


def _in_text(request: Request, source: Source) -> Found:
    _warn_of_negation(request, source)
    if source.flags.pattern:
        return Found(read_by_patterns(source), "pattern", is_a_table=True)
    if source.flags.key is not None:
        return _nested(request, source)
    if title := _NUMBERED_TITLE.match(source.text):
        source.skip_line(source.line_at(title.start(1)), title[1], "a title")
        source = replace(source, data=source.data.replace(title[1].encode(), b"", 1))
    format = None if source.suffix == ".xlsx" else _BY_SUFFIX.get(source.suffix) or detect.text_format(source)
    if format in _WITH_ATTRIBUTES or format in _BY_SUFFIX.values():
        return _of_the_graph(source, format)
    if format in _WITH_A_VALUE:
        return _of_numbered_rows(request, source, format)
    if format == "latin":
        raise source.error(1, "this is a partial Latin square; give it to `extend` in place of the graph")
    if format in ("graph6", "sparse6"):
        raise source.error(1, f"this is {format}, which has no colors")

    if opening := _OPENING_OF_A_VALUE.match(source.text):
        refuse_negation(request, source.line_at(opening.end()), opening[1] or "")
    if opening and not _ROW_WITH_BRACKETS.match(source.text):
        return _nested(request, source)
    if found := read_marked_rows(request, source):
        return found
    if format in ("json", "printed"):
        with contextlib.suppress(_Unparsed):
            return _nested(request, source)
    return read_table(request, source)


class _Unparsed(Refusal):
    """The text is no nested value, though a table's first cell may be in brackets too."""


def _warn_of_negation(request: Request, source: Source) -> None:
    comments = re.match(r"(?:\s*[#%][^\n]*)*", source.text)
    if request.is_for_lists and comments and is_a_negation(f"{os.path.basename(source.name)} {comments[0]}"):
        request.warn(
            None, "its name or a comment speaks of forbidden colors, but its lists are read as the allowed ones"
        )


def _one_graph(source: Source, format: str | None) -> NamedGraph:
    with notes.holding() as told:  # Its warnings are about the graph, which is not what is read here.
        graphs = graphs_in_text(source, format)
    notes.tell(note for note in told if not note.warning and note.ignored != notes.ATTRIBUTES)
    notes.tell(note for note in told if (note.ignored or "").startswith(notes.SKIPPED))
    by_its_grammar()  # It has just been through the gate.
    if len(graphs) > 1:
        raise source.error(None, f"it holds {len(graphs):,} graphs, and colors are read from one")
    return graphs[0]


def _of_the_graph(source: Source, format: str | None) -> Found:
    graph = _one_graph(source, format)
    records = graph.records or EdgeRecords()
    # The graph has lost its loops too.
    kept = (row for row in range(len(records.lines)) if records.ends[2 * row] != records.ends[2 * row + 1])
    return Found(records.only(kept), graph.reading.format)


def _of_numbered_rows(request: Request, source: Source, format: str) -> Found:
    """In DIMACS and Matrix Market, a value may follow an edge's ends."""
    _one_graph(source, format)
    if re.match(r"\s*\S+\s+matrix\s+array", source.text, re.IGNORECASE):
        raise source.error(1, "colors are read from Matrix Market's coordinate layout, and not from an array")
    lines = (Row(line, text.split()) for line, text in enumerate(source.text.split("\n"), 1) if text.strip())
    if format == "mtx":
        rows = [row for row in lines if not row.fields[0].startswith("%")][1:]
    else:
        rows = [Row(line, fields[1:]) for line, fields in lines if fields[0].lower() in ("e", "a")]
    return replace(from_bare_rows(request, rows), format=format)


def _nested(request: Request, source: Source) -> Found:
    source = with_lines_as_a_list(source)
    try:
        value, format = parse_json(source, object_pairs_hook=_without_repeated_keys), "json"
    except _RepeatedKey as error:
        raise source.error(None, str(error)) from None
    except Refusal as error:
        value, format = _printed(source, error), "printed"
    value = under_the_key(source, value)
    if isinstance(value, GraphCall) or (isinstance(value, dict) and _is_a_graph(request, value)):
        return _of_the_graph(source, format)
    return replace(from_value(request, _with_empty_dicts(value)), format=format)


def _with_empty_dicts(value: Any) -> Any:
    """The parser takes {} for a set, and here it is an edge without attributes."""
    if isinstance(value, dict):
        return {key: _with_empty_dicts(own) for key, own in value.items()}
    if isinstance(value, list | tuple):
        return {} if isinstance(value, Braced) and not value else type(value)(map(_with_empty_dicts, value))
    return value


def _printed(source: Source, as_json: Refusal) -> Any:
    if re.search(r"[,:(\[{)\]}] *#[0-9a-fA-F]{3,8}\b", re.sub(r"'[^'\n]*'|\"[^\"\n]*\"", "q", source.text)):
        raise _Unparsed("a hex code outside quotes would be a comment here; quote it", source.name)
    try:
        values = parse_printed(source)
    except Refusal as error:
        is_meant_as_json = source.suffix == ".json" or re.match(r'[\s\[{]*"', source.text)
        likelier = as_json if is_meant_as_json else error
        raise _Unparsed(likelier.cause, source.name, likelier.line) from None
    if any(isinstance(value, str) for value in values):
        raise _Unparsed("expected one list or dict, and nothing else", source.name, 1)
    is_one_edge = len(values) == 1 and type(values[0]) is tuple and isinstance((values[0] or [None])[-1], str)
    return values[0] if len(values) == 1 and not is_one_edge else values


def _is_a_graph(request: Request, document: dict[str, Any]) -> bool:
    has_colors_apart = {"precoloring", "coloring", "lists"} & set(document)
    return not has_colors_apart and any(key in _GRAPH_KEYS and not request.vertices.has(key) for key in document)


class _RepeatedKey(Exception):
    pass


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last value, and drop the others."""
    entries: dict[str, Any] = {}
    for key, value in pairs:
        if key in entries:
            if entries[key] != value:
                raise _RepeatedKey(f"the key {key:.40} stands twice in one object")
            use(key, value)
        entries[key] = value
    return entries
