"""Each LOCAL subroutine's guarantee. The fast simulations are compared with plain round-by-round ones."""

import itertools
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from reducer import contracts, oracles
from reducer.graph import Graph
from reducer.local import hall, ruling_set, sampling
from reducer.local.edge_coloring import coloring_by_mis, priority_coloring, trial_coloring
from reducer.local.linial import linial_coloring
from reducer.local.matching import priority_matching
from reducer.local.mis import priority_mis
from reducer.local.network import Network, priority_order
from reducer.local.ruling_edges import cole_vishkin, ruling_edge_set
from reducer.local.shattering import shattering_orientation
from tests.support.helpers import assert_proper, certify_planted
from verifier import InputError, OracleError, Oracles, certify
from verifier.formats.objects import as_named_hypergraph


def network_of(graph, seed=0, id_bound=None):
    network = Network.of(Graph.from_pairs(len(graph), list(graph.edges)), seed)
    if id_bound:
        return replace(
            network, ids=np.array(sorted(random.Random(seed).sample(range(id_bound), len(graph)))), id_bound=id_bound
        )
    return network


GRAPHS = [
    nx.random_regular_graph(3, 200, 1),
    nx.gnm_random_graph(120, 200, 2),
    nx.barabasi_albert_graph(150, 2, 3),
    nx.path_graph(150),
    nx.star_graph(90),
]
each_graph = pytest.mark.parametrize("graph", GRAPHS)


@each_graph
@pytest.mark.parametrize("power", [1, 2, 3, 8])
def test_mis_matches_the_synchronous_run_on_the_power_graph(graph, power):
    network, powered = network_of(graph, seed=power), nx.power(graph, power)
    rank = np.argsort(priority_order(network.random_bits(purpose=1)))
    undecided, members, rounds = set(graph), set(), 0
    while undecided:
        joining = {v for v in undecided if all(rank[v] < rank[w] for w in powered[v] if w in undecided)}
        members |= joining
        undecided -= joining.union(*(powered[v] for v in joining))
        rounds += 2
    found, reported = priority_mis(network, power)
    assert (set(found.tolist()), reported) == (members, rounds)


def earlier_neighbors(network, purpose):
    edges, order = network.graph.edges.tolist(), priority_order(network.edge_bits(purpose)).tolist()
    return {e: [f for f in order[:i] if set(edges[e]) & set(edges[f])] for i, e in enumerate(order)}


@each_graph
def test_coloring_matches_the_synchronous_run(graph):
    network, colors, rounds = network_of(graph), {}, 1
    earlier = earlier_neighbors(network, purpose=2)
    while ready := [e for e in earlier if e not in colors and all(f in colors for f in earlier[e])]:
        colors |= {e: next(c for c in itertools.count(1) if c not in map(colors.get, earlier[e])) for e in ready}
        rounds += 1
    found, reported = priority_coloring(network)
    assert (dict(enumerate(found.tolist())), reported) == (colors, rounds)


@each_graph
def test_matching_matches_the_synchronous_run_and_reports_no_fewer_rounds(graph):
    network, joined, rounds = network_of(graph), {}, 1
    earlier = earlier_neighbors(network, purpose=4)
    while len(joined) < len(earlier):
        heard = {e: [joined.get(f) for f in earlier[e]] for e in earlier if e not in joined}
        joined |= {e: True not in news for e, news in heard.items() if True in news or None not in news}
        rounds += 1
    found, reported = priority_matching(network)
    assert found.tolist() == sorted(filter(joined.get, joined))
    assert rounds <= reported <= 2 * rounds


@each_graph
@pytest.mark.parametrize("coloring", [priority_coloring, trial_coloring, coloring_by_mis])
def test_colorings_use_2_delta_minus_1_colors(graph, coloring):
    network = network_of(graph)
    colors, rounds = coloring(network)
    assert rounds > 0
    assert_proper(
        graph,
        dict(zip(map(tuple, network.graph.edges.tolist()), colors.tolist(), strict=True)),
        2 * network.max_degree - 1,
    )


def test_trials_beat_greedy_on_a_hub():
    network = network_of(nx.star_graph(2000))
    assert trial_coloring(network)[1] < 100 < 2000 < priority_coloring(network)[1]


@pytest.mark.parametrize("power", [1, 2, 8])
def test_linial_really_reduces_large_identifiers(power):
    graph = GRAPHS[0]
    network = network_of(graph, id_bound=10**17)
    degree = network.power_degree(power)
    colors, bound, rounds = linial_coloring(network, power, np.ones(len(graph), bool), degree)
    assert rounds >= 2 and colors.max() < bound <= 16 * degree**2
    assert all(colors[u] != colors[v] for u, v in nx.power(graph, power).edges)
    assert linial_coloring(network_of(graph), 8, np.ones(len(graph), bool), 199)[2] == 0


@each_graph
@pytest.mark.parametrize("routine", [ruling_set.digit_ruling_set, ruling_set.sampled_ruling_set])
@pytest.mark.parametrize(("power", "id_bound"), [(2, 10**12), (8, None)])
def test_ruling_sets_are_independent_and_rule_within_their_rounds(graph, routine, power, id_bound):
    members, rounds = routine(network_of(graph, id_bound=id_bound), power)
    assert not nx.power(graph, power).subgraph(members.tolist()).edges
    distances = nx.multi_source_dijkstra_path_length(graph, set(members.tolist()))
    assert len(distances) == len(graph) and max(distances.values()) <= power * rounds


