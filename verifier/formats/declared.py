"""What GML, GraphML, GEXF, TGF and node-link JSON share: nodes are declared, and edges refer to them."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from verifier.formats import notes
from verifier.formats.gate import ignore, use_the_ends
from verifier.formats.named import from_records
from verifier.formats.source import Source
from verifier.model.named import NamedGraph
from verifier.model.records import EdgeRecords


@dataclass
class DeclaredGraph:
    source: Source
    labels: dict[str, str | None] = field(default_factory=dict)
    edges: EdgeRecords = field(default_factory=EdgeRecords)
    directed: bool = False

    def add_node(self, line: int | None, identifier: str | None, label: str | None = None) -> None:
        if identifier is None or identifier in self.labels:
            raise self.source.error(
                line, "a node has no id" if identifier is None else f"node {identifier!r} is declared twice"
            )
        self.labels[identifier] = label

    def add_edge(
        self, line: int | None, first: str | None, second: str | None, data: Mapping[str, Any] | None = None
    ) -> None:
        if first is None or second is None:
            raise self.source.error(line, f"edge {len(self.edges.lines) + 1} needs a source and a target")
        self.edges.add(line, first, second, data)

    def build(self) -> NamedGraph:
        """Vertices are named by their labels if each has its own, and otherwise by their ids."""
        labeled = all(self.labels.values()) and len(set(self.labels.values())) == len(self.labels)
        names = {identifier: str(label) if labeled else identifier for identifier, label in self.labels.items()}
        for position, end in enumerate(self.edges.ends):
            if end not in names:
                cause = f"edge {position // 2 + 1} refers to the node {end!r}, which is not declared"
                raise self.source.error(self.edges.lines[position // 2], cause)
        if self.directed:
            self.source.warn(None, "directions are ignored", "directions")
        if self.edges.attributes:
            self.source.warn(None, "weights and other attributes of edges are ignored", notes.ATTRIBUTES)
        use_the_ends(self.edges)
        ignore("labels", () if labeled else filter(None, self.labels.values()))
        named = replace(self.edges, ends=[names[end] for end in self.edges.ends])
        return from_records(named, self.source, names.values())
