"""The oracle `polylog`, and the invariants that it asserts."""

from dataclasses import replace
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

from reducer.errors import BrokenGuarantee
from reducer.graph import Graph
from reducer.local.network import Network
from reducer.local.polylog import balancing, splitting, stages
from reducer.local.polylog.balancing import Auction, balance
from reducer.local.polylog.splitting import Splitting, color_with_slack
from solver_models.coq.queries import evaluate
from solver_models.running import Deadline
from tests.support.helpers import with_coq
from verifier import InputError, Oracles, certify, locality, prove, sweep
from verifier.engines import oracle_bounds
from verifier.engines.generate import ladder
from verifier.paper.claims import balancing as claims
from verifier.paper.claims.networks import is_a_greedy_coloring
from verifier.paper.formal import encodings

POLYLOG = Oracles(coloring="polylog")


def network_of(graph):
    return Network.of(Graph.from_pairs(len(graph), list(graph.edges)))


@pytest.mark.parametrize("seed", range(8))
def test_it_colors_irregular_graphs_in_just_the_rounds_of_its_schedule(seed):
    graphs = [nx.empty_graph(3), nx.path_graph(2), nx.star_graph(70), nx.cycle_graph(5), nx.complete_graph(6)]
    network = network_of(graphs[seed] if seed < len(graphs) else nx.barabasi_albert_graph(80, seed, seed))
    colors, rounds = stages.polylog_coloring(network)
    assert is_a_greedy_coloring(network, colors) and rounds == oracle_bounds.polylog(network).rounds


def test_a_component_is_colored_as_it_would_be_alone():
    one, other = nx.complete_graph(30), nx.gnp_random_graph(40, 0.5, 1)
    both = network_of(nx.disjoint_union(one, other))
    alone = both.restricted(np.arange(one.size()), both.max_degree)
    assert stages.polylog_coloring(alone)[0].tolist() == stages.polylog_coloring(both)[0][: one.size()].tolist()


@pytest.mark.parametrize("algorithm", ["ruling", "randomized --power auto"])
def test_the_corollaries_are_certified_within_a_total_bound(cli, write, algorithm):
    write("g.txt", "".join(f"{u} {v}\n" for u, v in nx.complete_bipartite_graph(20, 20).edges))
    row = cli(f"certify g.txt --algorithm {algorithm} --coloring-oracle polylog --out run.npz --json").row
    assert row["verdict"] == "certified" and 10**10 < row["rounds"]["total"] <= row["total_round_bound"]
    assert cli("check run.npz --graph g.txt").status == 0


def test_locality_takes_rounds_past_32_bits():
    assert locality(nx.complete_graph(12), algorithm="ruling", oracles=POLYLOG, trials=2).verdict == "vacuous"
    assert locality(ladder(2000).edges, algorithm="ruling", oracles=POLYLOG, trials=3).verdict == "holds"


@pytest.mark.parametrize(
    ("limit", "what"), [("MAX_EDGES", "edges"), ("MAX_CANDIDATES", "pairs of an edge and a color")]
)
def test_too_large_an_input_is_refused_by_its_limit(monkeypatch, limit, what):
    monkeypatch.setattr(stages, limit, 10)
    with pytest.raises(InputError, match=f"{what}, past its limit of 10; panconesi-rizzi"):
        certify(nx.complete_graph(9), algorithm="ruling", oracles=POLYLOG)


def test_it_beats_panconesi_and_rizzi_only_near_two_to_the_64(monkeypatch):
    # Finding Linial's primes would take too long. His colors number at least Δ².
    monkeypatch.setattr(oracle_bounds, "color_bounds", lambda ids, degree: [degree**2])

    def wins(exponent):
        network = SimpleNamespace(id_bound=4**exponent, max_degree=2**exponent)
        return oracle_bounds.polylog(network).rounds < oracle_bounds.panconesi_rizzi(network).rounds

    assert [exponent for exponent in range(3, 70) if wins(exponent)] == list(range(64, 70))


def test_a_sweep_in_which_only_the_greedy_rule_runs_is_vacuous():
    assert sweep("polylog/coloring", degree=5).verdict == "vacuous"
    result = sweep("polylog/coloring", degree=33)
    assert result.verdict == "holds" and min(result.counts.values()) > 0 and len(result.counts) == 3


def test_skipping_agrees_with_stepping():
    assert sweep("polylog/skipping", degree=12).counts["an_edge_moves_again"] > 0
    assert sweep("polylog/skipping", degree=64).verdict == "holds"