def test_sampling_really_runs_and_brings_degrees_down():
    graph = nx.random_regular_graph(3, 1500, 0)
    survivors, rounds = sampling.sample_down(network_of(graph), 4, threshold=5)
    left = nx.power(graph, 4).subgraph(np.flatnonzero(survivors).tolist())
    assert rounds >= 4 and 0 < len(left) < 500 and max(degree for _, degree in left.degree) <= 5
    assert sampling.sample_down(network_of(graph), 4, threshold=45)[1] == 0


def test_cole_vishkin_colors_a_long_cycle_in_few_rounds():
    ids = np.random.default_rng(0).choice(2**60, 10_000, replace=False)
    colors, rounds = cole_vishkin(ids, 2**60, np.roll(np.arange(10_000), -1))
    assert rounds == 4 and colors.max() < 6 and (colors != np.roll(colors, -1)).all()


def test_ruling_edges_are_a_matching_within_two_of_every_edge():
    not_maximal = 0
    for graph in GRAPHS + [nx.gnm_random_graph(30, 20 + seed, seed) for seed in range(100)]:
        network = network_of(graph)
        matching = set(map(tuple, network.graph.edges[ruling_edge_set(network)[0]].tolist()))
        near = {vertex for edge in matching for end in edge for vertex in graph[end]}
        assert nx.is_matching(graph, matching) and all(u in near or v in near for u, v in graph.edges)
        not_maximal += not nx.is_maximal_matching(graph, matching)
    assert not_maximal > 20


def hypergraph_of(graph):
    return as_named_hypergraph(graph.edges).hypergraph


def test_hall_graphs_orient_locally_where_degree_exceeds_rank():
    hypergraph = hypergraph_of(nx.circular_ladder_graph(2000))
    outgoing, rounds = hall.hall_orientation(hypergraph)
    assert (contracts.orientation(outgoing, hypergraph) >= 0).all() and rounds < 20


def test_a_ball_that_grows_too_large_gathers_its_component():
    hypergraph = hypergraph_of(nx.cycle_graph(3 * hall.MAX_BALL_VERTICES))
    outgoing, rounds = hall.hall_orientation(hypergraph)
    assert (contracts.orientation(outgoing, hypergraph) >= 0).all() and rounds > hypergraph.n


@pytest.mark.parametrize("algorithm", ["ruling", "randomized"])
def test_the_ruling_variants_call_no_mis(monkeypatch, algorithm):
    for name in ("priority_mis", "priority_matching"):
        monkeypatch.setattr(oracles, name, None)
    assert certify(GRAPHS[0], algorithm=algorithm, solver="none").verdict == "certified"


def test_users_oracles_run_under_their_own_names():
    def my_mis(network, power):
        return nx.maximal_independent_set(nx.power(network.graph.to_networkx(), power), seed=1), 7

    def my_matching(network):
        return network.graph.find_edges(np.array(list(nx.maximal_matching(network.graph.to_networkx())))), 3

    mine = Oracles(mis=my_mis, coloring="luby", matching=my_matching, orientation=shattering_orientation)
    result = certify(GRAPHS[0], oracles=mine, solver="none")
    by_routine = {entry.routine: entry.rounds for entry in result.ledger if entry.oracle}
    assert result.verdict == "certified"
    assert by_routine == {"my_mis": 56, "Luby's reduction to my_mis": 8, "my_matching": 3, "shattering_orientation": 0}


@pytest.mark.parametrize(
    ("role", "answer", "breach"),
    [
        ("mis", lambda network, power: ([0, 1], 1), "too close"),
        ("mis", lambda network, power: ([0], 1), "not maximal"),
        ("ruling_set", lambda network, power: ([], 1), "no root in its component"),
        ("coloring", lambda network: ([1] * network.graph.m, 1), "both have color 1"),
        ("coloring", lambda network: (range(1, network.graph.m + 1), 1), "outside 1 to 3"),
        ("coloring", lambda network: ([1], 1), "1 colors for"),
        ("coloring", lambda network: [1, 2, 3], "must return a pair"),
        ("matching", lambda network: ([], 1), "could be added"),
        ("matching", lambda network: (range(network.graph.m), 1), "matched twice"),
        ("matching", lambda network: ([0.5], 1), "not a sequence of integers"),
        ("matching", lambda network: ([-2], 1), "not an index"),
        ("matching", lambda network: ([0], -1), "reports -1 rounds"),
        ("orientation", lambda hypergraph: ([0] * 4, 1), "same hyperedge"),
        ("orientation", lambda hypergraph: ([-1] * 4, 1), "though an orientation exists"),
        ("orientation", lambda hypergraph: (1 / 0, 1), "ZeroDivisionError"),
    ],
)
def test_a_breach_is_blamed_on_the_oracle_by_name(role, answer, breach):
    def faulty(*arguments):
        return answer(*arguments)

    options = {"oracles": Oracles(**{role: faulty}), "algorithm": "ruling" if role == "ruling_set" else "mis"}
    with pytest.raises(OracleError, match=f"the {role} oracle faulty .*{breach}"):
        certify_planted(**options) if role == "orientation" else certify(nx.circular_ladder_graph(40), **options)


def test_an_oracle_that_would_never_be_called_is_refused():
    with pytest.raises(InputError, match="never calls a mis oracle"):
        certify(GRAPHS[0], algorithm="ruling", oracles=Oracles(mis=priority_mis))
