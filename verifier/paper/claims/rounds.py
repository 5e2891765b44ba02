"""The rounds of the three reductions, against their bounds."""

import itertools
from typing import Any

from reducer.local.network import Network
from reducer.local.shattering import shatter
from reducer.oracles import Oracles
from reducer.pipeline import Choices
from reducer.quota import least_shattering_power
from verifier.engines import generate
from verifier.engines.round_bound import bound_for_all_identifiers, round_bound, total_bound
from verifier.engines.runs import Plan, Run, run_plan
from verifier.explore.domains.instances import Instances
from verifier.paper.claims.networks import FAR_BELOW_THE_BOUND, NAMES, named_network
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger


def _planted_run(algorithm: str, degree: int, trees: int, necklace: bool, seed: int) -> dict[str, Any]:
    instance = generate.planted(degree, trees, necklace=necklace, seed=seed)
    network, plan = Network.of(instance.graph), Plan(algorithm, Choices(roots=instance.roots))
    return {"graph": instance.graph.to_networkx(), "network": network, "plan": plan, "run": run_plan(network, plan)}


def _planted(algorithm: str) -> Instances:
    return Instances(
        "planted instances at Δ = 3 with up to 128 trees and at Δ = 4 with up to 32, in a ring or joined at random",
        (
            {"algorithm": algorithm, "degree": degree, "trees": trees, "necklace": necklace, "seed": seed}
            for degree, trees, necklace, seed in itertools.product((3, 4), (2, 8, 32, 128), (True, False), range(2))
            if degree == 3 or trees < 128
        ),
        _planted_run,
    )


def _is_within_its_bound(case: Any, fewer_rounds: int = 0) -> bool:
    bound = round_bound(case.network, case.plan, case.run)
    return bound is not None and bool(case.run.ledger.own_rounds() <= bound - fewer_rounds)


@claim(name="rounds/mis", over=_planted("mis"), is_sample=True)
def with_mis(case: Any, fewer_rounds: int = 0) -> bool:
    """Outside its oracles, Algorithm 1 stays within the O(log_Δ n) rounds that the Hall radius gives."""
    return _is_within_its_bound(case, fewer_rounds)


@claim(name="rounds/ruling", over=_planted("ruling"), is_sample=True)
def with_ruling_sets(case: Any, fewer_rounds: int = 0) -> bool:
    """Outside its oracle, Algorithm 3 stays within the O(log n) rounds that the Hall radius gives."""
    return _is_within_its_bound(case, fewer_rounds)


def _named_run(family: str, order: int, names: str) -> dict[str, Any]:
    network = named_network(family, order, names)
    run = run_plan(network, Plan("ruling", oracles=Oracles(coloring="panconesi-rizzi")))
    return {"graph": network.graph.to_networkx(), "network": network, "run": run}


@claim(
    name="rounds/all-identifiers",
    over=Instances(
        "ladders and random cubic graphs on 10³ and 3·10⁴ vertices, with sorted, random and adversarial names",
        (
            {"family": family, "order": order, "names": names}
            for family, order, names in itertools.product(("ladder", "cubic"), (1_000, 30_000), NAMES)
        ),
        _named_run,
    ),
    is_sample=True,
)
def for_all_identifiers(case: Any) -> bool:
    """With Panconesi and Rizzi's coloring, all of Algorithm 3 stays within a bound of O(Δ + log n) rounds."""
    return bool(sum(case.run.ledger.by_step().values()) <= bound_for_all_identifiers(case.network))


def _named_networks(orders: tuple[int, int]) -> Instances:
    return Instances(
        f"ladders and random cubic graphs on {orders[0]:,} and {orders[1]:,} vertices, "
        "with sorted, random and adversarial names",
        (
            {"family": family, "order": order, "names": names}
            for family, order, names in itertools.product(("ladder", "cubic"), orders, NAMES)
        ),
    )


def _is_bounded_from_end_to_end(case: Any, plan: Plan) -> bool:
    network = named_network(case.family, case.order, case.names)
    bound = total_bound(network, plan)
    return bound is not None and sum(run_plan(network, plan).ledger.by_step().values()) <= bound.rounds


