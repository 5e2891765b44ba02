"""Balancing: each edge goes to one of its ends, so that neighbors hold about as many edges as their offset asks.

It is an auction. A level falls step by step, and a vertex that holds too many edges for that level is *rich*, and
raises its price. An edge is *ripe* once its holder's price is well above that of its other end. A poor vertex asks for
some ripe edges of rich holders, and each rich vertex hands some of those over. Almost all steps are idle. They are
skipped, but counted.
"""

from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.errors import BrokenGuarantee
from reducer.kernel import borrowing_kernel, kernel

ROUNDS_OF_A_STEP = 3
"""To tell prices and who is rich, to ask, and to hand over."""


class Auction(NamedTuple):
    """What all vertices know in advance."""

    precision: int
    """q, which is at least 4. A vertex asks for or hands over a q-th of its edges at a time."""
    phases: int
    """K, with no degree above 2^K. The rise of a price is halved from each phase to the next."""
    steps_in_a_phase: int
    """The lemma needs q⁴."""

    @classmethod
    def of(cls, precision: int, max_degree: int) -> "Auction":
        return cls(precision, (max_degree - 1).bit_length(), precision**4)

    @property
    def rounds(self) -> int:
        return ROUNDS_OF_A_STEP * self.phases * self.steps_in_a_phase

    def tolerance(self, holders: Array, others: Array) -> Array:
        """Return how far edges may be out of balance, given the degrees of their holders and of their other ends."""
        allowed: Array = (7 * holders + others) // (2 * self.precision) + 3
        return allowed


class Balanced(NamedTuple):
    holders: Array
    """For each edge, the column of `ends` that holds it."""
    prices: Array
    moves: Array
    """How often each edge changed hands."""
    rounds: int


class _Market(NamedTuple):
    """The state of an auction. Prices, offsets and the level are in units of 1/q⁴ of an edge."""

    ends: Array
    offsets: Array
    thresholds: Array
    """An edge is ripe if the difference of its ends' prices passes its offset by more than this."""
    holders: Array
    moves: Array
    allowances: Array
    held: Array
    prices: Array
    is_rich: Array
    used: Array
    """How much of its allowance each vertex has used in this step."""


def balance(ends: Array, offsets: Array, auction: Auction) -> Balanced:
    """Give each edge to one of its ends.

    Let x count the edges that a vertex holds. If the first end u holds uv, then x(u) − x(v) is at most the edge's
    offset plus the tolerance. If v holds it, the same is true with the ends exchanged and the offset negated.
    """
    degrees, unit, precision = np.bincount(ends.ravel()), auction.precision**4, auction.precision
    holders, edges = (offsets < 0).astype(np.int64), np.arange(len(ends))
    market = _Market(
        ends=ends.astype(np.int64),
        offsets=unit * offsets.astype(np.int64),
        thresholds=unit * degrees[ends].sum(axis=1) // (2 * precision),
        holders=holders,
        moves=np.zeros(len(ends), np.int64),
        allowances=-(-degrees // precision),
        held=np.bincount(ends[edges, holders], minlength=len(degrees)),
        prices=np.zeros(len(degrees), np.int64),
        is_rich=np.zeros(len(degrees), np.bool_),
        used=np.zeros(len(degrees), np.int64),
    )
    steps = int(_run_the_auction(market, unit, auction.phases, auction.steps_in_a_phase))
    if steps < 0:
        raise BrokenGuarantee("in balancing, a price has left the range that the vertex's edges allow")
    if market.moves.max(initial=0) > precision:
        raise BrokenGuarantee(f"in balancing, an edge moved {market.moves.max()} times, past {precision}")
    holder, other = ends[edges, holders], ends[edges, 1 - holders]
    excess = market.held[holder] - market.held[other] - (1 - 2 * holders) * offsets
    if (excess > auction.tolerance(degrees[holder], degrees[other])).any():
        raise BrokenGuarantee("balancing has left an edge out of balance by more than its tolerance")
    return Balanced(holders, market.prices, market.moves, ROUNDS_OF_A_STEP * steps)


@kernel
def _run_the_auction(market: _Market, unit: int, phases: int, steps_in_a_phase: int) -> int:
    """Return the number of steps, idle ones included, or −1 as soon as the invariant fails."""
    level = unit << phases
    steps = 0
    for phase in range(phases):
        rise = 1 << (phases - 1 - phase)
        left = steps_in_a_phase
        while left > 0:
            # The next steps are alike until a poor vertex becomes rich or an edge becomes ripe.
            until_one_is_rich = _find_the_rich(market, unit, level - rise, rise, left)
            alike = _trade(market, rise, until_one_is_rich)
            level -= alike * rise
            if not _raise_prices(market, unit, level, alike * rise):
                return -1
            left -= alike
            steps += alike
    return steps


@borrowing_kernel
def _find_the_rich(market: _Market, unit: int, level: int, rise: int, most: int) -> int:
    """Mark who is rich at this level. Return in how many steps, up to `most`, no poor vertex becomes rich."""
    shortfall = most * rise
    for vertex in range(len(market.held)):
        surplus = unit * (market.held[vertex] - market.allowances[vertex]) - market.prices[vertex]
        market.is_rich[vertex] = surplus >= level
        market.used[vertex] = 0
        if surplus < level:
            shortfall = min(shortfall, level - surplus)
    return (shortfall + rise - 1) // rise


@borrowing_kernel
def _trade(market: _Market, rise: int, most: int) -> int:
    """Let each vertex ask for, or hand over, its first edges that qualify.

    Return 1 if anyone asked, and otherwise in how many steps, up to `most`, no edge becomes ripe.
    """
    ends, is_rich, used, allowances = market.ends, market.is_rich, market.used, market.allowances
    room = (most - 1) * rise
    for edge in range(len(ends)):
        side = market.holders[edge]
        holder = ends[edge, side]
        other = ends[edge, 1 - side]
        if not is_rich[holder] or is_rich[other]:
            continue
        gap = market.prices[holder] - market.prices[other] - (1 - 2 * side) * market.offsets[edge]
        room = min(room, max(market.thresholds[edge] - gap, 0))
        if gap > market.thresholds[edge] and used[other] < allowances[other]:
            used[other] += 1
            if used[holder] < allowances[holder]:
                used[holder] += 1
                market.holders[edge] = 1 - side
                market.moves[edge] += 1
                market.held[holder] -= 1
                market.held[other] += 1
    return room // rise + 1


@borrowing_kernel
def _raise_prices(market: _Market, unit: int, level: int, amount: int) -> bool:
    """Raise the prices of the rich, and return whether the lemma's invariant holds at this level."""
    holds = True
    for vertex in range(len(market.held)):
        if market.is_rich[vertex]:
            market.prices[vertex] += amount
        unpaid = unit * market.held[vertex] - market.prices[vertex]
        if unpaid < 0 or unpaid > level + 2 * unit * market.allowances[vertex]:
            holds = False
    return holds
