"""GraphML and GEXF, through expat. Unlike networkx's readers, that gives line numbers and can refuse entities."""

from collections.abc import Iterator
from xml.parsers import expat

from verifier.checker.limits import MAX_NESTING
from verifier.formats.declared import DeclaredGraph
from verifier.formats.named import NamedGraph
from verifier.formats.source import Source


def read_graphml(source: Source) -> Iterator[NamedGraph]:
    """Vertices are named by their ids. A nested graph is part of the one around it."""
    return _read(source, "graphml")


def read_gexf(source: Source) -> Iterator[NamedGraph]:
    """Vertices are named by their labels if each has its own. A dynamic graph is read with all that it ever has."""
    return _read(source, "gexf")


def _read(source: Source, root: str) -> Iterator[NamedGraph]:
    parser = expat.ParserCreate("utf-8", namespace_separator=" ")
    graphs: list[DeclaredGraph] = []
    path: list[str] = []

    def start(qualified: str, attributes: dict[str, str]) -> None:
        tag, line = qualified.rpartition(" ")[2], parser.CurrentLineNumber
        if len(path) == MAX_NESTING:
            raise source.error(line, f"it is nested past the limit of {MAX_NESTING} levels")
        if not path and tag != root:
            raise source.error(line, f"expected <{root}>, not <{tag:.40}>")
        if tag == "graph" and path == [root]:
            graphs.append(DeclaredGraph(source))
        if graphs and "data" not in path:
            _add(graphs[-1], line, tag, attributes, root == "gexf")
            graphs[-1].has_attributes |= tag in ("data", "attvalues") and path[-1] == "edge"
        path.append(tag)

    def refuse_entity(*_: object) -> None:
        raise source.error(parser.CurrentLineNumber, "XML entity declarations are not read")

    parser.StartElementHandler, parser.EndElementHandler = start, lambda _: path.pop()
    parser.EntityDeclHandler = refuse_entity
    try:
        # Blank lines before the declaration are not XML, but editors leave them.
        parser.Parse(source.data.replace(b"<?xml ", b"<?declared ", 1), True)
    except expat.ExpatError as error:
        raise source.error(error.lineno, f"malformed or cut short: {expat.ErrorString(error.code)}") from None
    if not graphs:
        raise source.error(1, "there is no <graph>")
    return (graph.build() for graph in graphs)


def _add(graph: DeclaredGraph, line: int, tag: str, attributes: dict[str, str], has_labels: bool) -> None:
    if tag == "graph":
        graph.directed |= "directed" in (attributes.get("edgedefault"), attributes.get("defaultedgetype"))
    elif tag == "node":
        graph.add_node(line, attributes.get("id"), attributes.get("label") if has_labels else None)
    elif tag == "edge":
        graph.add_edge(line, attributes.get("source"), attributes.get("target"))
        graph.directed |= attributes.get("directed") in ("true", "1") or attributes.get("type") == "directed"
        graph.has_attributes |= "weight" in attributes
    elif tag == "hyperedge":
        raise graph.source.error(line, "a graph cannot have a hyperedge")
    elif tag == "locator":
        raise graph.source.error(line, "its <locator> says that the graph is in another file; give that file")
