"""GraphML and GEXF, through expat. Unlike networkx's readers, that gives line numbers and can refuse entities."""

from collections.abc import Iterator
from xml.parsers import expat

from verifier.checker.limits import MAX_NESTING
from verifier.formats.declared import DeclaredGraph
from verifier.formats.source import Source
from verifier.model.named import NamedGraph

_MOST_DEFAULTS = 100


def read_graphml(source: Source) -> Iterator[NamedGraph]:
    """Vertices are named by their ids. A nested graph is part of the one around it."""
    return _Reader(source, "graphml").graphs()


def read_gexf(source: Source) -> Iterator[NamedGraph]:
    """Vertices are named by their labels if each has its own. A dynamic graph is read with all that it ever has."""
    return _Reader(source, "gexf").graphs()


class _Reader:
    def __init__(self, source: Source, root: str) -> None:
        self._source, self._root = source, root
        self._parser = expat.ParserCreate("utf-8", namespace_separator=" ")
        self._graphs: list[DeclaredGraph] = []
        self._path: list[str] = []
        self._text: list[str] = []
        """Since the last opening tag."""
        self._titles: dict[str, str] = {}
        """The name of each attribute of edges, by its id."""
        self._defaults: dict[str, str] = {}
        self._open_attribute: str | None = None
        """The attribute of edges whose declaration or value is being read."""
        self._declares_for_edges = False

    def graphs(self) -> Iterator[NamedGraph]:
        parser, source = self._parser, self._source
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = self._refuse_entity
        try:
            # Blank lines before the declaration are not XML, but editors leave them.
            parser.Parse(source.data.replace(b"<?xml ", b"<?declared ", 1), True)
        except expat.ExpatError as error:
            raise source.error(error.lineno, f"malformed or cut short: {expat.ErrorString(error.code)}") from None
        if not self._graphs:
            raise source.error(1, "there is no <graph>")
        return (graph.build() for graph in self._graphs)

    def _refuse_entity(self, *_: object) -> None:
        raise self._source.error(self._parser.CurrentLineNumber, "XML entity declarations are not read")

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition(" ")[2]
        line = self._parser.CurrentLineNumber
        path = self._path
        if len(path) == MAX_NESTING:
            raise self._source.error(line, f"it is nested past the limit of {MAX_NESTING} levels")
        if not path and tag != self._root:
            raise self._source.error(line, f"expected <{self._root}>, not <{tag:.40}>")
        if tag == "graph" and path == [self._root]:
            self._graphs.append(DeclaredGraph(self._source))
        if "data" not in path:
            self._declare(tag, attributes)
            if self._graphs:
                self._add(self._graphs[-1], line, tag, attributes)
        self._text.clear()
        path.append(tag)

    def _end(self, _: str) -> None:
        tag, name = self._path.pop(), self._open_attribute
        if name is None or "data" in self._path:
            return
        text = "".join(self._text).strip()
        if tag == "default" and text:
            self._defaults[name] = text
            if len(self._defaults) > _MOST_DEFAULTS:
                cause = f"its edges' attributes are past the limit of {_MOST_DEFAULTS} defaults"
                raise self._source.error(self._parser.CurrentLineNumber, cause)
        elif tag == "data" and self._path[-1] == "edge":
            self._graphs[-1].edges.set_on_last(name, text)
        if tag in ("data", "key", "attribute"):
            self._open_attribute = None

    def _declare(self, tag: str, attributes: dict[str, str]) -> None:
        """GraphML declares an attribute in a <key>, and GEXF in a list of <attributes> for nodes or for edges."""
        if tag == "attributes":
            self._declares_for_edges = attributes.get("class") == "edge"
        is_a_key = tag == "key" and attributes.get("for", "all") in ("edge", "all")
        if is_a_key or (tag == "attribute" and self._declares_for_edges):
            identifier = attributes.get("id", "")
            self._open_attribute = attributes.get("attr.name") or attributes.get("title") or identifier
            self._titles[identifier] = self._open_attribute

    def _add(self, graph: DeclaredGraph, line: int, tag: str, attributes: dict[str, str]) -> None:
        if tag == "graph":
            graph.directed |= "directed" in (attributes.get("edgedefault"), attributes.get("defaultedgetype"))
        elif tag == "node":
            graph.add_node(line, attributes.get("id"), attributes.get("label") if self._root == "gexf" else None)
        elif tag == "edge":
            own = {name: attributes[name] for name in ("weight", "label", "color") if name in attributes}
            graph.add_edge(line, attributes.get("source"), attributes.get("target"), self._defaults | own)
            graph.directed |= attributes.get("directed") in ("true", "1") or attributes.get("type") == "directed"
        elif tag == "hyperedge":
            raise self._source.error(line, "a graph cannot have a hyperedge")
        elif tag == "locator":
            raise self._source.error(line, "its <locator> says that the graph is in another file; give that file")
        elif self._path[-1:] == ["edge"] or self._path[-2:] == ["edge", "attvalues"]:
            self._add_to_edge(graph, tag, attributes)

    def _add_to_edge(self, graph: DeclaredGraph, tag: str, attributes: dict[str, str]) -> None:
        identifier = attributes.get("key") or attributes.get("for") or attributes.get("id", tag)
        name = self._titles.get(identifier, identifier)
        if tag == "data":
            self._open_attribute = name
        elif tag == "attvalue":
            graph.edges.set_on_last(name, attributes.get("value"))
        elif tag == "color":
            graph.edges.set_on_last("viz:color", attributes.get("hex") or _as_hex(attributes))


def _as_hex(channels: dict[str, str]) -> str:
    values = [channels.get(channel, "") for channel in "rgb"]
    if all(value.isdecimal() and len(value) < 4 for value in values):
        return "#" + "".join(f"{int(value):02x}" for value in values)
    return ",".join(values)
