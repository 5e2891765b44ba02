"""A file that is both the graph and its coloring."""

from dataclasses import replace
from typing import Any

from verifier.errors import InputError, located
from verifier.formats import notes
from verifier.formats.colorings.headings import color_headings
from verifier.formats.colorings.nested import KEY
from verifier.formats.colorings.read import find_records, is_the_same_file
from verifier.formats.colorings.request import Request
from verifier.formats.graphs import read_graphs, two_names
from verifier.formats.named import from_text
from verifier.formats.objects import as_named_graph, with_keys
from verifier.formats.output import unguard
from verifier.formats.readers.nested import name_of
from verifier.formats.source import Path, Source
from verifier.model.named import NamedGraph
from verifier.model.readings import Reading, Role

TO_CHECK_A_COLORING = "this answer is about the graph alone, and `edgecert check` says whether a coloring is proper"
_DATA_ON_EDGES = (notes.OTHER_COLUMNS, notes.ATTRIBUTES, notes.WEIGHTS, notes.VALUES)


def graph_of_coloring(
    source: Source | None,
    given: Any = None,
    role: Role = "coloring",
    color_column: str | None = None,
    columns: str | None = None,
    multigraph: bool | None = False,
    bipartite: bool = False,
) -> NamedGraph:
    """The graph of just those edges that a coloring lists."""
    wanted = tuple(int(name) if name.isdecimal() else name for name in two_names(columns) or ())
    with notes.holding():  # They are told when the colors are read.
        found = find_records(Request(role, None, source, color_column, wanted), given)
    ends = found.records.ends
    if source is None:
        has_keys = KEY in found.records.attributes
        pairs = list(zip(ends[::2], ends[1::2], strict=True))
        graph = as_named_graph(pairs, has_keys if multigraph is None else multigraph)
        if has_keys and graph.is_multigraph:
            graph = with_keys(graph, zip(ends[::2], ends[1::2], found.records.values_of(KEY), strict=True))
        return graph

    names = [unguard(str(name_of(name))) for name in ends]
    if bipartite:
        names = ["LR"[place % 2] + name for place, name in enumerate(names)]
    with notes.holding() as told:
        graph = from_text(names, source.name)
    notes.tell(notes.for_a_multigraph(told) if multigraph else told)
    graph = replace(graph, reading=Reading(found.format, found.end_columns or wanted, bipartite=bipartite))
    return graph.as_multigraph() if multigraph else graph


def read_graphs_beside(
    path: Path, colors: dict[Role, Any], color_column: str | None = None, **options: Any
) -> list[NamedGraph]:
    """As `read_graphs`. If the file is among those of the colors too, the data on its edges is not ignored."""
    roles = [role for role, own in colors.items() if isinstance(own, Source) and is_the_same_file(own.name, str(path))]
    if not roles:
        return read_graphs(path, **options)
    try:
        with notes.holding() as told:
            graphs = read_graphs(path, **options)
    except InputError as error:
        if any(options.get(name) is not None for name in ("format", "header")) or options.get("bipartite"):
            raise
        try:
            columns, multigraph = options.get("columns"), options.get("multigraph", False)
            return [graph_of_coloring(colors[roles[0]], None, roles[0], color_column, columns, multigraph)]
        except InputError:
            raise error from None
    notes.tell(note for note in told if note.ignored not in _DATA_ON_EDGES)
    return [_with_its_data_used(graph) for graph in graphs]


def _with_its_data_used(graph: NamedGraph) -> NamedGraph:
    ignored = tuple(what for what in graph.reading.ignored if what not in _DATA_ON_EDGES)
    return replace(graph, reading=replace(graph.reading, ignored=ignored, unused=()))


def warn_of_unused_colors(graph: NamedGraph, advice: str) -> None:
    for heading in color_headings(graph.reading.unused)[:1]:
        kind = "attribute" if graph.records else "column"
        notes.tell([notes.Note(located(graph.source, None, f"its {kind} {heading} is not used; {advice}"))])
