"""Read graphs from a file of any supported format."""

import re
from collections.abc import Callable, Iterable

from verifier.checker.limits import MAX_VERTICES
from verifier.errors import InputError
from verifier.formats.dot import read_dot
from verifier.formats.edge_list import read_edge_list
from verifier.formats.gml import read_gml
from verifier.formats.graph6 import read_graph6
from verifier.formats.graphml import read_graphml
from verifier.formats.named import NamedGraph
from verifier.formats.node_link import read_node_link
from verifier.formats.numbered import read_dimacs, read_matrix_market
from verifier.formats.source import Path, Source, open_source
from verifier.formats.table import SPACES, find_delimiter

_READERS: dict[str, Callable[[Source], Iterable[NamedGraph]]] = {
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "dimacs": read_dimacs,
    "mtx": lambda source: [read_matrix_market(source)],
    "graphml": read_graphml,
    "gml": read_gml,
    "dot": read_dot,
    "json": lambda source: [read_node_link(source)],
}
_TABLES = ("edgelist", "snap", "konect", "csv", "tsv")

_C_COMMENTS = rb"(?:\s|//[^\n]*|/\*.*?\*/|#[^\n]*)*+"
_SIGNATURES = {
    "mtx": rb"\s*%%?MatrixMarket",
    "graph6": rb"\s*>>(graph6|sparse6)<<",
    "graphml": rb"\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)",
    "json": rb'\s*(\{\s*"|\[\s*[\[{])',
    "dimacs": rb"(?:\s|[c#%][^\n]*\n)*+p[ \t]+[a-z]+[ \t]+\S+[ \t]+\S+",
    "gml": rb'(?:\s|#[^\n]*|(?:Creator|Version)\s+(?:"[^"]*"|\S+))*+graph\s*\[',
    "dot": _C_COMMENTS
    + rb"(strict\s+)?(di)?graph\b"
    + _C_COMMENTS
    + rb'("[^"]*"|[^\s{]*)'
    + _C_COMMENTS
    + rb"\{(?![}']\S*\n\S)",
}
_SUFFIXES = {
    **{f".{name}": name for name in _READERS},
    **{".g6": "graph6", ".s6": "sparse6", ".col": "dimacs", ".clq": "dimacs", ".gv": "dot", ".xml": "graphml"},
}


def detect_format(source: Source) -> str | None:
    """By the content where that is telling, then by the name. None stands for a table of edges."""
    head = source.data[: 1 << 20]
    for name, signature in _SIGNATURES.items():
        if re.match(signature, head, re.IGNORECASE | re.DOTALL):
            return name
    if source.suffix == ".hgr":
        raise source.error(None, "this is a hypergraph, which `edgecert orient` reads")
    if re.match(rb"(?i)\s*\*(vertices|network)\b", head):
        raise source.error(1, "Pajek files are not read; save the graph as GraphML, GML or an edge list")
    if source.suffix in (".csv", ".tsv", *_SUFFIXES):
        return _SUFFIXES.get(source.suffix)
    words = [line.strip() for line in head.split(b"\n", 50)[:50] if line.strip() and line.strip()[:1] not in b"#%"]
    single_words = words and all(re.fullmatch(rb'[:;&]?[^\s,;"]+', word) for word in words)
    return "graph6" if single_words and not re.match(rb"(?i)\d|sep=", words[0]) else None


def graphs_in(source: Source, format: str | None = None, header: bool | None = None) -> Iterable[NamedGraph]:
    if format is not None and format not in (*_TABLES, *_READERS):
        raise InputError(f"there is no format {format!r}; choose from {', '.join([*_TABLES, *_READERS])}")
    format = format or detect_format(source)
    if format in _READERS:
        return _READERS[format](source)
    delimiter = None if format is None else "\t" if format == "tsv" else SPACES
    if format == "csv":
        found = find_delimiter(Source(f"{source.name}.csv", source.data))
        delimiter = "," if found == SPACES else found
    return [read_edge_list(source, delimiter, header)]


def read_graphs(
    path: Path, format: str | None = None, encoding: str | None = None, header: bool | None = None
) -> list[NamedGraph]:
    """All graphs in the file, so that a fault in a late one is found before any work is done."""
    source = open_source(path, encoding)
    graphs, vertices = [], 0
    for graph in graphs_in(source, format, header):
        graphs.append(graph)
        # A few bytes can declare millions of isolated vertices, again and again.
        if (vertices := vertices + graph.graph.n) > MAX_VERTICES:
            raise source.error(None, f"its graphs together are past the limit of {MAX_VERTICES:,} vertices; split it")
    if not graphs:
        raise source.error(1, "there is no graph in the file")
    return graphs
