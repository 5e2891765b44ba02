"""What GML, GraphML, GEXF, TGF and node-link JSON share: nodes are declared, and edges refer to them."""

from dataclasses import dataclass, field

from verifier.formats.named import NamedGraph, from_text
from verifier.formats.source import Source


@dataclass
class DeclaredGraph:
    source: Source
    labels: dict[str, str | None] = field(default_factory=dict)
    edges: list[tuple[int | None, str, str]] = field(default_factory=list)
    directed: bool = False
    has_attributes: bool = False

    def add_node(self, line: int | None, identifier: str | None, label: str | None = None) -> None:
        if identifier is None or identifier in self.labels:
            raise self.source.error(
                line, "a node has no id" if identifier is None else f"node {identifier!r} is declared twice"
            )
        self.labels[identifier] = label

    def add_edge(self, line: int | None, first: str | None, second: str | None) -> None:
        if first is None or second is None:
            raise self.source.error(line, f"edge {len(self.edges) + 1} needs a source and a target")
        self.edges.append((line, first, second))

    def build(self) -> NamedGraph:
        """Vertices are named by their labels if each has its own, and otherwise by their ids."""
        labeled = all(self.labels.values()) and len(set(self.labels.values())) == len(self.labels)
        names = {identifier: str(label) if labeled else identifier for identifier, label in self.labels.items()}
        for number, (line, *ends) in enumerate(self.edges, 1):
            for end in ends:
                if end not in names:
                    raise self.source.error(line, f"edge {number} refers to the node {end!r}, which is not declared")
        if self.directed:
            self.source.warn(None, "directions are ignored", "directions")
        if self.has_attributes:
            self.source.warn(None, "weights and other attributes of edges are ignored", "attributes")
        ends = [names[end] for _, first, second in self.edges for end in (first, second)]
        return from_text(ends, self.source.name, names.values())
