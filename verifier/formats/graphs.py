"""Read graphs from a file of any supported format."""

import contextlib
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, partial
from typing import Any

from verifier.errors import InputError, located
from verifier.formats import detect, notes
from verifier.formats.advice import advising, described
from verifier.formats.flags import Flags
from verifier.formats.gate import by_its_grammar, through_the_gate
from verifier.formats.graph6 import has_graph6, read_graph6
from verifier.formats.json_text import NoJson
from verifier.formats.named import all_within_limits, from_records, on_two_sides, read_as, without_skipped
from verifier.formats.packing import unpack
from verifier.formats.patterns import read_by_patterns
from verifier.formats.prose import refuse_byes, refuse_headings
from verifier.formats.readers import codes, lists
from verifier.formats.readers.dimacs import read_dimacs
from verifier.formats.readers.dot import read_dot
from verifier.formats.readers.gml import read_gml
from verifier.formats.readers.hypergraphs import read_hmetis
from verifier.formats.readers.json_shapes import read_json
from verifier.formats.readers.matrix_market import read_matrix_market
from verifier.formats.readers.pajek import read_pajek
from verifier.formats.readers.printed import read_printed
from verifier.formats.readers.xml_graphs import read_gexf, read_graphml
from verifier.formats.refusal import Refusal
from verifier.formats.source import File, Path, Source, as_file, suffix_of, to_source
from verifier.formats.tables import latin, matrices
from verifier.formats.tables.choose import LAYOUTS, read_table
from verifier.formats.tables.edge_list import read_edge_list
from verifier.formats.tables.layout import find_layout
from verifier.formats.tables.objections import has_half_a_bracket
from verifier.formats.tables.sheet import sheet_of
from verifier.model.named import NamedGraph
from verifier.model.readings import Reading

_READERS: dict[str, Callable[[Source], Iterable[NamedGraph]]] = {
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "mtx": lambda source: [read_matrix_market(source)],
    "graphml": read_graphml,
    "gexf": read_gexf,
    "gml": read_gml,
    "dot": read_dot,
    "pajek": read_pajek,
    "json": read_json,
    "printed": lambda source: read_printed(source, is_told=True),
    "latin": lambda source: [latin.read_square(source)],
    "arrows": lambda source: [lists.read_arrows(source)],
}
_EDGE_LISTS = ("edgelist", "snap", "konect", "csv", "tsv", "xlsx")
_CODES = ("multicode", "planar_code")
FORMATS = (*_EDGE_LISTS, *LAYOUTS, *_READERS, *_CODES)


def read_graphs(path: Path, takes_squares: bool = False, **flags: Any) -> list[NamedGraph]:
    """Return all graphs in the file, so that a fault in a late one is found before any work is done."""
    return graphs_and_content(as_file(path, **flags), takes_squares)[0]


def graphs_and_content(file: File, takes_squares: bool = False) -> tuple[list[NamedGraph], bytes]:
    """Return the graphs with the content that they were read from, unpacked and decoded.

    A Latin square is more than a graph, so it is refused unless the caller `takes_squares`.
    """
    with advising([file], lambda way: described(_graphs_and_content(file.plus(way), takes_squares)[0])):
        return _graphs_and_content(file, takes_squares)


def _graphs_and_content(file: File, takes_squares: bool) -> tuple[list[NamedGraph], bytes]:
    name, flags = file.name, file.flags
    if flags.format is not None and flags.format not in FORMATS:
        unknown = f"there is no format {flags.format!r}; " * (flags.format != "help")
        raise InputError(f"{unknown}choose from {', '.join(FORMATS)}")
    with notes.overhearing() as told:
        try:
            inner, content = unpack(name, file.content())
            format = flags.format or detect.binary_format(name, suffix_of(inner), content)
            if format in _CODES:
                graphs = _collected(name, format, codes.read_codes(name, content, format == "planar_code"))
            else:
                source = replace(to_source(name, inner, content, flags.encoding), flags=flags)
                graphs, content = graphs_in_text(source, format), source.data
            if flags.multigraph:
                told[:] = notes.for_a_multigraph(told)
                graphs = [_as_multigraph(graph, told) for graph in graphs]
        except MemoryError:
            raise InputError("there is not enough memory to read it", name) from None
    if graphs[0].reading.format == "latin" and not takes_squares:
        raise InputError("this is a partial Latin square, which `edgecert extend` completes", name)
    _require_heeded(flags, graphs[0])
    refuse_byes(graphs[0], flags, content)
    return _with_their_reading(graphs, flags, told), content


