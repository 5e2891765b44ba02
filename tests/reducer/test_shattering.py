"""The randomized reduction: its orientation, its roots, and what it says of its bound."""

import math
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from reducer import contracts
from reducer.errors import BrokenGuarantee
from reducer.local import hall, ruling_set, sampling, shattering
from reducer.local.ledger import Ledger
from reducer.local.network import Network
from reducer.quota import Quota, least_shattering_power, quota_of_halves
from tests.support.helpers import certify_planted, edit_function
from verifier import InputError, InternalError, Oracles, certify, orient, prove, sweep
from verifier.engines import generate, oracle_bounds
from verifier.engines.round_bound import orientation_rounds
from verifier.paper.claims import networks
from verifier.paper.claims import shattering as claims


def with_the_premise(degree=3, **options):
    depth = least_shattering_power(degree) // 2
    return certify_planted(degree, {"depth": depth}, **{"algorithm": "randomized", "power": "auto"} | options)


@pytest.mark.parametrize(("degree", "power"), [(3, 20), (4, 16), (6, 12)])
def test_planted_instances_meet_the_premise_at_the_power_auto(degree, power):
    result = with_the_premise(degree)
    assert (result.verdict, result.power, result.switches, result.bad_luck) == ("certified", power, 2, [])
    assert result.shattering.premise and result.shattering.largest_component <= result.shattering.component_bound
    assert result.own_rounds <= result.round_bound <= result.total_round_bound
    assert result.round_bound_probability == 1 - 1 / result.vertices


def test_below_that_power_the_bound_is_for_all_coins():
    result = with_the_premise(power=18)
    assert not result.shattering.premise and result.shattering.component_bound is None
    assert result.own_rounds <= result.round_bound and result.round_bound_probability == 1


def test_the_terminal_says_which_bound_it_is(cli):
    cli("generate planted --depth 10 --out g.txt")
    line = "certify g.txt --roots g.roots.txt --algorithm randomized --solver none"
    assert "1 − 1/n" in " ".join(cli(f"{line} --power auto").out.split())
    assert "a weaker one, for all coins" in " ".join(cli(line).out.split())
    assert "a whole number or auto, not 'ten'" in cli(f"{line} --power ten").err


def test_auto_is_the_papers_power_where_a_higher_one_is_of_no_use():
    graph = nx.petersen_graph()
    assert certify(graph, power="auto").power == 8 and certify(graph, power="auto").shattering is None
    assert certify(nx.cycle_graph(5), power="auto", algorithm="randomized").shattering is None
    assert certify(graph, power=10**6, algorithm="randomized").shattering.premise


def test_a_bound_that_rests_on_luck_may_be_passed(monkeypatch):
    honest, charge = with_the_premise(), Ledger.charge
    extra = honest.round_bound - honest.own_rounds + 1
    monkeypatch.setattr(
        Ledger, "charge", lambda own, step, what, r: charge(own, step, what, r + extra * (step == "move"))
    )
    result = with_the_premise()
    assert result.verdict == "certified" and "rounds of its own, past their bound" in result.bad_luck[0]
    with pytest.raises(InternalError, match="past their argued bound"):
        with_the_premise(power=18)


def test_coins_that_hold_every_edge_back_are_bad_luck(monkeypatch):
    monkeypatch.setattr("reducer.phases.assign.seeded_bits", lambda ids, *_, **__: np.zeros(len(ids), np.uint64))
    monkeypatch.setattr(Quota, "component_bound", 3)
    result = with_the_premise()
    assert (result.verdict, result.shattering.waiting) == ("certified", 4)
    assert result.bad_luck == ["4 waiting halves are in one component, past the bound of 3"]


def test_a_quota_that_the_halves_do_not_meet_is_an_internal_error(monkeypatch):
    def one_more(*arguments):
        return replace(quota := quota_of_halves(*arguments), sent=quota.sent + 1)

    monkeypatch.setattr("verifier.engines.round_bound.quota_of_halves", one_more)
    with pytest.raises(InternalError, match="a half sends 768 proposals"):
        with_the_premise()


def test_a_half_keeps_just_its_quota():
    kept = shattering.trimmed(np.array([0, 0, 0, 1, 2, 2]), np.array([2, 3, 1, 2, 1, 6]), 4)
    assert kept.tolist() == [2, 2, 0, 2, 1, 3]
    generous = replace(generate.random_proposals(500, 40), quota=Quota(48, 6, 500))
    assert shattering.shatter(generous).residual.degrees.max() <= 16


def test_an_edge_is_awarded_in_proportion_to_the_proposals():
    coins = np.random.default_rng(0).integers(2**62, size=(30_000, 1))
    hypergraph = claims.copies_with([[0, 0], [0]], coins)
    is_free, is_awarded = shattering.awards(hypergraph, hypergraph.proposals, reserve=0)
    assert [is_free.mean(), *is_awarded.reshape(-1, 2).mean(axis=0)] == pytest.approx([1 / 2, 1 / 3, 1 / 6], abs=0.01)


