"""This module reads a precoloring and lists, from files or from Python data, and finds the names of their colors."""

import os
from collections.abc import Iterator
from typing import Any

from verifier.errors import InputError
from verifier.formats import notes
from verifier.formats.advice import advising
from verifier.formats.colorings.colors import Colors, colors_of
from verifier.formats.colorings.entries import Entries
from verifier.formats.colorings.headings import NoSuchColumn, choose_headings
from verifier.formats.colorings.names import find_names
from verifier.formats.colorings.nested import KEY
from verifier.formats.colorings.read import find_records, is_the_same_file
from verifier.formats.colorings.request import Found, Request
from verifier.formats.flags import NO_FLAGS, Flags, Way
from verifier.formats.libraries import as_networkx, is_networkx
from verifier.formats.source import File, Source, as_file, open_source
from verifier.formats.tables.latin import SYMBOL_FROM_0
from verifier.model.named import NamedGraph
from verifier.model.readings import Role

_OF_COLORS = {"pattern", "key", "skip", "color_column", "colors_from"}


def read_colors(
    graph: NamedGraph,
    precoloring: Any = None,
    lists: Any = None,
    palette: int | None = None,
    *,
    role: Role = "precoloring",
    owner: Any = None,
    colors_from: int | None = None,
    color_column: str | None = None,
) -> Colors:
    """`owner` is the Python object that the graph was made of, whose attributes a string may name."""
    if graph.order_of_square and precoloring is not None:
        raise InputError("a Latin square is its own precoloring, so it takes no other", graph.source)
    given: dict[Role, Any] = {
        own: _ready(value, owner) for own, value in ((role, precoloring), ("lists", lists)) if value is not None
    }

    def read(way: Way) -> Colors:
        if not way.keys() <= _OF_COLORS:
            raise InputError("these flags would go to the graph's file")
        flagged = {own: value.plus(way) if isinstance(value, File) else value for own, value in given.items()}
        flags = NO_FLAGS.plus({"colors_from": colors_from, "color_column": color_column}).plus(way)
        return _colors(graph, flagged, role, palette, owner, flags)

    files = [value for value in given.values() if isinstance(value, File)]
    with advising(files, lambda way: "; ".join(read(way).described())):
        return read({})


def _ready(value: Any, owner: Any) -> Any:
    """Return the value in a form that can be read twice."""
    if isinstance(value, str | os.PathLike) and not names_an_attribute(value, owner):
        return as_file(value)
    return list(value) if isinstance(value, Iterator) else value


def names_an_attribute(value: Any, owner: Any) -> bool:
    return isinstance(value, str) and not os.path.exists(value) and is_networkx(as_networkx(owner))


def _colors(
    graph: NamedGraph, given: dict[Role, Any], role: Role, palette: int | None, owner: Any, flags: Flags
) -> Colors:
    stated = [flags, *(value.flags for value in given.values() if isinstance(value, File))]
    colors_from = next((own.colors_from for own in stated if own.colors_from is not None), None)
    if colors_from not in (None, 0, 1):
        raise InputError(f"colors start from 0 or from 1, not from {colors_from!r}")
    entries = _entries_of_each(graph, given, flags.color_column, owner)
    precolored = _of_the_square(graph, role) if graph.order_of_square else entries.get(role)
    listed = entries.get("lists")
    if precolored and listed and _is_one_column(precolored, listed):
        listed = entries_of(graph, given["lists"], "lists", None, owner)
        if _is_one_column(precolored, listed):
            raise listed.request.error(None, "one column of colors cannot be both the precoloring and the lists")
    return colors_of(graph, precolored, listed, find_names(precolored, listed, palette, colors_from))


def _entries_of_each(
    graph: NamedGraph, given: dict[Role, Any], color_column: str | None, owner: Any
) -> dict[Role, Entries]:
    """The column that the user named counts wherever it is, and must be somewhere."""
    if color_column is not None and not given:
        raise InputError("--color-column names a column of --precoloring or --lists, and there is neither")
    entries, lacking = {}, {}
    for role, value in given.items():
        try:
            entries[role] = entries_of(graph, value, role, color_column, owner)
        except NoSuchColumn as error:
            lacking[role] = error
    if lacking and not entries:
        raise next(iter(lacking.values()))
    return entries | {role: entries_of(graph, given[role], role, None, owner) for role in lacking}


def _is_one_column(one: Entries, other: Entries) -> bool:
    source, other_source = one.request.source, other.request.source
    is_one_file = source is not None and other_source is not None and is_the_same_file(source.name, other_source.name)
    return is_one_file and one.headings == other.headings and len(one.found.records.attributes) > 1


def _of_the_square(graph: NamedGraph, role: Role) -> Entries:
    assert graph.records is not None
    found = Found(graph.records, "latin", counts_from_0=SYMBOL_FROM_0 in graph.records.attributes)
    return Entries(Request(role, graph, Source(graph.source or "", b"")), graph, found, list(graph.records.attributes))


def opened(given: object) -> Source | None:
    """Return the opened file that was given, or None if what was given is no file."""
    if not isinstance(given, str | os.PathLike):
        return None
    source = open_source(given)
    if not source.data.strip():
        raise source.error(1, "the file is empty")
    return source


def entries_of(graph: NamedGraph, given: Any, role: Role, color_column: str | None, owner: Any = None) -> Entries:
    if names_an_attribute(given, owner):
        owner = as_networkx(owner)
        if not any(given in data for *_, data in owner.edges(data=True)):
            raise InputError("there is no such file, and no edge has an attribute of that name", given)
        given, color_column = owner, given
    source = opened(given)
    flags = source.flags if source else NO_FLAGS
    request = Request(
        role, graph, source, color_column or flags.color_column, flags.end_columns or graph.reading.columns
    )
    with notes.holding() as told:
        found = find_records(request, given)
        headings = choose_headings(request, found)
    notes.tell(told)

    unused = [name for name in found.records.attributes if name not in headings and name != KEY]
    ignored = [note.ignored for note in told if note.ignored]
    entries = Entries(request, graph, found, headings, list(dict.fromkeys(ignored + unused)))
    entries.require_edges_of_the_graph()
    _require_content(entries)
    return entries


def _require_content(entries: Entries) -> None:
    """A file with entries gives some edge a color. Only the graph's own table may be a form that is not filled in."""
    request = entries.request
    values = entries.lists if request.is_for_lists else entries.colors
    if request.source is None or any(value is not None for value in values):
        return
    what = "a list" if request.is_for_lists else "a color"
    is_a_form = entries.found.header_line and entries.are_the_graph
    is_bare = not len(entries) and (entries.found.header_line or not request.source.data.strip(b"[]{} \n"))
    if not is_a_form and not is_bare:
        raise request.error(1, f"it gives no edge {what}")
    if not request.is_for_lists:
        request.warn(None, f"it gives no edge {what}")
