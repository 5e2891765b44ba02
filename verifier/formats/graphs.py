"""Read graphs from a file of any supported format."""

import contextlib
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from verifier.errors import InputError, located
from verifier.formats import detect, notes
from verifier.formats.graph6 import has_graph6, read_graph6
from verifier.formats.named import all_within_limits, read_as
from verifier.formats.packing import unpack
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
from verifier.formats.source import Path, Source, read_bytes, suffix_of, to_source
from verifier.formats.table import SPACES, find_delimiter
from verifier.formats.tables import latin, matrices
from verifier.formats.tables.choose import LAYOUTS, read_table
from verifier.formats.tables.edge_list import read_edge_list
from verifier.formats.tables.header import find_layout
from verifier.formats.tables.objections import MayBeASquare, has_half_a_bracket
from verifier.formats.tables.sheet import Sheet, with_hashtags_quoted, with_hex_codes_quoted, with_tuples_quoted
from verifier.model.named import NamedGraph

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


def read_graphs(path: Path, **options: Any) -> list[NamedGraph]:
    """All graphs in the file, so that a fault in a late one is found before any work is done."""
    return graphs_in(*read_bytes(path), **options)[0]


def graphs_in(
    name: str,
    raw: bytes,
    format: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    columns: str | None = None,
    bipartite: bool = False,
    multigraph: bool = False,
    takes_squares: bool = False,
) -> tuple[list[NamedGraph], bytes]:
    """With the content that they were read from, unpacked and decoded.

    A Latin square is more than a graph, so it is refused unless the caller `takes_squares`.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"there is no format {format!r}; " * (format != "help") + f"choose from {', '.join(FORMATS)}")
    with contextlib.ExitStack() as stack:
        told: list[notes.Note] = []
        stack.callback(lambda: notes.tell(dict.fromkeys(told)))
        told = stack.enter_context(notes.holding())
        try:
            inner, content = unpack(name, raw)
            format = format or detect.binary_format(name, suffix_of(inner), content)
            if format in _CODES:
                graphs = _collected(name, format, codes.read_codes(name, content, format == "planar_code"))
            else:
                source = to_source(name, inner, content, encoding)
                graphs, content = graphs_in_text(source, format, header, two_names(columns), bipartite), source.data
            if multigraph:
                told[:] = notes.for_a_multigraph(told)
                graphs = [_as_multigraph(graph, told) for graph in graphs]
        except MemoryError:
            raise InputError("there is not enough memory to read it", name) from None
    if graphs[0].reading.format == "latin" and not takes_squares:
        raise InputError("this is a partial Latin square, which `edgecert extend` completes", name)
    if (columns and not graphs[0].reading.columns) or (bipartite and not graphs[0].reading.bipartite):
        takes = "--columns is for tables of edges" if columns else "--bipartite is for tables of edges and for matrices"
        raise InputError(f"{takes}, and this is {graphs[0].reading.format}", name)
    ignored = tuple(dict.fromkeys(note.ignored for note in told if note.ignored))
    return [replace(g, reading=replace(g.reading, ignored=ignored)) for g in graphs] if ignored else graphs, content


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


def two_names(columns: str | None) -> tuple[str, str] | None:
    if columns is None:
        return None
    first, _, second = map(str.strip, columns.partition(","))
    if not first or not second or "," in second or first == second:
        raise InputError(f"--columns takes two different names, or numbers from 1, as in 2,3; not {columns!r}")
    return first, second


def _collected(name: str, format: str, graphs: Iterable[NamedGraph]) -> list[NamedGraph]:
    if not (collected := all_within_limits(name, graphs)):
        raise InputError("there is no graph in the file", name, 1)
    return read_as(format, collected)


def graphs_in_text(
    source: Source,
    format: str | None = None,
    header: bool | None = None,
    columns: tuple[str, str] | None = None,
    bipartite: bool = False,
) -> list[NamedGraph]:
    try:
        return _read_text(source, format, header, columns, bipartite)
    except InputError as error:
        if format or isinstance(error, MayBeASquare) or not latin.could_be_a_square(source):
            raise
        raise InputError(f"{error}. For a partial Latin square, give --format latin to `extend`") from None


def _read_text(
    source: Source, format: str | None, header: bool | None, columns: tuple[str, str] | None, bipartite: bool
) -> list[NamedGraph]:
    def read(format: str, is_told: bool) -> list[NamedGraph]:
        graphs: Iterable[NamedGraph]
        if format == "adjlist" and (not is_told or lists.has_colons(source.text[: 1 << 16])):
            graphs = lists.read_colon_lists(source)
        elif format == "printed":
            graphs = read_printed(source, is_told)
        elif bipartite and format in ("mtx", "matrix"):
            graphs = [read_matrix_market(source, True) if format == "mtx" else matrices.read_two_sided(_sheet(source))]
        else:
            graphs = LAYOUTS[format].read(_sheet(source), True) if format in LAYOUTS else _READERS[format](source)
        return _collected(source.name, format, graphs)

    def as_table() -> list[NamedGraph]:
        sheet = _sheet(source, format, keeps_empty_columns=bool(columns))
        if format or columns:
            return [read_edge_list(sheet, find_layout(sheet, header, columns), header, bipartite)]
        return read_table(sheet, header, bipartite)

    def as_plausible_table() -> list[NamedGraph]:
        """A damaged file of another format may pass for a table, but its brackets then end up in the names."""
        graphs = as_table()
        names = graphs[0].names if isinstance(graphs[0].names, list) else []
        if not graphs[0].graph.m or any(map(has_half_a_bracket, names)):
            raise InputError("it is no table")
        return graphs

    if format is not None:
        return as_table() if format in _EDGE_LISTS else read(format, is_told=True)
    found = None if source.suffix == ".xlsx" else detect.text_format(source)
    if columns and found in ("adjlist", "arrows", "printed"):
        return as_table()
    # A table's first name may begin with a bracket too, and what Python prints may begin like JSON.
    if found == "printed":
        return _first_that_reads(partial(read, "printed", False), as_table)
    if found == "json":
        return _first_that_reads(partial(read, "json", False), partial(read, "printed", False), as_plausible_table)
    if found:
        return read(found, is_told=False)
    if source.suffix == ".hgr":
        with contextlib.suppress(InputError), notes.holding():
            found = "hypergraph" if read_hmetis(source) else None
        if found:
            raise source.error(None, "this is a hypergraph, which `edgecert orient` reads")
    by_name = detect.SUFFIXES.get(source.suffix) or ("graph6" if _is_one_word_to_a_line(source) else None)
    if by_name:
        return _first_that_reads(partial(read, by_name, True), as_plausible_table)
    return as_table()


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


def _sheet(source: Source, format: str | None = None, keeps_empty_columns: bool = False) -> Sheet:
    source = with_tuples_quoted(source)
    delimiter = "\t" if format == "tsv" else SPACES
    if source.suffix == ".xlsx":
        delimiter = ","
    elif format in (None, "xlsx"):
        delimiter = find_delimiter(source)
    elif format == "csv":
        found = find_delimiter(replace(source, suffix=".csv"))
        delimiter = "," if found == SPACES else found
    source = source if delimiter == SPACES else with_hex_codes_quoted(source, delimiter)
    sheet = Sheet(source, delimiter, keeps_empty_columns)
    return sheet if (tagged := with_hashtags_quoted(sheet)) is source else Sheet(tagged, delimiter, keeps_empty_columns)
