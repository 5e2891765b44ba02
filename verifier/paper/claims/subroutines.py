"""The subroutines that the paper cites, as we reconstruct them: each one's guarantee, and its rounds."""

import itertools
import math
from functools import partial
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.local.hall import hall_orientation
from reducer.local.network import Network
from reducer.local.panconesi_rizzi import forest_coloring, forest_matching
from reducer.local.ruling_edges import ruling_edge_set
from reducer.local.ruling_set import digit_ruling_set, sampled_ruling_set
from reducer.local.sampling import sample_by_schedule, sampling_schedule
from reducer.local.shattering import shatter, shattering_orientation
from verifier.engines import generate, oracle_bounds
from verifier.engines.round_bound import orientation_rounds
from verifier.engines.runs import Plan, run_plan
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.hypergraphs import Hypergraphs, SmallHypergraph
from verifier.explore.domains.instances import Instances
from verifier.paper.claims import networks
from verifier.paper.claims.networks import delivers, has_a_vertex_of_degree_three, has_an_edge, networks_on
from verifier.paper.claims.shattering import copies_with, degree_exceeds_rank, is_an_orientation, quota_in
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger

_SMALL = Graphs(connected=True, max_vertices=7)


def _to_sample(degree: int, order: int, power: int, has_long_names: bool, seed: int) -> dict[str, Any]:
    network = Network.of(generate.random_regular(degree, order, seed), seed)
    return {"network": networks.with_long_names(network) if has_long_names else network}


_DENSE_POWERS = Instances(
    "the 8th and 12th powers of random cubic graphs on 3,000 vertices, and the squares of 24-regular ones on 1,000",
    (
        {"degree": degree, "order": order, "power": power, "has_long_names": has_long_names, "seed": seed}
        for degree, order, power, has_long_names in (
            (3, 3_000, 8, False),
            (3, 3_000, 12, True),
            (24, 1_000, 2, False),
        )
        for seed in range(2)
    ),
    _to_sample,
)


@claim(name="subroutines/sampling", over=_DENSE_POWERS, is_sample=True)
def sampling(case: Any, nearer: int = 0) -> bool:
    """In j ≤ ⌈log log B⌉ rounds on a graph of degree B, sampling leaves a set within j of every vertex, in which no
    degree exceeds 45 ln n.
    """
    network, graph = case.network, case.network.graph.to_networkx()
    rates, degree = sampling_schedule(network, case.power)
    survivors = np.flatnonzero(sample_by_schedule(network, case.power, rates))
    return (
        len(rates) <= math.ceil(math.log2(math.log2(network.power_degree(case.power))))
        and networks.is_ruled(graph, survivors, case.power * (len(rates) - nearer))
        and networks.members_near(graph, survivors, case.power) <= degree <= 45 * math.log(network.id_bound)
    )


def some_step_samples(case: Any) -> bool:
    return bool(sampling_schedule(case.network, case.power).rates)


@claim(name="subroutines/sampled-roots", over=_DENSE_POWERS, is_sample=True)
def sampled_roots(case: Any, fewer_rounds: int = 0) -> bool:
    """Sampling, Linial's colors and their digits give a (2, O(log log n))-ruling set in O(log log n) rounds."""
    members, rounds = sampled_ruling_set(case.network, case.power)
    bound, hops = oracle_bounds.sampled_ruling_set(case.network, case.power, for_all_coins=False)
    return networks.is_a_ruling_set(case.network, members, case.power, hops) and rounds <= bound.rounds - fewer_rounds


@claim(name="subroutines/digits", over=_SMALL, assuming=[has_an_edge])
def digits(graph: nx.Graph, fewer_rounds: int = 0) -> bool:
    """From Linial's colors of c bits, c more rounds give a (2, c)-ruling set, of the graph and of its square."""
    for network, power in itertools.product(networks_on(graph), (1, 2)):
        members, rounds = digit_ruling_set(network, power)
        bound, hops = oracle_bounds.digit_ruling_set(network, power)
        if rounds > bound.rounds - fewer_rounds or not networks.is_a_ruling_set(network, members, power, hops):
            return False
    return True


def diameter_exceeds_two(graph: nx.Graph) -> bool:
    return bool(nx.diameter(graph) > 2)


def _rules_all_edges(network: Network, edges: Array) -> bool:
    graph, matching = network.graph.to_networkx(), set(map(tuple, network.graph.edges[edges].tolist()))
    near = {vertex for edge in matching for end in edge for vertex in graph[end]}
    return bool(nx.is_matching(graph, matching)) and all(u in near or v in near for u, v in graph.edges)


@claim(name="subroutines/ruling-edges", over=_SMALL, assuming=[has_an_edge])
def ruling_edges(graph: nx.Graph, fewer_rounds: int = 0) -> bool:
    """In O(log* n) rounds, we find a matching that is within two steps of every edge."""
    return all(
        delivers(own, ruling_edge_set, _rules_all_edges, oracle_bounds.ruling_edges, fewer_rounds)
        for own in networks_on(graph)
    )


def ruling_edges_are_not_maximal(graph: nx.Graph) -> bool:
    return not all(networks.is_a_maximal_matching(own, ruling_edge_set(own)[0]) for own in networks_on(graph))


