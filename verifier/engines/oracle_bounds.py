"""The most rounds that a subroutine can take, for all identifiers. Each reads only n and Δ from its network."""

import math
from dataclasses import dataclass, replace

from reducer.local.edge_coloring import ROUNDS_OF_A_TRIAL
from reducer.local.hall import rounds_up_to
from reducer.local.linial import color_bounds
from reducer.local.network import Network
from reducer.local.polylog.stages import GROUPS, splitting_for
from reducer.local.rounding import coloring, matching, mis, trials
from reducer.local.rounding.labels import labeling_rounds
from reducer.local.ruling_set import relies_on_luck
from reducer.local.sampling import sampling_schedule
from reducer.local.shattering import SHATTERING_ROUNDS, residual_radius
from reducer.quota import Quota


@dataclass(frozen=True)
class Bound:
    rounds: int
    risks: int = 0
    """It holds unless one of this many events happens, each of which has probability at most 1/n."""

    def __add__(self, other: "Bound") -> "Bound":
        return Bound(self.rounds + other.rounds, self.risks + other.risks)

    def times(self, cost: int) -> "Bound":
        return Bound(cost * self.rounds, self.risks)

    def probability(self, n: int) -> float:
        return max(1 - self.risks / n, 0.0)


def cole_vishkin_rounds(id_bound: int) -> int:
    return 0 if id_bound <= 6 else 1 + cole_vishkin_rounds(2 * (id_bound - 1).bit_length())


def ruling_edges(network: Network) -> Bound:
    return Bound(cole_vishkin_rounds(network.id_bound) + 19)


def panconesi_rizzi(network: Network) -> Bound:
    return Bound(cole_vishkin_rounds(network.id_bound) + 6 * network.max_degree + 7)


def polylog(network: Network) -> Bound:
    """Return the length of its schedule, which is O(log⁸ Δ + log* n)."""
    labels = color_bounds(network.id_bound, network.max_degree)
    classes = GROUPS**2 * (labels[-1] - 1).bit_length()
    stages_with_splitting = (max(2 * network.max_degree - 2, 0) // GROUPS).bit_length()
    splitting = stages_with_splitting * classes * splitting_for(network).rounds
    return Bound(len(labels) + (stages_with_splitting + 1) * (classes + 1) + splitting)


def digit_ruling_set(network: Network, power: int) -> tuple[Bound, int]:
    """On the power graph: its rounds, and the farthest that a vertex can be from a member."""
    colors = color_bounds(network.id_bound, network.power_degree(power))
    bits = (colors[-1] - 1).bit_length()
    return Bound(len(colors) - 1 + bits), bits


def sampled_ruling_set(network: Network, power: int, for_all_coins: bool) -> tuple[Bound, int]:
    """As `digit_ruling_set`. For all coins, it allows for crowded survivors, whose colors are long."""
    schedule = sampling_schedule(network, power)
    colors = color_bounds(network.id_bound, schedule.degree)
    may_be_crowded = relies_on_luck(network, schedule)
    bits = (colors[-1] - 1 + network.id_bound * (may_be_crowded and for_all_coins)).bit_length()
    radius = len(schedule.rates) + bits
    return Bound(radius + may_be_crowded + len(colors) - 1, int(may_be_crowded and not for_all_coins)), radius


def shattering(quota: Quota) -> Bound:
    """On the hypergraph, for λ > 1. Without the premise it is the bound for all coins."""
    return Bound(SHATTERING_ROUNDS + rounds_up_to(residual_radius(quota)), int(quota.meets_premise))


def _phases(factor: float, size: int) -> int:
    """If each phase takes away 1/factor of what is left."""
    return math.floor(factor * math.log(max(size, 1))) + 1


def _coloring_of_components(network: Network, edges: int) -> int:
    each_phase = coloring.coloring_schedule(network).most_rounds + coloring.ROUNDS_AROUND_A_ROUNDING
    # An eighth is less than 1/7.5, but (7/8)^7.5 < 1/e.
    return labeling_rounds(network) + _phases(7.5, edges) * each_phase


def rounding_coloring(network: Network) -> Bound:
    return Bound(_coloring_of_components(network, network.most_edges))


def trials_then_rounding(network: Network) -> Bound:
    trial_rounds = ROUNDS_OF_A_TRIAL * trials.trial_count(network)
    return Bound(trial_rounds + _coloring_of_components(network, trials.leftover_bound(network)), risks=1)


def rounding_matching(network: Network) -> Bound:
    rounding = matching.matching_schedule(network).most_rounds
    each_phase = matching.doublings(network) + rounding + matching.ROUNDS_AROUND_A_ROUNDING
    return Bound(labeling_rounds(network) + _phases(24, network.id_bound) * each_phase)


def rounding_mis(network: Network, power: int) -> Bound:
    """On the power graph."""
    each_phase = 2 * mis.mis_schedule(network, power).most_rounds + mis.ROUNDS_AROUND_A_ROUNDING
    edges = network.id_bound * network.power_degree(power) // 2
    return Bound(mis.rounds_outside_the_phases(network, power) + _phases(192, edges) * each_phase)


def luby_by_rounding(network: Network) -> Bound:
    """Luby's reduction to the MIS by rounding, whose nodes are the pairs of an edge and a color."""
    palette = 2 * network.max_degree - 1
    conflicts = replace(network, id_bound=network.id_bound**2 * palette, max_degree=2 * (palette - 1))
    return Bound(1) + rounding_mis(conflicts, 1)
