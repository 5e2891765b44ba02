"""The graphs of Sage, igraph and rustworkx, as networkx graphs. None of those libraries is imported."""

from collections import Counter
from collections.abc import Iterable
from itertools import repeat
from typing import Any

_Edges = list[tuple[Any, Any, Any]]


def is_networkx(value: Any) -> bool:
    return _has(value, "nodes", "edges", "is_multigraph")


def is_rustworkx(value: Any) -> bool:
    return _has(value, "edge_index_map", "node_indices")


def looks_like_a_graph(value: Any) -> bool:
    """To iterate over one would give its vertices, which may well be pairs."""
    names = ("vertices", "edges", "neighbors", "add_edge", "edge_list", "get_edgelist")
    return any(callable(getattr(value, name, None)) for name in names)


def _has(value: Any, *names: str) -> bool:
    return all(map(hasattr, repeat(value), names))


def as_networkx(value: Any) -> Any:
    """Anything else comes back as it is."""
    if _has(value, "vertex_iterator", "edge_iterator", "is_directed"):
        return _build(value.vertex_iterator(), list(value.edge_iterator()), value.is_directed())
    if is_rustworkx(value):
        return _build(value.node_indices(), list(value.weighted_edge_list()), hasattr(value, "in_degree"))
    if _has(value, "get_edgelist", "vs", "es"):
        # To igraph itself, a string is a name and an integer an index.
        names = value.vs["name"] if "name" in value.vs.attributes() else []
        if not all(isinstance(name, str) for name in names) or len(set(names)) < value.vcount():
            names = range(value.vcount())
        edges = [(names[edge.source], names[edge.target], edge.attributes()) for edge in value.es]
        return _build(names, edges, value.is_directed())
    return value


def _build(vertices: Iterable[Any], edges: _Edges, is_directed: bool) -> Any:
    """It is a multigraph just if it has parallel edges. An edge's label becomes the attribute `label`."""
    import networkx as nx

    counts = Counter((u, v) if is_directed else frozenset((u, v)) for u, v, _ in edges)
    kinds = [nx.DiGraph, nx.MultiDiGraph] if is_directed else [nx.Graph, nx.MultiGraph]
    graph = kinds[len(counts) < len(edges)]()
    graph.add_nodes_from(vertices)
    graph.add_edges_from((u, v, data if isinstance(data, dict) else {"label": data}) for u, v, data in edges)
    return graph
