"""A file that is both the graph and its coloring."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, get_args

from verifier.errors import InputError, located
from verifier.formats import notes
from verifier.formats.colorings.given import opened
from verifier.formats.colorings.headings import color_headings
from verifier.formats.colorings.nested import KEY
from verifier.formats.colorings.read import find_records, is_the_same_file
from verifier.formats.colorings.request import Request
from verifier.formats.detect import text_format
from verifier.formats.graphs import read_graphs
from verifier.formats.libraries import as_networkx, is_networkx
from verifier.formats.named import from_text, on_two_sides
from verifier.formats.objects import as_named_graph, with_keys
from verifier.formats.output import unguard
from verifier.formats.prose import refuse_byes
from verifier.formats.readers.nested import name_of
from verifier.formats.refusal import Refusal
from verifier.formats.source import File
from verifier.model.named import NamedGraph
from verifier.model.readings import Reading, Role

TO_CHECK_A_COLORING = "this answer is about the graph alone, and `edgecert check` says whether a coloring is proper"
_DATA_ON_EDGES = (notes.OTHER_COLUMNS, notes.ATTRIBUTES, notes.WEIGHTS, notes.VALUES)


def graph_of_coloring(
    given: Any, color_column: str | None = None, multigraph: bool | None = False, role: Role = "coloring"
) -> NamedGraph:
    """Return the graph of just those edges that a coloring lists, in a file or in Python."""
    if isinstance(given, File):
        return _graph_in_a_file(given, color_column or given.flags.color_column, role)
    if is_networkx(as_networkx(given)):
        return as_named_graph(given, multigraph)
    with notes.holding():  # They are told when the colors are read.
        records = find_records(Request(role, None, None, color_column), given).records
    has_keys = KEY in records.attributes
    pairs = list(zip(records.ends[::2], records.ends[1::2], strict=True))
    graph = as_named_graph(pairs, has_keys if multigraph is None else multigraph)
    if has_keys and graph.is_multigraph:
        return with_keys(graph, ((*pair, key) for pair, key in zip(pairs, records.values_of(KEY), strict=True)))
    return graph


def _graph_in_a_file(file: File, color_column: str | None, role: Role) -> NamedGraph:
    source, flags = opened(file), file.flags
    assert source is not None
    if (flags.format or text_format(source)) == "latin":
        return read_graphs(file, takes_squares=True, format="latin")[0]
    if flags.format:
        raise InputError("--format is for the file of --graph; a coloring's layout is found by its content")
    with notes.holding():  # They are told when the colors are read.
        found = find_records(Request(role, None, source, color_column, flags.end_columns), source)
    names = [unguard(str(name_of(name))) for name in found.records.ends]
    if flags.bipartite:
        names = on_two_sides(names)
    with notes.holding() as told:
        graph = from_text(names, source.name)
    notes.tell(notes.for_a_multigraph(told) if flags.multigraph else told)
    first_edge = "–".join(names[:2]) or None
    reading = Reading(found.format, found.end_columns or flags.end_columns, bipartite=flags.bipartite)
    graph = replace(graph, reading=replace(reading, first_edge=first_edge))
    refuse_byes(graph, flags, source.data)
    return graph.as_multigraph() if flags.multigraph else graph


def read_graphs_beside(file: File, others: Mapping[str, File], takes_squares: bool) -> list[NamedGraph]:
    """Return the file's graphs. If it is a file of colors too, the data on its edges is not ignored."""
    roles = [role for role in get_args(Role) if role in others and is_the_same_file(others[role].name, file.name)]
    if not roles:
        return read_graphs(file, takes_squares)
    try:
        with notes.holding() as told:
            graphs = read_graphs(file, takes_squares)
    except InputError as error:
        if file.flags.format or file.flags.header is not None or file.flags.bipartite:
            raise
        try:
            return [graph_of_coloring(file, role=roles[0])]
        except InputError as as_colors:
            if isinstance(error, Refusal) and isinstance(as_colors, Refusal):
                error.ways += as_colors.ways
            raise error from None
    notes.tell(note for note in told if note.ignored not in _DATA_ON_EDGES)
    return [_with_its_data_used(graph) for graph in graphs]


def _with_its_data_used(graph: NamedGraph) -> NamedGraph:
    ignored = tuple(what for what in graph.reading.ignored if what not in _DATA_ON_EDGES)
    passed_over = tuple(what for what in graph.reading.passed_over if what not in _DATA_ON_EDGES)
    return replace(graph, reading=replace(graph.reading, ignored=ignored, passed_over=passed_over, unused=()))


def warn_of_unused_colors(graph: NamedGraph, advice: str) -> None:
    for heading in color_headings(graph.reading.unused)[:1]:
        kind = "attribute" if graph.records else "column"
        notes.tell([notes.Note(located(graph.source, None, f"its {kind} {heading} is not used; {advice}"))])
