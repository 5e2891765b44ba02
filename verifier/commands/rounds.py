"""What `certify` says about its rounds: the bounds, how sure they are, and how the coins fell."""

import logging
from typing import Any

from reducer.local.network import Network
from reducer.local.shattering import Shattering, shatter
from verifier.engines.oracle_bounds import Bound
from verifier.engines.round_bound import own_bound, total_bound
from verifier.engines.runs import Plan, Run
from verifier.errors import InternalError


def about_rounds(network: Network, plan: Plan, run: Run) -> dict[str, Any]:
    """The fields of a result of `certify` that concern its rounds."""
    by_step, own_rounds = run.ledger.by_step(), run.ledger.own_rounds()
    total_rounds = sum(by_step.values())
    has_given_roots = plan.choices.roots is not None and "depth" in run.arrays
    own = own_bound(network, plan, run)
    total = total_bound(network, plan, int(run.arrays["depth"].max()) if has_given_roots else None)

    shattering = None
    if plan.algorithm == "randomized" and plan.oracles.orientation is None and run.hypergraph is not None:
        shattering = shatter(run.hypergraph).summary()
    bad_luck = [
        *_large_component(shattering),
        *_excess(own_rounds, own, "rounds of its own", network),
        *_excess(total_rounds, total, "rounds in all", network),
    ]
    for event in bad_luck:
        logging.getLogger("edgecert").warning("bad luck: %s", event)
    return {
        "rounds": by_step | {"total": total_rounds},
        "own_rounds": own_rounds,
        "round_bound": own and own.rounds,
        "round_bound_probability": own and own.probability(network.id_bound),
        "total_round_bound": total and total.rounds,
        "total_round_bound_probability": total and total.probability(network.id_bound),
        "shattering": shattering,
        "bad_luck": bad_luck,
    }


def _large_component(shattering: Shattering | None) -> list[str]:
    if shattering is None or shattering.component_bound is None:
        return []
    size, bound = shattering.largest_component, shattering.component_bound
    return [f"{size:,} waiting halves are in one component, past the bound of {bound:,}"] if size > bound else []


def _excess(rounds: int, bound: Bound | None, what: str, network: Network) -> list[str]:
    """To pass a bound that holds for all coins is a fault, and not luck."""
    if bound is None or rounds <= bound.rounds:
        return []
    if not bound.risks:
        raise InternalError(f"the reduction took {rounds:,} {what}, past their argued bound of {bound.rounds:,}")
    return [
        f"the reduction took {rounds:,} {what}, past their bound of {bound.rounds:,}, which has probability at most "
        f"{bound.risks}/{network.id_bound:,}; if another seed passes it too, suspect a fault in edgecert"
    ]
