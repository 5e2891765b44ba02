import sys

import networkx as nx
import pytest

from reducer.local.edge_coloring import priority_coloring
from reducer.local.hall import hall_orientation
from reducer.local.ledger import Ledger
from reducer.local.mis import priority_mis
from tests.helpers import planted_case
from verifier import Oracles, locality
from verifier.engines.runs import ALGORITHMS

NECKLACE, CHOICES = planted_case(trees=600, necklace=True, seed=1)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_each_algorithm_is_as_local_as_it_reports(algorithm):
    result = locality(NECKLACE, algorithm=algorithm, trials=6)
    assert result.verdict == "holds" and result.steps[-1].compared > 10_000
    untested = [step.step for step in result.steps if step.verdict != "holds"]
    assert untested == [] or algorithm == "three-halves"  # Its later levels fall into small pieces.


@pytest.mark.parametrize("algorithm", ALGORITHMS[:3])
def test_phases_two_and_three_are_local_on_blocked_clusters(algorithm):
    result = locality(NECKLACE, algorithm=algorithm, **CHOICES)
    assert {"orientation", "move", "switch", "whole run"} <= {s.step for s in result.steps if s.verdict == "holds"}
    assert result.verdict == "holds"


def test_a_ball_that_is_the_whole_graph_is_vacuous(cli):
    ran = cli("locality - --json", stdin="IheA@GUAo\n")
    assert (ran.status, ran.row["verdict"]) == (3, "vacuous")


def test_small_components_are_vacuous_too():
    assert locality(nx.disjoint_union_all([nx.petersen_graph()] * 5)).verdict == "vacuous"


def peeking_coloring(network):
    colors, rounds = priority_coloring(network)
    return (colors + int(network.graph.edges.sum())) % (2 * network.max_degree - 1) + 1, rounds


def hasty_coloring(network):
    return priority_coloring(network)[0], 1


def hasty_mis(network, power):
    return priority_mis(network, power)[0], 1


@pytest.mark.parametrize(
    ("role", "oracle"), [("coloring", peeking_coloring), ("coloring", hasty_coloring), ("mis", hasty_mis)]
)
def test_a_subroutine_that_peeks_or_under_reports_is_caught(role, oracle):
    result = locality(NECKLACE, oracles=Oracles(**{role: oracle}), trials=8)
    assert result.verdict == "refuted" and oracle.__name__ in result.reason


def test_a_subroutine_that_reports_no_round_at_all_is_audited_too():
    def instant_orientation(hypergraph):
        return hall_orientation(hypergraph)[0], 0

    result = locality(NECKLACE, **CHOICES, oracles=Oracles(orientation=instant_orientation), trials=8)
    assert result.verdict == "refuted" and "instant_orientation" in result.reason


def test_own_steps_that_under_report_are_caught(monkeypatch):
    charge = Ledger.charge
    monkeypatch.setattr(Ledger, "charge", lambda ledger, step, routine, rounds: charge(ledger, step, routine, 0))
    assert locality(nx.path_graph(4000), trials=8).verdict == "refuted"


def test_a_fault_on_a_changed_graph_is_not_taken_for_invalid_input(monkeypatch):
    def broken(*arguments, **options):
        raise ValueError("a fault in the reducer")

    monkeypatch.setattr(sys.modules["verifier.engines.locality"], "run_plan", broken)
    with pytest.raises(ValueError, match="a fault in the reducer"):
        locality(nx.path_graph(4000), trials=8)
