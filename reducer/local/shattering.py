"""Randomized hypergraph sinkless orientation: most vertices win a hyperedge by chance, and Hall graphs serve the rest.

The answer is always right, and only the rounds depend on the coins. `docs/rounds.md` has the proofs.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reducer.arrays import Array
from reducer.errors import BrokenGuarantee
from reducer.hypergraph import Hypergraph, hall_radius
from reducer.kernel import kernel
from reducer.local import hall
from reducer.local.bfs import spanning_forest
from reducer.quota import Quota

SHATTERING_ROUNDS = 3
"""To propose and award, to cancel, and to tell who still waits."""


@dataclass(frozen=True)
class Shattering:
    premise: bool
    """Whether a vertex is so seldom unlucky that the waiting vertices provably fall into small components."""
    waiting: int
    """The vertices that won no hyperedge by chance."""
    largest_component: int
    component_bound: int | None
    """Under the premise, no component is larger, with probability at least 1 − 1/n. Without it there is no bound."""


@dataclass(frozen=True)
class Shattered:
    quota: Quota
    outgoing: Array
    """Each vertex's award, or −1 if it is waiting."""
    residual: Hypergraph
    """The waiting vertices, renumbered, with the hyperedges that are left to them."""
    rounds: int
    is_as_promised: bool
    """Whether λ > 1, and each vertex sent its quota."""

    @cached_property
    def largest_component(self) -> int:
        components = spanning_forest(self.residual.incidence).source[: self.residual.n]
        return int(np.bincount(components).max(initial=0))

    def summary(self) -> Shattering:
        return Shattering(self.quota.meets_premise, self.residual.n, self.largest_component, self.quota.component_bound)


def shattering_orientation(hypergraph: Hypergraph) -> tuple[Array, int]:
    """As `hall_orientation`."""
    return finish(shatter(hypergraph))


def shatter(hypergraph: Hypergraph) -> Shattered:
    quota = hypergraph.quota or _measured_quota(hypergraph)
    outgoing = np.full(hypergraph.n, -1, np.int32)
    if quota.expansion <= 1 or not hypergraph.n:
        # No proposal can be spared, so all wait.
        return Shattered(quota, outgoing, hypergraph, rounds=0, is_as_promised=False)

    vertices, hyperedges = hypergraph.pins
    proposals = trimmed(vertices, hypergraph.proposals, quota.sent)
    is_free, is_awarded = awards(hypergraph, proposals, quota.reserve)
    np.maximum.at(outgoing, vertices[is_awarded], hyperedges[is_awarded])

    has_its_quota = np.bincount(vertices, proposals, hypergraph.n) == quota.sent
    left = np.bincount(vertices, proposals * is_free[hyperedges], hypergraph.n)
    if (has_its_quota & (left < quota.reserve)).any():
        raise BrokenGuarantee(f"after shattering, a vertex has fewer than {quota.reserve} proposals left")

    is_waiting = outgoing < 0
    is_left = is_waiting[vertices] & is_free[hyperedges] & (proposals > 0)
    # The residual hypergraph's own degrees and ranks would not show this radius, as they count no multiplicity.
    residual = replace(hypergraph.restricted(is_waiting, is_left), hall_radius=residual_radius(quota))
    return Shattered(quota, outgoing, residual, SHATTERING_ROUNDS, bool(has_its_quota.all()))


def residual_radius(quota: Quota) -> int:
    """Return the Hall radius of the waiting vertices, for λ > 1, from what is known in advance."""
    radius = hall_radius(quota.residual_expansion, min(quota.component_bound or quota.n, quota.n))
    assert radius is not None
    return radius


def awards(hypergraph: Hypergraph, proposals: Array, reserve: int) -> tuple[Array, Array]:
    """A mask of the hyperedges that stay free, and a mask of the pins to which the others are awarded."""
    vertices, hyperedges = hypergraph.pins
    is_held_back = hypergraph.random_bits & np.uint64(1) == 0

    # A starved vertex cancels even if it has won, so that one cancellation never sets off another.
    is_starved = np.bincount(vertices, proposals * is_held_back[hyperedges], hypergraph.n) < reserve
    is_free = is_held_back.copy()
    is_free[hyperedges[is_starved[vertices] & (proposals > 0)]] = True

    tickets = (hypergraph.random_bits >> np.uint64(1)).astype(np.int64)
    return is_free, _draw_winners(hyperedges, proposals, tickets) & ~is_free[hyperedges]


def finish(shattered: Shattered) -> tuple[Array, int]:
    """Serve the waiting vertices by Hall graphs."""
    outgoing, residual = shattered.outgoing.copy(), shattered.residual
    if not residual.n:
        return outgoing, shattered.rounds
    outgoing[outgoing < 0], rounds = hall.hall_orientation(residual)
    if shattered.is_as_promised and rounds > _rounds_for_the_largest_component(shattered):
        raise BrokenGuarantee(f"components of {shattered.largest_component} waiting vertices took {rounds} rounds")
    return outgoing, shattered.rounds + rounds


def _rounds_for_the_largest_component(shattered: Shattered) -> int:
    quota, largest = shattered.quota, shattered.largest_component
    # By bad luck, a component can be too large for the radius that the vertices know.
    enough = max(residual_radius(quota), hall_radius(quota.residual_expansion, largest) or 0)
    return hall.most_rounds(quota.residual_expansion, largest, enough)


def _measured_quota(hypergraph: Hypergraph) -> Quota:
    """Where nothing else is known, the vertices know the least degree and the rank."""
    vertices, hyperedges = hypergraph.pins
    sent = np.bincount(vertices, hypergraph.proposals, hypergraph.n)
    load = np.bincount(hyperedges, hypergraph.proposals).max(initial=1)
    return Quota(int(sent.min()) if hypergraph.n else 0, int(load), hypergraph.n)


@kernel
def trimmed(vertices: Array, proposals: Array, quota: int) -> Array:
    """Each pin's proposals, after each vertex has kept its first `quota`. The pins are sorted by vertex."""
    kept = np.empty(len(vertices), np.int32)
    room = 0
    for pin in range(len(vertices)):
        if pin == 0 or vertices[pin] != vertices[pin - 1]:
            room = quota
        kept[pin] = min(proposals[pin], room)
        room -= kept[pin]
    return kept


@kernel
def _draw_winners(hyperedges: Array, proposals: Array, tickets: Array) -> Array:
    """A mask of the pins that hold their hyperedge's ticket, where each proposal is one ticket."""
    loads = np.zeros(len(tickets), np.int64)
    for pin in range(len(hyperedges)):
        loads[hyperedges[pin]] += proposals[pin]
    to_skip = tickets % np.maximum(loads, 1)
    wins = np.zeros(len(hyperedges), np.bool_)
    for pin in range(len(hyperedges)):
        wins[pin] = 0 <= to_skip[hyperedges[pin]] < proposals[pin]
        to_skip[hyperedges[pin]] -= proposals[pin]
    return wins
