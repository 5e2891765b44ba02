from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from reducer.arrays import rank_in_group
from reducer.local.edge_coloring import priority_coloring
from reducer.local.hall import hall_orientation
from reducer.local.ledger import Ledger
from reducer.local.matching import priority_matching
from reducer.local.mis import priority_mis
from solver_models.running import Deadline
from tests.support.helpers import planted_case
from verifier import Oracles, locality
from verifier.engines.locality.experiment import judge
from verifier.engines.locality.one_round import one_round_of_the_hypergraph
from verifier.engines.runs import ALGORITHMS

NECKLACE, CHOICES = planted_case(trees=300, necklace=True)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_algorithm_is_as_local_as_it_reports(algorithm):
    result = locality(planted_case(trees=600, necklace=True, seed=1)[0], algorithm=algorithm, trials=8)
    assert result.verdict == "holds" and result.steps[-1].compared > 1_000
    untested = [step.step for step in result.steps if step.verdict != "holds" and step.tried.startswith("alone")]
    assert untested == [] or algorithm == "three-halves"  # Its later levels fall into small pieces.


@pytest.mark.parametrize("algorithm", ALGORITHMS[:3])
def test_each_own_step_is_tested_alone_and_seen_to_reach_somewhere(algorithm):
    result = locality(NECKLACE, algorithm=algorithm, **CHOICES, trials=12)
    alone = {step.step: step for step in result.steps if step.tried == "alone"}
    for name in (
        "clustering (hard or easy)",
        "proposals (the proposers)",
        "orientation",
        "move",
        "switch",
        "extension",
    ):
        assert alone[name].verdict == "holds" and 0 < alone[name].reach <= alone[name].rounds
    assert result.verdict == "holds"
    whole = result.steps[-1]
    assert f"{whole.reach} of {whole.rounds} rounds in whole run, and these counts are untested beyond" in result.reason


def test_leaves_are_ranked_though_an_experiment_has_left_a_cluster_none():
    assert rank_in_group(np.array([0, 0, 2, 2, 2, 5])).tolist() == [0, 1, 0, 1, 2, 0]


def test_the_paper_profile_is_local():
    graph, choices = planted_case(7, trees=8, necklace=True)
    steps = locality(graph, profile="paper", **choices, trials=2).steps
    assert "switch" in [step.step for step in steps] and not any(step.violation for step in steps)


def test_a_ball_that_is_the_whole_graph_is_vacuous(cli):
    ran = cli("locality - --json", stdin="IheA@GUAo\n")
    assert (ran.status, ran.row["verdict"]) == (3, "vacuous") and "no cluster is hard" in ran.row["reason"]


def test_small_components_are_vacuous_too():
    assert locality(nx.disjoint_union_all([nx.petersen_graph()] * 5), trials=4).verdict == "vacuous"


def peeking_coloring(network):
    colors, rounds = priority_coloring(network)
    return (colors + int(network.graph.edges.sum())) % (2 * network.max_degree - 1) + 1, rounds


def hasty_matching(network):
    return priority_matching(network)[0], 2


def mis_at_half_price(network, power):
    members, rounds = priority_mis(network, power)
    return members, rounds // 2


def instant_orientation(hypergraph):
    return hall_orientation(hypergraph)[0], 0


@pytest.mark.parametrize(
    ("role", "oracle", "choices"),
    [
        ("coloring", peeking_coloring, {}),
        ("matching", hasty_matching, CHOICES),
        ("mis", mis_at_half_price, {}),
        ("orientation", instant_orientation, CHOICES),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
@pytest.mark.long
def test_a_subroutine_that_peeks_or_under_reports_is_caught(role, oracle, choices):
    result = locality(NECKLACE, oracles=Oracles(**{role: oracle}), **choices)
    assert result.verdict == "refuted" and oracle.__name__ in result.reason


def free(*routines):
    return lambda entry: replace(entry, virtual_rounds=0) if entry.routine.startswith(routines) else entry


def not_simulated(step):
    return lambda entry: replace(entry, cost=1) if entry.step == step else entry


@pytest.mark.parametrize(
    ("discount", "caught"),
    [
        (not_simulated("orientation"), {"orientation"}),
        (free("gathered"), {"extension"}),
        (free("proposers", "from the root", "decided"), {"proposals (the proposers)", "move", "switch"}),
        (
            free("breadth", "hard or", "routes"),
            {"clustering (the trees)", "clustering (hard or easy)", "proposals (the routes)"},
        ),
        (lambda entry: replace(entry, virtual_rounds=4) if entry.step == "extension" else entry, {"extension"}),
    ],
    ids=[
        "no simulation",
        "a free extension",
        "free proposers, move and switch",
        "the other steps free",
        "one way only",
    ],
)
@pytest.mark.long
def test_an_own_step_that_is_undercharged_is_named(monkeypatch, discount, caught):
    add = Ledger._add
    monkeypatch.setattr(Ledger, "_add", lambda ledger, entry: add(ledger, discount(entry)))
    result = locality(NECKLACE, **CHOICES)
    assert result.verdict == "refuted"
    assert {step.step for step in result.steps if step.violation and step.tried == "alone"} == caught


@pytest.mark.parametrize("reach", [1, 2])
@pytest.mark.parametrize("radius", [2, 4, 5])
def test_the_cost_of_a_round_of_the_hypergraph_is_reached(radius, reach):
    audit = judge(one_round_of_the_hypergraph(radius, reach), 4, Deadline(), str)
    assert audit.verdict == "holds" and audit.reach == audit.rounds == 2 * (radius + reach) + 1


@pytest.mark.parametrize("algorithm", ALGORITHMS[:3])
def test_a_round_of_the_hypergraph_that_costs_one_too_few_is_caught(monkeypatch, algorithm):
    add = Ledger._add
    monkeypatch.setattr(
        Ledger, "_add", lambda own, entry: add(own, replace(entry, cost=entry.cost - (entry.step == "orientation")))
    )
    graph, choices = planted_case()
    result = locality(graph, algorithm=algorithm, **choices, trials=2)
    assert result.verdict == "refuted" and result.reason.startswith("orientation (one round of the hypergraph)")


@pytest.mark.long
def test_an_mis_that_is_not_charged_for_the_power_is_caught(monkeypatch):
    call = Ledger.call
    monkeypatch.setattr(Ledger, "call", lambda *arguments, cost=1: call(*arguments))
    assert locality(NECKLACE).reason.startswith("roots (priority greedy MIS)")


@pytest.mark.long
def test_a_ledger_that_records_nothing_is_caught(monkeypatch):
    charge = Ledger.charge
    monkeypatch.setattr(Ledger, "charge", lambda ledger, step, routine, rounds: charge(ledger, step, routine, 0))
    assert locality(NECKLACE, **CHOICES).verdict == "refuted"


def test_a_fault_on_a_changed_graph_is_not_taken_for_invalid_input(monkeypatch):
    def broken(*arguments, **options):
        raise ValueError("a fault in the reducer")

    monkeypatch.setattr("verifier.engines.locality.on_graphs.run_plan", broken)
    with pytest.raises(ValueError, match="a fault in the reducer"):
        locality(nx.path_graph(4000), trials=1)
