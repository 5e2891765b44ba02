"""The Hall radius in the orientation, and the bound on the reduction's own rounds."""

import itertools
from fractions import Fraction

import numpy as np
import pytest

from reducer import contracts
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph, hall_radius
from reducer.local import hall
from reducer.local.ledger import Ledger
from reducer.local.network import Network, seeded_bits
from reducer.pipeline import Choices
from tests.support.helpers import certify_planted, planted_case
from verifier import InternalError, Oracles, certify
from verifier.engines.generate import ladder, planted, renamed
from verifier.engines.round_bound import orientation_rounds
from verifier.engines.runs import Plan, run_plan


def proposals(halves, sent, load, spread, seed):
    """Each edge gets `load` proposals, from halves that are within about `spread` of each other."""
    vertices = np.arange(halves).repeat(sent)
    vertices = vertices[np.argsort(vertices + spread * np.random.default_rng(seed).random(len(vertices)))]
    edges = np.arange(len(vertices)) // load
    return Hypergraph.from_pins(halves, vertices, edges, seeded_bits(np.arange(edges[-1] + 1), seed, purpose=6))


def test_the_hall_radius_is_the_least_that_is_enough():
    assert [hall_radius(Fraction(2), n) for n in (1, 2, 3, 8, 9, 2**29, 2**29 + 1)] == [1, 1, 2, 3, 4, 29, 30]
    assert hall_radius(Fraction(1), 5) is None
    assert [hall_radius(Fraction(3), 3**40 + more) for more in (-1, 0, 1)] == [40, 40, 41]
    for expansion, n in itertools.product((Fraction(3, 2), Fraction(100, 99), Fraction(5)), range(2, 700)):
        assert expansion ** (hall_radius(expansion, n) - 1) < n <= expansion ** hall_radius(expansion, n)


@pytest.mark.parametrize("spread", [2, 30, 10**6])
@pytest.mark.parametrize(("sent", "load"), [(3, 2), (4, 3), (12, 6), (40, 3)])
def test_the_orientation_keeps_the_hall_radius_however_small_the_limits(monkeypatch, sent, load, spread):
    hypergraph = proposals(1500, sent, load, spread, seed=sent)
    for limit, searchers in ((512, 16), (2, 0)):
        monkeypatch.setattr(hall, "MAX_BALL_VERTICES", limit)
        monkeypatch.setattr(hall, "_SEARCHERS_IN_A_BALL", searchers)
        outgoing, rounds = hall.hall_orientation(hypergraph)
        assert (contracts.orientation(outgoing, hypergraph) >= 0).all()
        assert rounds <= orientation_rounds(Fraction(sent, load), hypergraph.n)


@pytest.mark.parametrize(("sent", "load"), [(4, 3), (12, 4)])
def test_leaving_the_search_to_a_few_adds_no_round_here(monkeypatch, sent, load):
    hypergraph = proposals(3000, sent, load, 10**6, seed=0)
    rounds = hall.hall_orientation(hypergraph)[1]
    monkeypatch.setattr(hall, "MAX_BALL_VERTICES", 10**6)
    assert rounds == hall.hall_orientation(hypergraph)[1]


@pytest.mark.parametrize("algorithm", ["mis", "ruling", pytest.param("randomized", marks=pytest.mark.long)])
def test_a_longer_necklace_of_large_degree_takes_no_more_rounds(algorithm):
    rings = [planted(12, trees, necklace=True) for trees in (4, 12)]
    few, many = (certify(ring.graph.edges, roots=ring.roots, algorithm=algorithm, solver="none") for ring in rings)
    assert many.rounds["orientation"] == few.rounds["orientation"] > 0


@pytest.mark.parametrize("algorithm", ["mis", "ruling", "randomized", "three-halves"])
def test_the_hall_radius_comes_from_n_and_the_degree_alone(monkeypatch, algorithm):
    honest, known = hall._limits, []
    monkeypatch.setattr(hall, "_limits", lambda own, *rest: known.append(own.hall_radius) or honest(own, *rest))
    n, radii = planted(3, 16).graph.n, []
    for trees in (2, 16):
        instance = planted(3, trees)
        network = Network.of(Graph.from_pairs(n, instance.graph.edges))
        roots = None if algorithm == "three-halves" else np.append(instance.roots, np.arange(instance.graph.n, n))
        run_plan(network, Plan(algorithm, Choices(roots=roots)))
        radii.append(known[0])
        known.clear()
    expansion = {"mis": "3", "ruling": "2", "randomized": "3/2", "three-halves": "3/2"}[algorithm]
    assert radii == [hall_radius(Fraction(expansion), n)] * 2


def test_which_runs_have_a_bound():
    for algorithm in ("mis", "ruling", "randomized"):
        run = certify_planted(algorithm=algorithm)
        assert run.own_rounds == sum(entry.rounds for entry in run.ledger if not entry.oracle) <= run.round_bound
    assert certify(ladder(4).edges, algorithm="three-halves").round_bound is None


@pytest.mark.parametrize(
    ("options", "is_bounded"),
    [
        ({"algorithm": "ruling", "oracles": Oracles(coloring="panconesi-rizzi")}, True),
        ({"algorithm": "randomized", "power": "auto", "oracles": Oracles(coloring="trials-then-rounding")}, True),
        ({"oracles": Oracles(mis="rounding", matching="panconesi-rizzi", coloring="rounding")}, True),
        ({"oracles": Oracles(matching="rounding", coloring="rounding")}, False),
        ({"oracles": Oracles(mis="rounding", coloring="rounding")}, False),
        ({"algorithm": "randomized", "power": "auto"}, False),
        ({"algorithm": "ruling", "power": 6, "oracles": Oracles(coloring="rounding")}, False),
        ({"algorithm": "ruling", "profile": "paper", "oracles": Oracles(coloring="rounding")}, False),
        ({"algorithm": "ruling", "oracles": Oracles(coloring="rounding", orientation=hall.hall_orientation)}, False),
    ],
)
def test_a_total_bound_needs_one_for_each_routine_and_ignores_the_names(options, is_bounded):
    runs = [certify(renamed(ladder(100), names).edges, solver="none", **options) for names in ("sorted", "random")]
    assert runs[0].total_round_bound == runs[1].total_round_bound
    assert (runs[0].total_round_bound is not None) == is_bounded


def test_a_precoloring_that_the_greedy_coloring_completes_has_no_total_bound():
    graph, choices = planted_case()
    options = {"algorithm": "ruling", "oracles": Oracles(coloring="rounding"), **choices}
    assert certify(graph, **options).total_round_bound is not None
    choices["precoloring"].popitem()
    assert certify(graph, **options).total_round_bound is None


def test_one_round_past_the_bound_is_an_internal_error(monkeypatch):
    honest, charge = certify_planted(), Ledger.charge
    extra = honest.round_bound - honest.own_rounds + 1
    monkeypatch.setattr(
        Ledger, "charge", lambda own, step, what, r: charge(own, step, what, r + extra * (step == "move"))
    )
    with pytest.raises(InternalError, match="past their argued bound"):
        certify_planted()


def test_names_that_make_the_greedy_mis_linear_do_not_slow_the_ruling_set():
    short, long = (renamed(ladder(rungs), "by priority").edges for rungs in (500, 2000))
    greedy, bounded = (
        [certify(edges, solver="none", **options).rounds["total"] for edges in (short, long)]
        for options in ({}, {"algorithm": "ruling", "oracles": Oracles(coloring="panconesi-rizzi")})
    )
    assert greedy[1] > 3 * greedy[0] and bounded[1] < 1.3 * bounded[0]
