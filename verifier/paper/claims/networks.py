"""Networks to run a subroutine on, and its guarantees, checked by networkx."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import replace

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.local.network import Network
from verifier.engines import generate
from verifier.engines.oracle_bounds import Bound

NAMES = ("sorted", "random", "by priority", "bit-reversed")
FAR_BELOW_THE_BOUND = "all runs stay well below the bound on rounds, so a slightly lower one holds too"
_LONG_NAMES = 2**40


def with_long_names(network: Network) -> Network:
    """Identifiers of 40 bits, on which the reductions of colors have work to do."""
    ids = np.sort(np.random.default_rng(network.graph.m).choice(_LONG_NAMES, network.graph.n, replace=False))
    return replace(network, ids=ids, id_bound=_LONG_NAMES)


def networks_on(graph: nx.Graph) -> Iterator[Network]:
    network = Network.of(Graph.from_pairs(len(graph), list(graph.edges)))
    yield from (network, with_long_names(network))


def named_network(family: str, order: int, names: str) -> Network:
    graph = generate.ladder(order // 2) if family == "ladder" else generate.random_regular(3, order)
    return Network.of(generate.renamed(graph, names))


def has_an_edge(graph: nx.Graph) -> bool:
    return bool(graph.size())


def has_a_vertex_of_degree_three(graph: nx.Graph) -> bool:
    return any(degree >= 3 for _, degree in graph.degree)


def is_a_coloring(graph: Graph, colors: Array, palette: int) -> bool:
    shown = {(end, color) for ends, color in zip(graph.edges.tolist(), colors.tolist(), strict=True) for end in ends}
    return len(shown) == 2 * graph.m and all(1 <= color <= palette for _, color in shown)


def is_a_greedy_coloring(network: Network, colors: Array, fewer_colors: int = 0) -> bool:
    return is_a_coloring(network.graph, colors, 2 * network.max_degree - 1 - fewer_colors)


def is_a_maximal_matching(network: Network, edges: Array) -> bool:
    matching = set(map(tuple, network.graph.edges[edges].tolist()))
    return bool(nx.is_maximal_matching(network.graph.to_networkx(), matching))


def is_ruled(graph: nx.Graph, members: Array, distance: int) -> bool:
    return sum(map(len, itertools.islice(nx.bfs_layers(graph, members.tolist()), distance + 1))) == len(graph)


def members_near(graph: nx.Graph, members: Array, power: int) -> int:
    """The most other members that one has within `power`."""
    chosen = set(members.tolist())
    balls = (nx.single_source_shortest_path_length(graph, member, power) for member in chosen)
    return max((len(chosen.intersection(ball)) - 1 for ball in balls), default=0)


def is_a_ruling_set(network: Network, members: Array, power: int, hops: int) -> bool:
    graph = network.graph.to_networkx()
    return is_ruled(graph, members, power * hops) and not members_near(graph, members, power)


def delivers(
    network: Network,
    routine: Callable[[Network], tuple[Array, int]],
    guarantee: Callable[[Network, Array], bool],
    bound: Callable[[Network], Bound],
    fewer_rounds: int = 0,
) -> bool:
    answer, rounds = routine(network)
    return guarantee(network, answer) and rounds <= bound(network).rounds - fewer_rounds
