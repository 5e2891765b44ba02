"""The rounds of the two deterministic reductions, against their bounds."""

import itertools
from typing import Any

from reducer.local.network import Network
from reducer.oracles import Oracles
from reducer.pipeline import Choices
from verifier.engines import generate
from verifier.engines.round_bound import bound_for_all_identifiers, round_bound
from verifier.engines.runs import Plan, Run, run_plan
from verifier.explore.domains.base import Instances
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement

NAMES = ("sorted", "random", "by priority", "bit-reversed")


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


def _is_within_its_bound(case: Any) -> bool:
    bound = round_bound(case.network, case.plan, case.run)
    return bound is not None and bool(case.run.ledger.own_rounds() <= bound)


@claim(name="rounds/mis", over=_planted("mis"), is_sample=True)
def with_mis(case: Any) -> bool:
    """Outside its oracles, Algorithm 1 stays within the O(log_Δ n) rounds that the Hall radius gives."""
    return _is_within_its_bound(case)


@claim(name="rounds/ruling", over=_planted("ruling"), is_sample=True)
def with_ruling_sets(case: Any) -> bool:
    """Outside its oracle, Algorithm 3 stays within the O(log n) rounds that the Hall radius gives."""
    return _is_within_its_bound(case)


def _named_run(family: str, order: int, names: str) -> dict[str, Any]:
    graph = generate.renamed(
        generate.ladder(order // 2) if family == "ladder" else generate.random_regular(3, order), names
    )
    network = Network.of(graph)
    run = run_plan(network, Plan("ruling", oracles=Oracles(coloring="panconesi-rizzi")))
    return {"graph": graph.to_networkx(), "network": network, "run": run}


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


def _orientation_rounds(run: Run) -> int:
    return next(entry.virtual_rounds for entry in run.ledger.entries if entry.step == "orientation")


def a_ball_must_grow(case: Any) -> bool:
    return _orientation_rounds(case.run) > 1


def names_are_adversarial(case: Any) -> bool:
    return case.names in NAMES[2:]


_GROWS = Hard(a_ball_must_grow, "some half has no edge to itself")
STATEMENT = Statement(
    "rounds",
    "Theorems 1 and 2, for our variant",
    with_ruling_sets,
    [
        Form(with_mis, "repair", _GROWS, ["mis"], ["tight"]),
        Form(with_ruling_sets, "repair", _GROWS, ["ruling"], ["tight"]),
        Form(
            for_all_identifiers,
            "repair",
            Hard(names_are_adversarial, "the names are adversarial"),
            ["ruling"],
            ["tight"],
        ),
    ],
)