@claim(name="rounds/mis-in-all", over=_named_networks((100, 600)), is_sample=True)
def with_mis_in_all(case: Any) -> bool:
    """With the three oracles by rounding, all of Algorithm 1 stays within a bound of O(log³ Δ · log n) rounds."""
    oracles = Oracles(mis="rounding", matching="rounding", coloring="rounding")
    return _is_bounded_from_end_to_end(case, Plan("mis", oracles=oracles))


@claim(name="rounds/randomized-in-all", over=_named_networks((1_000, 30_000)), is_sample=True)
def randomized_in_all(case: Any) -> bool:
    """At the power that meets the premise, and with trials and then rounding for its coloring, all of Algorithm 4
    stays within a bound of O(log³ Δ · (log Δ + log log n)) rounds.
    """
    plan = Plan("randomized", Choices(power=least_shattering_power(3)), Oracles(coloring="trials-then-rounding"))
    return _is_bounded_from_end_to_end(case, plan)


def _deep_planted_run(degree: int, power: int, trees: int, seed: int) -> dict[str, Any]:
    instance = generate.planted(degree, trees, depth=power // 2, seed=seed)
    network, plan = Network.of(instance.graph, seed), Plan("randomized", Choices(power=power, roots=instance.roots))
    return {"network": network, "plan": plan, "run": run_plan(network, plan)}


@claim(
    name="rounds/randomized",
    over=Instances(
        "planted instances at Δ = 3, 4 and 6 with 2 and 8 trees, at the power that meets the premise and at 8 and 10",
        (
            {"degree": degree, "power": power, "trees": trees, "seed": seed}
            for degree, trees, seed in itertools.product((3, 4, 6), (2, 8), range(2))
            for power in (8, 10, least_shattering_power(degree))
        ),
        _deep_planted_run,
    ),
    is_sample=True,
)
def randomized(case: Any) -> bool:
    """Outside its oracle, Algorithm 4 stays within O(log log n) rounds under the premise of shattering, and within
    the O(log n) rounds that hold for all coins without it.
    """
    return _is_within_its_bound(case)


def some_half_waits(case: Any) -> bool:
    return shatter(case.run.hypergraph).residual.n > 0


def _orientation_rounds(run: Run) -> int:
    return next(entry.virtual_rounds for entry in run.ledger.entries if entry.step == "orientation")


def a_ball_must_grow(case: Any) -> bool:
    return _orientation_rounds(case.run) > 1


def names_are_adversarial(case: Any) -> bool:
    return case.names in NAMES[2:]


_A_ROUND_FEWER = [Stronger("one round fewer", {"fewer_rounds": 1})]
_GROWS = Hard(a_ball_must_grow, "some half has no edge to itself")
_ADVERSARIAL = Hard(names_are_adversarial, "the names are adversarial")
STATEMENT = Statement(
    "rounds",
    "Theorems 1, 2 and 4, for our variant",
    with_ruling_sets,
    [
        Form(with_mis, "repair", _GROWS, ["mis"], ["tight"], stronger=_A_ROUND_FEWER),
        Form(with_ruling_sets, "repair", _GROWS, ["ruling"], ["tight"], stronger=_A_ROUND_FEWER),
        Form(
            randomized,
            "repair",
            Hard(some_half_waits, "some half waits"),
            ["randomized"],
            ["tight"],
            why_no_stronger=FAR_BELOW_THE_BOUND,
        ),
        Form(for_all_identifiers, "repair", _ADVERSARIAL, ["ruling"], ["tight"], why_no_stronger=FAR_BELOW_THE_BOUND),
        Form(with_mis_in_all, "repair", _ADVERSARIAL, ["mis"], ["tight"], why_no_stronger=FAR_BELOW_THE_BOUND),
        Form(randomized_in_all, "repair", _ADVERSARIAL, ["randomized"], ["tight"], why_no_stronger=FAR_BELOW_THE_BOUND),
    ],
)