def test_shattering_sets_in_between_8_and_12():
    below, above = (shattering.shatter(generate.random_proposals(20_000, own)).summary() for own in (8, 12))
    assert below.largest_component > 1_000 and 1 < above.largest_component < 28


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("< reserve", "< reserve - 1"),
        ("is_starved[vertices] & (proposals > 0)", "is_starved[vertices] & (proposals > 1)"),
    ],
    ids=["one proposal short", "single proposals are not cancelled"],
)
def test_a_break_of_the_invariant_is_refuted_and_stops_a_run(monkeypatch, old, new):
    edit_function(monkeypatch, shattering, "awards", old, new)
    monkeypatch.setattr(claims, "awards", shattering.awards)
    assert sweep("shattering/multiplicities", jobs=1).verdict == "refuted"
    with pytest.raises(BrokenGuarantee, match="fewer than 8 proposals left"):
        orient(generate.random_regular(32, 5_000).edges, engine="randomized")


def test_an_award_that_is_too_rare_refutes_the_claim_on_components(monkeypatch):
    edit_function(monkeypatch, shattering, "awards", "np.uint64(1) == 0", "np.uint64(15) < 7")
    assert sweep("shattering/components", jobs=1).verdict == "refuted"


def test_a_residual_that_takes_a_stage_too_many_is_noticed(monkeypatch):
    hypergraph, honest = generate.random_proposals(5_000, 16), hall.hall_orientation
    assert (contracts.orientation(shattering.shattering_orientation(hypergraph)[0], hypergraph) >= 0).all()
    monkeypatch.setattr(hall, "hall_orientation", lambda residual: (honest(residual)[0], hall.rounds_up_to(2)))
    with pytest.raises(BrokenGuarantee, match="waiting vertices took 9 rounds"):
        shattering.shattering_orientation(hypergraph)


def test_a_premise_with_a_wrong_exponent_is_refuted(monkeypatch):
    assert sweep("shattering/powers", jobs=1).verdict == "holds"
    monkeypatch.setattr(Quota, "rivals", property(lambda quota: math.isqrt(quota.sent**2 * quota.load)))
    assert sweep("shattering/powers", jobs=1).verdict == "refuted"


@pytest.mark.long
def test_the_premise_is_proved_for_large_degree_and_not_without_it():
    assert prove("shattering/large-degree").verdict == "proved"
    assert prove("shattering/large-degree", drop=["degree"]).verdict == "refuted"


def test_orient_reports_its_shattering(cli):
    result = orient(generate.random_regular(32, 3_000).edges, engine="randomized")
    assert result.ok and result.shattering.largest_component <= result.shattering.waiting < 30
    assert not result.shattering.premise and orient([[0, 1], [0, 1]]).shattering is None
    assert orient([[0, 1]] * 400, engine="randomized").shattering.premise
    assert "3 vertices wait" in cli("orient - --engine randomized", stdin="3 3\n1 2\n2 3\n1 3\n").out


def test_the_schedule_of_sampling_depends_on_n_and_the_degree_alone():
    network = replace(Network.of(generate.ladder(3)), id_bound=10**6)
    rates, degree = sampling.sampling_schedule(network, 20)
    assert len(rates) == 4 and rates == sorted(rates) and degree <= 45 * math.log(10**6)
    assert sampling.sampling_schedule(network, 4) == ([], 45)


def test_sampling_that_keeps_only_the_sampled_is_refuted(monkeypatch):
    edit_function(monkeypatch, sampling, "sample_by_schedule", "is_sampled | ~is_covered", "is_sampled")
    graph = generate.ladder(3_000)
    survivors = np.flatnonzero(sampling.sample_by_schedule(Network.of(graph), 8, [0.01]))
    assert not networks.is_ruled(graph.to_networkx(), survivors, 8)


def test_crowded_survivors_cost_rounds_but_not_the_answer(monkeypatch):
    network = networks.with_long_names(Network.of(generate.random_regular(3, 3_000)))
    lucky, sure = (oracle_bounds.sampled_ruling_set(network, 12, for_all_coins=own) for own in (False, True))
    assert (lucky[0].risks, sure[0].risks) == (1, 0) and ruling_set.sampled_ruling_set(network, 12)[1] == lucky[
        0
    ].rounds
    monkeypatch.setattr(ruling_set, "sample_by_schedule", lambda *_: np.ones(3_000, bool))
    members, rounds = ruling_set.sampled_ruling_set(network, 12)
    assert lucky[0].rounds < rounds <= sure[0].rounds and networks.is_a_ruling_set(network, members, 12, sure[1])


def test_a_threshold_of_ones_own_still_samples_and_has_no_bound():
    graph = generate.random_regular(3, 1_000).edges
    result = certify(graph, algorithm="randomized", sampling_threshold=5, oracles=Oracles(coloring="rounding"))
    assert result.ok and result.round_bound is None and result.total_round_bound is None
    with pytest.raises(InputError, match="only the randomized algorithm"):
        certify(graph, sampling_threshold=5)


def test_the_figures_in_the_manual():
    assert all(6 * degree < math.log2(degree) ** 12 for degree in (3, 2**71)) and 72**12 < 6 * 2**72

    def is_ahead(halves):
        quota = quota_of_halves(3, 20, "tight", 2, halves)
        return oracle_bounds.shattering(quota).rounds < orientation_rounds(Fraction(128), halves)

    assert [exponent for exponent in range(1, 25) if is_ahead(10**exponent)] == [22, 23, 24]
    at_power_6 = [degree for degree in range(3, 1_215) if claims.premise_by_intervals(*claims.counts_at(degree, 6))]
    assert at_power_6 == [1_214]
