"""What each pluggable subroutine must deliver. Each function returns the answer in normal form, or raises."""

from collections.abc import Callable

import numpy as np

from reducer.arrays import Array
from reducer.errors import ChoiceError
from reducer.hypergraph import Hypergraph
from reducer.local.bfs import grow_forest
from reducer.local.hall import hall_violators
from reducer.local.network import Network


def ruling_set(roots: Array, network: Network, power: int, maximal: bool = False) -> Array:
    graph = network.graph
    roots = _indices(roots, graph.n)
    source, depth, _ = grow_forest(graph, roots)
    u, v = graph.edges.T
    # The two closest roots meet at an edge between their cells.
    for edge in np.flatnonzero((source[u] != source[v]) & (depth[u] + depth[v] < power))[:1]:
        distance = depth[u[edge]] + depth[v[edge]] + 1
        message = f"roots {{}} and {{}} are too close: at distance {distance}, and more than {power} is needed"
        raise ChoiceError("roots", message, source[u[edge]], source[v[edge]])
    for vertex in np.flatnonzero(depth < 0)[:1]:
        raise ChoiceError("roots", "vertex {} has no root in its component", vertex)
    for vertex in np.flatnonzero(maximal & (depth > power))[:1]:
        raise ChoiceError("roots", f"the roots are not maximal: vertex {{}} is beyond {power} from all", vertex)
    return roots


def mis(roots: Array, network: Network, power: int) -> Array:
    return ruling_set(roots, network, power, maximal=True)


def coloring(colors: Array, network: Network) -> Array:
    graph, palette = network.graph, 2 * network.max_degree - 1
    if len(colors) != graph.m:
        raise ValueError(f"it gave {len(colors)} colors for {graph.m} edges")
    for edge in np.flatnonzero((colors < 1) | (colors > palette))[:1]:
        raise ValueError(f"edge {graph.edges[edge].tolist()} has color {colors[edge]}, outside 1 to {palette}")
    if clash := graph.find_clash(colors):
        first, second = graph.edges[list(clash)].tolist()
        raise ValueError(f"edges {first} and {second} both have color {colors[clash[0]]}")
    return colors


def matching(edges: Array, network: Network) -> Array:
    graph = network.graph
    edges = _indices(edges, graph.m)
    covered = graph.subgraph(edges).degrees
    for vertex in np.flatnonzero(covered > 1)[:1]:
        raise ValueError(f"vertex {vertex} is matched twice")
    for edge in np.flatnonzero(~covered[graph.edges].any(axis=1))[:1]:
        raise ValueError(f"edge {graph.edges[edge].tolist()} could be added")
    return edges


def orientation(outgoing: Array, hypergraph: Hypergraph) -> Array:
    if len(outgoing) != hypergraph.n:
        raise ValueError(f"it gave {len(outgoing)} hyperedges for {hypergraph.n} vertices")
    served = np.flatnonzero(outgoing != -1)
    if len(_indices(outgoing[served], hypergraph.m)) < len(served):
        raise ValueError("two vertices have the same hyperedge")
    pins = np.column_stack([served, outgoing[served] + hypergraph.n])
    for vertex in served[hypergraph.incidence.find_edges(pins) < 0][:1]:
        raise ValueError(f"vertex {vertex} is not in its hyperedge {outgoing[vertex]}")
    if len(served) < hypergraph.n and (hall_violators(hypergraph) < 0).all():
        raise ValueError(f"vertex {outgoing.argmin()} is a sink, though an orientation exists")
    return outgoing


def _indices(values: Array, count: int) -> Array:
    for value in values[(values < 0) | (values >= count)][:1]:
        raise ValueError(f"{value} is not an index below {count}")
    return np.unique(values)


BY_ROLE: dict[str, Callable[..., Array]] = {
    contract.__name__: contract for contract in (mis, ruling_set, coloring, matching, orientation)
}
