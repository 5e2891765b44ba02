"""The rounding lemma and its oracles, each also with a subtle break."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from reducer.errors import BrokenGuarantee
from reducer.local.network import Network
from reducer.local.rounding import coloring, lemma, matching, mis, trials
from tests.support.helpers import assert_proper, edit_function
from verifier import InputError, InternalError, Oracles, certify, locality, sweep
from verifier.engines import generate, oracle_bounds
from verifier.paper.claims import networks

ALL_BY_ROUNDING = Oracles(mis="rounding", matching="rounding", coloring="rounding")
DENSE = Network.of(generate.random_regular(16, 200))
ROUTINES = {
    "coloring": (coloring.rounding_coloring, networks.is_a_greedy_coloring, oracle_bounds.rounding_coloring),
    "trials": (trials.trials_then_rounding, networks.is_a_greedy_coloring, oracle_bounds.trials_then_rounding),
    "matching": (matching.rounding_matching, networks.is_a_maximal_matching, oracle_bounds.rounding_matching),
    "mis": (
        lambda network: mis.rounding_mis(network, 1),
        lambda network, members: networks.is_a_ruling_set(network, members, 1, 1),
        lambda network: oracle_bounds.rounding_mis(network, 1),
    ),
}


@pytest.mark.parametrize("name", ROUTINES)
def test_each_oracle_is_right_and_within_its_bound_under_all_names(name):
    uneven = [generate.family("power-law", [150, 3]), generate.family("star", [70]), generate.family("complete", [9])]
    for graph in [generate.ladder(150), *uneven]:
        for names in networks.NAMES:
            assert networks.delivers(Network.of(generate.renamed(graph, names)), *ROUTINES[name])
    assert networks.delivers(networks.with_long_names(DENSE), *ROUTINES[name])


def test_the_bounds_grow_with_the_logarithms_of_n():
    small, large = (replace(DENSE, max_degree=3, id_bound=2**bits) for bits in (20, 40))
    growth = {name: bound(large).rounds / bound(small).rounds for name, (*_, bound) in ROUTINES.items()}
    assert all(1.8 < growth[name] < 2.1 for name in ("coloring", "matching", "mis")) and growth["trials"] < 1.2


def test_the_inequality_holds_with_weights_and_large_groups():
    rng = np.random.default_rng(0)
    for _ in range(30):
        groups = [rng.choice(12, rng.integers(2, 6), replace=False) for _ in range(8)]
        weights, utility, values = rng.integers(1, 9, 8), rng.integers(0, 20, 12), rng.integers(0, 17, 12)
        owners = np.arange(8).repeat(list(map(len, groups)))
        objective = lemma.Objective(utility, weights, np.concatenate(groups), owners)
        chosen, _ = lemma.round_values(objective, values, np.arange(12), lemma.schedule_for(4, 12))
        before, after = (
            sum(w * (x[g].sum() ** 2 - (x[g] ** 2).sum()) / 2 for w, g in zip(weights, groups, strict=True))
            for x in (values / 16, 1.0 * chosen)
        )
        assert utility @ chosen - after >= utility @ values / 16 - 4 * before / 3


@pytest.mark.parametrize(
    ("function", "old", "new"),
    [
        ("_settle_turns", "return turns, attempt", "return turns % 2, attempt"),
        ("_clear_bit", "(group_sums[groups] - values[nodes])", "group_sums[groups]"),
        ("_clear_bit", "values[nodes] - before", "0"),
    ],
    ids=["too few turns", "a node pays for itself", "stale values"],
)
def test_a_rounding_that_loses_too_much_is_noticed(monkeypatch, function, old, new):
    edit_function(monkeypatch, lemma, function, old, new)
    with pytest.raises(InternalError, match="lost more than a third"):
        sweep("rounding/lemma", jobs=1)


def test_colors_that_do_not_tell_neighbors_apart_are_noticed(monkeypatch):
    edit_function(monkeypatch, mis, "rounding_mis", "np.ones(n, bool)", "np.arange(n) > 40")
    with pytest.raises(BrokenGuarantee, match="found no turn"):
        mis.rounding_mis(networks.with_long_names(Network.of(generate.family("path", [80]))), 1)


@pytest.mark.parametrize(
    ("name", "module", "function", "old", "new", "noticed"),
    [
        ("coloring", coloring, "_lists", "waiting_neighbors + 1", "waiting_neighbors // 16 + 1", "under an eighth"),
        ("matching", matching, "_fractional_matching", "range(steps)", "range(steps - 1)", "two light ends"),
    ],
)
def test_an_oracle_that_would_be_slow_is_noticed(monkeypatch, name, module, function, old, new, noticed):
    edit_function(monkeypatch, module, function, old, new)
    with pytest.raises(BrokenGuarantee, match=noticed):
        ROUTINES[name][0](DENSE)


def test_an_mis_that_values_nobody_is_slow_on_sorted_names_and_noticed(monkeypatch):
    edit_function(monkeypatch, mis, "_collections", "24 * collected_before < 1 << bits", "collected_before < 0")
    with pytest.raises(BrokenGuarantee, match="over 191/192"):
        mis.rounding_mis(Network.of(generate.family("path", [2_000])), 1)


@pytest.mark.parametrize(
    ("claim", "module", "function", "old", "new"),
    [
        ("coloring", coloring, "_lists", ".any(axis=1)", "[:, 0]"),
        ("matching", matching, "rounding_matching", ".any(axis=1))):", ".any(axis=1) & ~in_matching.any())):"),
        ("mis", mis, "_phase", "chosen[lower[chosen[higher]]] = False", "pass"),
        ("trials", trials, "color_by_trials", "scramble(bits[waiting], 2 * trial)", "scramble(bits[waiting], 0)"),
    ],
    ids=["one end's colors", "one phase only", "neighbors both join", "an edge that sleeps never wakes"],
)
def test_the_claims_refute_a_broken_oracle(monkeypatch, claim, module, function, old, new):
    edit_function(monkeypatch, module, function, old, new)
    monkeypatch.setattr(f"verifier.paper.claims.rounding.{function}", getattr(module, function), raising=False)
    assert sweep(f"rounding/{claim}", jobs=1).verdict == "refuted"


@pytest.mark.long
@pytest.mark.parametrize("names", networks.NAMES)
def test_the_oracles_are_as_local_as_they_report(names):
    graph = generate.renamed(generate.ladder(6_000), names)
    result = locality(graph.edges, power=2, oracles=ALL_BY_ROUNDING, trials=3)
    alone = [step for step in result.steps if "rounding" in step.step and step.tried != "alone, on balls"]
    assert result.verdict == "holds" and [step.verdict for step in alone] == ["holds"] * 3


def test_trials_and_their_finish_are_local():
    oracles = Oracles(coloring="trials-then-rounding")
    result = locality(generate.ladder(10_000).edges, algorithm="randomized", oracles=oracles, trials=4)
    assert result.verdict == "holds" and any("then rounding" in s.step and s.compared for s in result.steps)


@pytest.mark.long
def test_turns_that_depend_on_a_count_of_the_whole_graph_are_not_local(monkeypatch):
    edit_function(monkeypatch, lemma, "_settle_turns", "prime, attempt,", "prime, attempt + len(trying),")
    result = locality(generate.ladder(3_000).edges, power=2, oracles=ALL_BY_ROUNDING, trials=6)
    assert result.verdict == "refuted" and "rounding" in result.reason


def test_a_node_waits_just_for_the_earlier_turns_in_its_own_groups():
    def rounds(groups):
        ones = np.ones(6, np.int64)
        objective = lemma.Objective(ones, ones, np.arange(6), np.array(groups))
        return lemma.round_values(objective, ones, np.arange(6), lemma.schedule_for(1, 6))[1]

    assert [rounds(groups) - 2 for groups in ([0, 1, 2, 3, 4, 5], [0, 1, 0, 1, 0, 2], [0] * 6)] == [1, 3, 6]


def test_all_oracles_by_rounding_on_the_command_line(cli):
    flags = "--coloring-oracle rounding --oracle matching=rounding --oracle mis=rounding"
    row = cli(f"certify - {flags} --json", stdin="IheA@GUAo\n").row
    assert row["verdict"] == "certified" and sum("rounding" in entry["routine"] for entry in row["ledger"]) == 3
    assert row["rounds"]["total"] <= row["total_round_bound"] and row["total_round_bound_probability"] == 1


def test_lubys_reduction_inherits_the_bound_of_its_mis():
    graph = nx.random_regular_graph(4, 30, seed=0)
    result = certify(graph, algorithm="ruling", oracles=Oracles(coloring="luby", mis="rounding"))
    assert_proper(graph, result.coloring, 6)
    assert result.rounds["total"] <= result.total_round_bound


def test_past_a_limit_an_oracle_refuses(monkeypatch):
    graph = nx.circular_ladder_graph(30)
    monkeypatch.setattr(mis, "MAX_POWER_EDGES", nx.power(graph, 8).size())
    assert certify(graph, oracles=ALL_BY_ROUNDING).ok
    monkeypatch.setattr(mis, "MAX_POWER_EDGES", mis.MAX_POWER_EDGES - 1)
    with pytest.raises(InputError, match=r"builds G\^8, which has more than 9\d\d edges"):
        certify(graph, oracles=ALL_BY_ROUNDING)
    monkeypatch.setattr(coloring, "MAX_CANDIDATES", 10)
    with pytest.raises(InputError, match="pairs of an edge and a color, past 10"):
        certify(graph, oracles=Oracles(coloring="rounding"))


def test_numbers_that_would_overflow_are_refused():
    objective = lemma.Objective(np.array([2**50, 1]), np.ones(1, np.int64), np.arange(2), np.zeros(2, np.int64))
    with pytest.raises(ValueError, match="more than 64 bits"):
        lemma.round_values(objective, np.ones(2, np.int64), np.arange(2), lemma.schedule_for(10, 2))


def test_an_oracle_past_the_total_bound_is_an_internal_error(monkeypatch):
    graph = nx.circular_ladder_graph(30)
    options = {"algorithm": "ruling", "oracles": Oracles(coloring="rounding"), "solver": "none"}
    honest, routine = certify(graph, **options), coloring.rounding_coloring
    extra = honest.total_round_bound - honest.rounds["total"] + 1
    monkeypatch.setattr("reducer.oracles.rounding_coloring", lambda own: (routine(own)[0], routine(own)[1] + extra))
    with pytest.raises(InternalError, match="rounds in all, past their argued bound"):
        certify(graph, **options)