STAR = np.array(nx.star_graph(200).edges)


def test_too_few_steps_leave_an_edge_out_of_balance():
    auction = Auction.of(40, 200)
    assert np.count_nonzero(balance(STAR, np.zeros(200, int), auction).holders == 0) < 30
    with pytest.raises(BrokenGuarantee, match="out of balance"):
        balance(STAR, np.zeros(200, int), auction._replace(steps_in_a_phase=40**4 * 9 // 10))


def test_prices_that_rise_too_fast_break_the_invariant(monkeypatch):
    honest = balancing._raise_prices.function
    monkeypatch.setattr(balancing, "_run_the_auction", balancing._run_the_auction.function)
    monkeypatch.setattr(
        balancing, "_raise_prices", lambda market, unit, level, by: honest(market, unit, level, 99 * by)
    )
    with pytest.raises(BrokenGuarantee, match="a price has left the range"):
        balance(STAR, np.full(200, 500), Auction.of(4, 200))


def test_edges_that_are_ripe_too_soon_move_too_often(monkeypatch):
    honest = balancing._Market
    monkeypatch.setattr(balancing, "_Market", lambda thresholds, **rest: honest(thresholds=thresholds // 50, **rest))
    with pytest.raises(BrokenGuarantee, match="an edge moved"):
        balance(np.array(nx.complete_graph(17).edges), np.zeros(136, int), Auction.of(4, 16))


def lists_for_a_star(size):
    return np.array(nx.star_graph(400).edges), np.tile(np.arange(2048) < size, (400, 1)), Splitting.of(2048, 400)


def test_a_list_that_is_one_color_short_is_noticed():
    assert len(set(color_with_slack(*lists_for_a_star(1200)).colors)) == 400
    with pytest.raises(BrokenGuarantee, match="too short"):
        color_with_slack(*lists_for_a_star(1199))


def test_offsets_that_ignore_the_lists_set_a_large_edge_aside(monkeypatch):
    honest = splitting._offsets
    monkeypatch.setattr(splitting, "_offsets", lambda degrees, below, above, own: honest(degrees, below, below, own))
    with pytest.raises(BrokenGuarantee, match="set aside an edge"):
        color_with_slack(*lists_for_a_star(1200))


def test_an_edge_that_is_sent_to_the_wrong_interval_finds_no_color(monkeypatch):
    honest = splitting._color_what_was_set_aside
    monkeypatch.setattr(
        splitting,
        "_color_what_was_set_aside",
        lambda ends, lists, lowest, *rest: honest(ends, lists, 0 * lowest, *rest),
    )
    with pytest.raises(BrokenGuarantee, match="no free color"):
        color_with_slack(*lists_for_a_star(1200))


def test_a_stage_that_starts_from_too_low_a_degree_is_noticed():
    with pytest.raises(BrokenGuarantee, match="uncolored neighbors"):
        stages.polylog_coloring(replace(network_of(nx.complete_graph(12)), max_degree=10))


def test_groups_that_are_dealt_unevenly_are_noticed(monkeypatch):
    honest = stages.rank_among_equals
    monkeypatch.setattr(stages, "rank_among_equals", lambda groups: honest(groups) % 2)
    with pytest.raises(BrokenGuarantee, match="in one class"):
        stages.polylog_coloring(network_of(nx.complete_bipartite_graph(64, 64)))


@with_coq
def test_the_lemma_and_the_inequalities_are_proved():
    for name in ("balancing", "split-inequalities", "stage-inequalities"):
        assert prove(f"polylog/{name}").checked_by == "coq"


@with_coq
def test_the_formal_rule_rejects_a_run_in_which_one_request_is_left_out(monkeypatch):
    graph = nx.star_graph(3)
    case = SimpleNamespace(graph=graph, offsets=dict.fromkeys(graph.edges, 0), precision=4, phases=2, picks="random")
    states = list(claims.run_of(case))
    step = next(step for step, state in enumerate(states) if len(state.asked) > len(state.granted))
    lazy = [*states[:step], states[step]._replace(asked=states[step].granted), *states[step + 1 :]]
    instances = []
    for own in (states, lazy):
        monkeypatch.setattr(claims, "run_of", lambda case, own=own: own)
        instances += encodings.auction(case)
    assert [premise for premise, _ in evaluate("balancing", instances, Deadline())] == [True, False]
