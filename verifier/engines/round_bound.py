"""The bounds on the reduction's rounds, which `docs/rounds.md` argues. They read nothing from the ledger."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import numpy as np

from reducer.hypergraph import hall_radius
from reducer.local.hall import most_rounds, rounds_up_to
from reducer.local.network import Network
from reducer.oracles import Oracles
from reducer.quota import Quota, quota_of_halves
from verifier.engines import oracle_bounds
from verifier.engines.oracle_bounds import Bound
from verifier.engines.runs import Plan, Run
from verifier.errors import InternalError

_REDUCTIONS = ("mis", "ruling", "randomized")
_COLORINGS: dict[object, Callable[[Network], Bound]] = {
    "panconesi-rizzi": oracle_bounds.panconesi_rizzi,
    "rounding": oracle_bounds.rounding_coloring,
    "polylog": oracle_bounds.polylog,
    "trials-then-rounding": oracle_bounds.trials_then_rounding,
}
_MATCHINGS: dict[object, Callable[[Network], Bound]] = {
    "panconesi-rizzi": oracle_bounds.panconesi_rizzi,
    "rounding": oracle_bounds.rounding_matching,
}


def orientation_rounds(expansion: Fraction, halves: int) -> int | None:
    """Of Hall graphs, on the hypergraph: all stages up to the first that reaches the Hall radius."""
    if not halves:
        return 0
    enough = hall_radius(expansion, halves)
    return None if enough is None else rounds_up_to(enough)


def own_bound(network: Network, plan: Plan, run: Run) -> Bound | None:
    """On the rounds outside the oracles, for this instance: from its radius, its λ and its number of halves."""
    if run.header["algorithm"] not in _REDUCTIONS:
        return None
    roots = _own_rounds_for_the_roots(network, plan)
    orientation: Bound | None = Bound(0)
    if plan.oracles.orientation is None and (halves := 2 * int(run.arrays["hard"].sum())):
        orientation = _orientation(network, plan, _measured_expansion(network, plan, run, halves), halves)
    if roots is None or orientation is None:
        return None
    return roots + _after_the_roots(network, plan, int(run.arrays["depth"].max()), orientation)


def round_bound(network: Network, plan: Plan, run: Run) -> int | None:
    bound = own_bound(network, plan, run)
    return None if bound is None else bound.rounds


def total_bound(network: Network, plan: Plan, given_radius: int | None = None) -> Bound | None:
    """On all rounds, for all identifiers: from n and Δ alone, and from the clusters' radius if the roots are given.

    Under `paper` there is none, as other identifiers might make it fall back on three-halves.
    """
    has_a_reduction = plan.algorithm in _REDUCTIONS and network.max_degree >= 3
    if not has_a_reduction or plan.choices.profile == "paper" or plan.oracles.orientation is not None:
        return None
    roots = (Bound(0), given_radius) if given_radius is not None else _chosen_roots(network, plan)
    rest = replace(network, max_degree=network.max_degree - 1)
    coloring, matching = _coloring(rest, plan), _matching_oracle(rest, plan)
    orientation = _orientation(network, plan, _quota(network, plan).expansion, network.id_bound)
    if roots is None or coloring is None or matching is None or orientation is None:
        return None
    choosing, radius = roots
    return choosing + coloring + matching + _after_the_roots(network, plan, radius, orientation)


def bound_for_all_identifiers(network: Network) -> int:
    """Of `ruling` with Panconesi and Rizzi's coloring, under `tight` at power 8."""
    bound = total_bound(network, Plan("ruling", oracles=Oracles(coloring="panconesi-rizzi")))
    assert bound is not None
    return bound.rounds


def _reach(plan: Plan) -> int:
    return 1 if plan.algorithm == "mis" else 2


def _quota(network: Network, plan: Plan) -> Quota:
    return quota_of_halves(network.max_degree, plan.choices.power, plan.choices.profile, _reach(plan), network.id_bound)


def _measured_expansion(network: Network, plan: Plan, run: Run, halves: int) -> Fraction:
    arrays, quota = run.arrays, _quota(network, plan)
    sent = int(np.bincount(arrays["proposer_halves"], minlength=halves).min())
    load = int(np.unique(arrays["nearest"][arrays["proposers"]], return_counts=True)[1].max(initial=1))
    if sent < quota.sent or load > quota.load:
        found = f"a half sends {sent} proposals and an edge gets {load}"
        raise InternalError(f"{found}, where at least {quota.sent} and at most {quota.load} are promised")
    return Fraction(sent, load)


def _orientation(network: Network, plan: Plan, expansion: Fraction, halves: int) -> Bound | None:
    quota = _quota(network, plan)
    if (known_radius := hall_radius(quota.expansion, quota.n)) is None:
        return None
    if plan.algorithm == "randomized":
        return oracle_bounds.shattering(quota)
    return Bound(most_rounds(expansion, halves, known_radius))


def _own_rounds_for_the_roots(network: Network, plan: Plan) -> Bound | None:
    if plan.choices.roots is not None or plan.oracles.ruling_set is not None:
        return Bound(0)
    if plan.algorithm == "mis":
        # The MIS is an oracle, but it may be told the distance to the precoloring.
        return Bound(plan.choices.power * (plan.choices.precoloring is not None))
    chosen = _chosen_roots(network, plan)
    return None if chosen is None else chosen[0]


def _chosen_roots(network: Network, plan: Plan) -> tuple[Bound, int] | None:
    """The rounds in G, and the largest radius that a cluster can have."""
    power = plan.choices.power
    if plan.oracles.ruling_set is not None or plan.sampling_threshold is not None:
        return None
    if plan.algorithm == "ruling":
        bound, hops = oracle_bounds.digit_ruling_set(network, power)
    elif plan.algorithm == "randomized":
        bound, hops = oracle_bounds.sampled_ruling_set(network, power, not _quota(network, plan).meets_premise)
    elif plan.oracles.mis == "rounding":
        bound, hops = oracle_bounds.rounding_mis(network, power), 1
    else:
        return None
    return bound.times(power), hops * power


def _coloring(rest: Network, plan: Plan) -> Bound | None:
    roots = plan.choices.roots
    precoloring = plan.choices.precoloring
    oracles = plan.oracles
    if precoloring is not None:
        # The greedy coloring completes it, unless just the edges of the forest are left.
        is_whole = roots is not None and np.count_nonzero(precoloring == 0) == rest.graph.n - len(np.unique(roots))
        return Bound(0) if is_whole else None
    if oracles.coloring == "luby" and oracles.mis == "rounding":
        return oracle_bounds.luby_by_rounding(rest)
    return _by_name(_COLORINGS, oracles.coloring, rest)


def _matching_oracle(rest: Network, plan: Plan) -> Bound | None:
    return _by_name(_MATCHINGS, plan.oracles.matching, rest) if plan.algorithm == "mis" else Bound(0)


def _by_name(bounds: dict[object, Callable[[Network], Bound]], oracle: object, rest: Network) -> Bound | None:
    return bounds[oracle](rest) if isinstance(oracle, str) and oracle in bounds else None


def _after_the_roots(network: Network, plan: Plan, radius: int, orientation: Bound) -> Bound:
    reach = _reach(plan)
    ruling_edges = oracle_bounds.ruling_edges(network) if reach == 2 else Bound(0)
    return Bound(10 * radius + 5 + reach) + ruling_edges + orientation.times(2 * (radius + reach) + 1)
