"""A program for one node, in the place of each oracle. Wrong outputs raise `ValueError`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Protocol

import numpy as np

from reducer.arrays import Array
from reducer.errors import OracleError
from reducer.graph import Graph
from reducer.hypergraph import Host, Hypergraph
from reducer.local.balls import members_near
from reducer.local.network import Network

MAX_POWER_EDGES = 5_000_000


class Runner(Protocol):
    def __call__(self, network: Network, *, inputs: Sequence[Any] | None = None) -> tuple[list[Any], int]: ...


def _power_graph(graph: Graph, power: int) -> Graph:
    seen, queue, found = np.full((3, graph.n), -1, np.int32)
    everyone = np.ones(graph.n, bool)
    pairs = []
    count = 0
    for vertex in range(graph.n):
        near = found[: members_near(graph.adjacency, vertex, power, everyone, graph.n, seen, queue, found)]
        higher = near[near > vertex]
        pairs.append(np.column_stack([np.full_like(higher, vertex), higher]))
        if (count := count + len(higher)) > MAX_POWER_EDGES:
            raise OracleError(f"a program runs on G^{power} itself, and that has over {MAX_POWER_EDGES:,} edges")
    return Graph.from_pairs(graph.n, np.concatenate(pairs))


def _members(run: Runner, network: Network, power: int) -> tuple[Array, int]:
    outputs, rounds = run(
        replace(network, graph=_power_graph(network.graph, power), max_degree=network.power_degree(power))
    )
    for vertex, output in enumerate(outputs):
        if not isinstance(output, bool | np.bool_):
            raise ValueError(f"vertex {vertex} returns {output!r}, and not True or False")
    return np.flatnonzero(outputs), rounds


def _coloring(run: Runner, network: Network) -> tuple[list[Any], int]:
    outputs, rounds = run(network)
    graph, colors = network.graph, dict[int, Any]()
    offsets, _, edges = graph.adjacency
    for vertex, output in enumerate(outputs):
        own = edges[offsets[vertex] : offsets[vertex + 1]].tolist()
        by_port = output if isinstance(output, Mapping) else dict(enumerate(output)) if np.iterable(output) else None
        if by_port is None or set(by_port) != set(range(len(own))):
            raise ValueError(f"vertex {vertex} returns {output!r}, and not a color for each of its ports")
        for port, edge in enumerate(own):
            if colors.setdefault(edge, by_port[port]) != by_port[port]:
                raise ValueError(f"the ends of edge {graph.edges[edge].tolist()} give it different colors")
    return [colors[edge] for edge in range(graph.m)], rounds


def _chosen_edges(graph: Graph, outputs: Sequence[Any]) -> Array:
    """For each vertex, the edge at the port that it returns, or −1 for None."""
    offsets, _, edges = graph.adjacency
    chosen = np.full(len(outputs), -1)
    for vertex, port in enumerate(outputs):
        if port is not None:
            if isinstance(port, bool) or not hasattr(port, "__index__") or not 0 <= port < graph.degrees[vertex]:
                raise ValueError(f"vertex {vertex} returns {port!r}, and not one of its ports or None")
            chosen[vertex] = edges[offsets[vertex] + port]
    return chosen


def _matching(run: Runner, network: Network) -> tuple[Array, int]:
    outputs, rounds = run(network)
    chosen = _chosen_edges(network.graph, outputs)
    edges, ends = np.unique(chosen[chosen >= 0], return_counts=True)
    for edge in edges[ends < 2][:1]:
        raise ValueError(f"just one end of edge {network.graph.edges[edge].tolist()} returns it")
    return edges, rounds


def _orientation(run: Runner, hypergraph: Hypergraph) -> tuple[Array, int]:
    """On the incidence graph, two rounds of which are one round of the hypergraph."""
    n, incidence = hypergraph.n, hypergraph.incidence
    ids, id_bound, seed = hypergraph.host or Host(np.arange(incidence.n), incidence.n, 0)
    network = Network(incidence, ids, id_bound, incidence.max_degree, seed)
    outputs, rounds = run(network, inputs=["vertex"] * n + ["hyperedge"] * hypergraph.m)
    return np.append(hypergraph.pins[1], -1)[_chosen_edges(incidence, outputs[:n])], (rounds + 1) // 2


BY_ROLE: dict[str, Callable[..., tuple[Any, int]]] = {
    "mis": _members,
    "ruling_set": _members,
    "coloring": _coloring,
    "matching": _matching,
    "orientation": _orientation,
}