def _require_heeded(flags: Flags, graph: NamedGraph) -> None:
    """A flag that the file's format has no use for would be passed over in silence."""
    reading = graph.reading
    is_unheeded = {
        "--columns is for tables of edges": flags.columns and not reading.columns,
        "--bipartite is for tables of edges and for matrices": flags.bipartite and not reading.bipartite,
        "--key is for JSON and printed values": flags.key and reading.format not in ("json", "printed", "latin"),
        "--pattern takes the place of --format": flags.pattern and flags.format,
        "--skip is for lists of edges": any(name in graph.index_of for name in flags.skip),
    }
    for cause in filter(is_unheeded.get, is_unheeded):
        raise InputError(f"{cause}, and this is {reading.format}", graph.source)


def _with_their_reading(graphs: list[NamedGraph], flags: Flags, told: list[notes.Note]) -> list[NamedGraph]:
    """Return the graphs with what was ignored in their file. The first one also gets its first edge in words."""
    ignored = tuple(dict.fromkeys(note.ignored for note in told if note.ignored and note.warning))
    passed_over = tuple(dict.fromkeys(note.ignored for note in told if note.ignored and note.ignored not in ignored))
    selection = (flags.pattern, flags.key, flags.skip) if flags.pattern or flags.key or flags.skip else ()

    @cache  # A file may have millions of graphs.
    def completed(reading: Reading) -> Reading:
        return replace(reading, ignored=ignored, passed_over=passed_over, selection=selection)

    if ignored or passed_over or selection:
        graphs = [replace(graph, reading=completed(graph.reading)) for graph in graphs]
    if pair := graphs[0].first_pair:
        graphs[0] = replace(graphs[0], reading=replace(graphs[0].reading, first_edge="{}–{}".format(*pair)))
    return graphs


def _as_multigraph(graph: NamedGraph, told: list[notes.Note]) -> NamedGraph:
    ignored = {note.ignored for note in told}
    if notes.VALUES_AND_DIRECTIONS in ignored:
        cause = "as a multigraph, Matrix Market must be `pattern symmetric`, with an entry for each edge"
        raise InputError(cause, graph.source)
    if ignored & {notes.WEIGHTS, notes.WEIGHTS_AND_DIRECTIONS, notes.OTHER_COLUMNS}:
        told.append(
            notes.Note(located(graph.source, None, "no column counts edges: only a repeated edge is a parallel one"))
        )
    if graph.multiplicities is not None and graph.graph.m > 2 and (graph.multiplicities == 2).all():
        told.append(notes.Note(located(graph.source, None, "every edge is doubled; is it only listed from both ends?")))
    return graph.as_multigraph()


def _collected(name: str, format: str, graphs: Iterable[NamedGraph]) -> list[NamedGraph]:
    if not (collected := all_within_limits(name, graphs)):
        raise InputError("there is no graph in the file", name, 1)
    return read_as(format, collected)


def graphs_in_text(source: Source, format: str | None = None) -> list[NamedGraph]:
    """Return the graphs in a text, in this format or in the one that it shows. Every reader is called from here."""
    try:
        return through_the_gate(source, partial(_read_text, source, format))
    except Refusal as refusal:
        if format or not latin.could_be_a_square(source):
            raise
        cause = f"{refusal.cause}. It could be a partial Latin square, which `edgecert extend` completes"
        ways = [*refusal.ways, {"format": "latin"}]
        raise source.error(refusal.line, cause, *ways, last_resorts=refusal.last_resorts) from None


