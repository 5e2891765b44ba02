"""The bound on the reduction's own rounds, which `docs/algorithms.md` derives. It reads nothing from the ledger."""

from fractions import Fraction
from typing import Any

import numpy as np

from reducer.hypergraph import hall_radius
from reducer.local.hall import radii
from reducer.local.linial import color_bounds
from reducer.local.network import Network
from verifier.engines.runs import Plan, Run


def orientation_rounds(expansion: Fraction, halves: int) -> int | None:
    """On the hypergraph: all stages up to the first that reaches the Hall radius."""
    if not halves:
        return 0
    if (enough := hall_radius(expansion, halves)) is None:
        return None
    rounds, stages, radius = 0, radii(), -1
    while radius < enough:
        radius = next(stages)
        rounds += 2 * radius + 1
    return rounds


def _log_star_rounds(id_bound: int) -> int:
    return 0 if id_bound <= 6 else 1 + _log_star_rounds(2 * (id_bound - 1).bit_length())


def _ruling_set(network: Network, power: int) -> tuple[int, int]:
    """Its rounds, and the largest radius that it can leave."""
    bounds = color_bounds(network.id_bound, network.power_degree(power))
    digits = (bounds[-1] - 1).bit_length()
    return power * (len(bounds) - 1 + digits), power * digits


def _after_the_roots(network: Network, radius: int, reach: int, orientation: int) -> int:
    ruling_edges = _log_star_rounds(network.id_bound) + 19 if reach == 2 else 0
    return 10 * radius + 5 + reach + ruling_edges + (2 * (radius + reach) + 1) * orientation


def round_bound(network: Network, plan: Plan, run: Run) -> int | None:
    """For this instance, from its cluster radius, λ and N. None where no bound is proved."""
    arrays: dict[str, Any] = run.arrays
    if run.header["algorithm"] not in ("mis", "ruling"):
        return None
    orientation: int | None = 0
    if plan.oracles.orientation is None and (halves := 2 * int(arrays["hard"].sum())):
        sent = np.bincount(arrays["proposer_halves"], minlength=halves).min()
        load = np.unique(arrays["nearest"][arrays["proposers"]], return_counts=True)[1].max(initial=1)
        orientation = orientation_rounds(Fraction(int(sent), int(load)), halves)
    if orientation is None:
        return None
    choices, is_mis, roots = plan.choices, plan.algorithm == "mis", 0
    if choices.roots is None and is_mis:
        roots = choices.power * (choices.precoloring is not None)
    elif choices.roots is None and plan.oracles.ruling_set is None:
        roots = _ruling_set(network, choices.power)[0]
    return roots + _after_the_roots(network, int(arrays["depth"].max()), 1 if is_mis else 2, orientation)


def bound_for_all_identifiers(network: Network) -> int:
    """Of all rounds of `ruling` with Panconesi and Rizzi's coloring, under `tight` at power 8, from n and Δ alone."""
    degree, (roots, radius) = network.max_degree, _ruling_set(network, 8)
    expansion = Fraction(degree * (degree - 1) ** 3 // 2, 2 * (1 + (degree - 2) + (degree - 2) ** 2))
    coloring = _log_star_rounds(network.id_bound) + 6 * degree + 1
    return roots + coloring + _after_the_roots(network, radius, 2, orientation_rounds(expansion, network.id_bound) or 0)
