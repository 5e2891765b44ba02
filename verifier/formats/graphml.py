"""GraphML, through expat. Unlike networkx's reader, that gives line numbers and can refuse entities."""

from collections.abc import Iterator
from xml.parsers import expat

from verifier.checker.limits import MAX_NESTING
from verifier.formats.declared import DeclaredGraph
from verifier.formats.named import NamedGraph
from verifier.formats.source import Source


def read_graphml(source: Source) -> Iterator[NamedGraph]:
    """Vertices are named by their ids. A nested graph is part of the one around it."""
    parser = expat.ParserCreate("utf-8", namespace_separator=" ")
    graphs: list[DeclaredGraph] = []
    path: list[str] = []

    def start(qualified: str, attributes: dict[str, str]) -> None:
        tag, line = qualified.rpartition(" ")[2], parser.CurrentLineNumber
        if len(path) == MAX_NESTING:
            raise source.error(line, f"it is nested past the limit of {MAX_NESTING} levels")
        if not path and tag != "graphml":
            raise source.error(line, f"expected <graphml>, not <{tag:.40}>")
        if tag == "graph" and path == ["graphml"]:
            graphs.append(DeclaredGraph(source, directed=attributes.get("edgedefault") == "directed"))
        elif graphs and "data" not in path:
            if tag == "node":
                graphs[-1].add_node(line, attributes.get("id"))
            elif tag == "edge":
                graphs[-1].add_edge(line, attributes.get("source"), attributes.get("target"))
            elif tag == "hyperedge":
                raise source.error(line, "a graph cannot have a hyperedge")
            graphs[-1].has_attributes |= tag == "data" and path[-1] == "edge"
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