def _read_text(source: Source, format: str | None) -> list[NamedGraph]:
    flags = source.flags

    def read(format: str, is_told: bool) -> list[NamedGraph]:
        graphs: Iterable[NamedGraph]
        if format in detect.WITH_A_GRAMMAR:
            by_its_grammar()
        if format == "adjlist" and (not is_told or lists.has_colons(source.text[: 1 << 16])):
            graphs = lists.read_colon_lists(source)
        elif format == "printed":
            graphs = read_printed(source, is_told)
        elif flags.bipartite and format == "mtx":
            graphs = [read_matrix_market(source, True)]
        elif flags.bipartite and format == "matrix":
            graphs = [matrices.read_two_sided(sheet_of(source))]
        else:
            graphs = LAYOUTS[format].read(sheet_of(source), True) if format in LAYOUTS else _READERS[format](source)
        return _collected(source.name, format, graphs)

    def as_table() -> list[NamedGraph]:
        sheet = sheet_of(source, format, keeps_empty_columns=bool(flags.columns))
        if format or flags.columns:
            return [read_edge_list(sheet, find_layout(sheet))]
        refuse_headings(source)
        return read_table(sheet)

    def as_plausible_table() -> list[NamedGraph]:
        """A damaged file of another format may pass for a table, but its brackets then end up in the names."""
        graphs = as_table()
        names = graphs[0].names if isinstance(graphs[0].names, list) else []
        if not graphs[0].graph.m or any(map(has_half_a_bracket, names)):
            raise InputError("it is no table")
        return graphs

    def as_json_or_printed() -> list[NamedGraph]:
        try:
            return read("json", is_told=False)
        except NoJson as as_json:
            try:
                return read("printed", is_told=False)
            except Refusal as as_printed:
                raise as_printed if as_printed.ways else as_json from None

    if flags.pattern:
        return _collected(source.name, "pattern", [_by_patterns(source)])
    if format is not None:
        return as_table() if format in _EDGE_LISTS else read(format, is_told=True)
    found = None if source.suffix == ".xlsx" else detect.text_format(source)
    if flags.columns and found in ("adjlist", "arrows"):
        return as_table()
    # A table's first name may begin with a bracket too, and what Python prints may begin like JSON.
    if found == "printed" and flags.columns:
        return _first_that_reads(as_plausible_table, partial(read, "printed", False), as_table)
    if found == "printed":
        return _first_that_reads(partial(read, "printed", False), as_table)
    if found == "json":
        return _first_that_reads(as_json_or_printed, as_plausible_table)
    if found:
        return read(found, is_told=False)
    if source.suffix == ".hgr":
        with contextlib.suppress(InputError), notes.holding():
            found = "hypergraph" if read_hmetis(source) else None
        if found:
            raise InputError("this is a hypergraph, which `edgecert orient` reads", source.name)
    by_name = detect.SUFFIXES.get(source.suffix) or ("graph6" if _is_one_word_to_a_line(source) else None)
    if by_name:
        return _first_that_reads(partial(read, by_name, True), as_plausible_table)
    return as_table()


def _by_patterns(source: Source) -> NamedGraph:
    records = without_skipped(read_by_patterns(source), source)
    if records.attributes:
        source.warn(None, "the colors in the pattern are ignored", notes.ATTRIBUTES)
    if not source.flags.bipartite:
        return from_records(records, source)
    sided = replace(records, ends=on_two_sides(records.ends))
    return replace(from_records(sided, source), reading=Reading(bipartite=True))


def _is_one_word_to_a_line(source: Source) -> bool:
    return source.suffix not in (".csv", ".tsv", ".xlsx", ".adjlist", ".adj") and has_graph6(
        source.data, strictly=False
    )


def _first_that_reads(*readers: Callable[[], list[NamedGraph]]) -> list[NamedGraph]:
    """If none does, the error is that of the first, which had the best claim."""
    errors = []
    for reader in readers:
        try:
            with notes.holding() as held:
                graphs = reader()
        except InputError as error:
            errors.append(error)
        else:
            notes.tell(held)
            return graphs
    raise errors[0]