@claim(name="subroutines/hall-graphs", over=Hypergraphs(max_hyperedges=6), assuming=[degree_exceeds_rank])
def hall_graphs(small: SmallHypergraph, fewer_rounds: int = 0) -> bool:
    """Where δ > r, Hall graphs orient a hypergraph in O(log n / log(δ/r)) rounds."""
    hypergraph = copies_with(small.incident, np.zeros((1, len(small.hyperedges))))
    outgoing, rounds = hall_orientation(hypergraph)
    bound = orientation_rounds(quota_in(small.incident).expansion, small.vertices)
    return is_an_orientation(hypergraph, outgoing) and bound is not None and rounds <= bound - fewer_rounds


def some_vertex_has_no_hyperedge_to_itself(small: SmallHypergraph) -> bool:
    return any((vertex,) not in small.hyperedges for vertex in range(small.vertices))


def _proposals(expansion: int, halves: int, seed: int) -> dict[str, Any]:
    return {"hypergraph": generate.random_proposals(halves, expansion, seed)}


@claim(
    name="subroutines/shattering",
    over=Instances(
        "random proposals of 100 and 1,000 halves, with ρ = 6, r = 2 and λ from 2 to 512",
        (
            {"expansion": expansion, "halves": halves, "seed": seed}
            for expansion, halves, seed in itertools.product((2, 4, 8, 16, 128, 512), (100, 1_000), range(2))
        ),
        _proposals,
    ),
    is_sample=True,
)
def shattering(case: Any) -> bool:
    """Shattering and Hall graphs orient a hypergraph: under our premise in O(log δ + log log n) rounds, and
    otherwise in O(log n), with logarithms to the base λ.
    """
    outgoing, rounds = shattering_orientation(case.hypergraph)
    bound = oracle_bounds.shattering(case.hypergraph.quota)
    return is_an_orientation(case.hypergraph, outgoing) and rounds <= bound.rounds


def some_half_waits(case: Any) -> bool:
    return shatter(case.hypergraph).residual.n > 0


@claim(name="subroutines/panconesi-rizzi", over=_SMALL, assuming=[has_an_edge])
def panconesi_rizzi(graph: nx.Graph, fewer_rounds: int = 0, fewer_colors: int = 0) -> bool:
    """Panconesi and Rizzi's (2Δ−1)-edge coloring and maximal matching each take 6Δ + O(log* n) rounds."""
    is_a_coloring = partial(networks.is_a_greedy_coloring, fewer_colors=fewer_colors)
    return all(
        delivers(network, forest_coloring, is_a_coloring, oracle_bounds.panconesi_rizzi, fewer_rounds)
        and delivers(
            network, forest_matching, networks.is_a_maximal_matching, oracle_bounds.panconesi_rizzi, fewer_rounds
        )
        for network in networks_on(graph)
    )


@claim(name="subroutines/three-halves", over=_SMALL, assuming=[has_a_vertex_of_degree_three])
def three_halves(graph: nx.Graph, fewer_colors: int = 0) -> bool:
    """Our reconstruction of the fallback colors the edges with ⌊3Δ/2⌋ colors."""
    network = next(networks_on(graph))
    colors = run_plan(network, Plan("three-halves")).arrays["colors"]
    return networks.is_a_coloring(network.graph, colors, 3 * network.max_degree // 2 - fewer_colors)


def two_top_degrees_are_adjacent(graph: nx.Graph) -> bool:
    top = max(degree for _, degree in graph.degree)
    return any(graph.degree[u] == graph.degree[v] == top for u, v in graph.edges)


_SAMPLES = Hard(some_step_samples, "the schedule has a step")
_A_ROUND_FEWER = Stronger("one round fewer", {"fewer_rounds": 1})
_A_COLOR_FEWER = Stronger("one color fewer", {"fewer_colors": 1})
_WITH_RULING_SETS = ["ruling", "randomized"]
STATEMENT = Statement(
    "subroutines",
    "the appendix, for our reconstructions",
    digits,
    [
        Form(
            sampling,
            "repair",
            _SAMPLES,
            ["randomized"],
            place="Theorem 29",
            stronger=[Stronger("within j−1 of every vertex", {"nearer": 1})],
        ),
        Form(
            digits,
            "repair",
            Hard(diameter_exceeds_two, "the square is not complete"),
            _WITH_RULING_SETS,
            place="Theorem 30 and Corollary 31",
            stronger=[_A_ROUND_FEWER],
        ),
        Form(sampled_roots, "repair", _SAMPLES, ["randomized"], place="Corollary 32", stronger=[_A_ROUND_FEWER]),
        Form(
            ruling_edges,
            "repair",
            Hard(ruling_edges_are_not_maximal, "the matching is not maximal"),
            _WITH_RULING_SETS,
            place="Theorem 33",
            stronger=[_A_ROUND_FEWER],
        ),
        Form(
            hall_graphs,
            "repair",
            Hard(some_vertex_has_no_hyperedge_to_itself, "some vertex has no hyperedge to itself"),
            place="Theorem 34",
            stronger=[_A_ROUND_FEWER],
        ),
        Form(
            shattering,
            "repair",
            Hard(some_half_waits, "some half waits"),
            ["randomized"],
            place="Theorem 35",
            why_no_stronger=networks.FAR_BELOW_THE_BOUND,
        ),
        Form(
            panconesi_rizzi,
            "repair",
            Hard(has_a_vertex_of_degree_three, "Δ ≥ 3"),
            place="in place of Theorem 38",
            stronger=[_A_ROUND_FEWER, _A_COLOR_FEWER],
        ),
        Form(
            three_halves,
            "repair",
            Hard(two_top_degrees_are_adjacent, "two vertices of degree Δ are adjacent"),
            ["three-halves"],
            place="Theorem 39",
            stronger=[_A_COLOR_FEWER],
        ),
    ],
)
