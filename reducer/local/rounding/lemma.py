"""Round fractional values to 0 and 1, and keep most of their utility minus their cost.

Each node a has a value x(a) and a utility u(a). Each group of nodes has a weight w, and any two of its members
a and b cost w·x(a)·x(b). The result y has u(y) − c(y) ≥ u(x) − 4c(x)/3 in each component.
All arithmetic is in integers.

The method is a simple form of Ghaffari and Kuhn's (FOCS 2021), and of Faour, Ghaffari, Grunau, Kuhn and Rozhoň's
(SODA 2023).

The values have ℓ binary digits, which are cleared one at a time, from the last. For each digit:

1. The nodes that have it agree on turns. Each reads its color as a polynomial of degree κ over a prime q ≥ 16κℓ, and
   tries that polynomial's values in order. It keeps one at which at most 2κ/q of its weight goes to nodes on the same
   value. Such a value exists, as a neighbor is in its way at most 2κ times.
2. Turn by turn, each node rounds up or down, whichever does not lower u − ηc. Only the nodes of one turn can harm each
   other, and that costs at most c/(3ℓ). So it is enough to let η fall from 4/3 to 1 in steps of 1/(3ℓ).

This takes at most ℓ(2q+1) rounds, which is O(log³ Δ) for the oracles. The ledger counts fewer, as a node waits only
for its own neighbors. Every call checks the inequality.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array
from reducer.errors import BrokenGuarantee, ChoiceError
from reducer.graph import Graph
from reducer.local.bfs import spanning_forest
from reducer.local.linial import next_prime

_LARGEST_INTEGER = 2**63 - 1


@dataclass(frozen=True)
class Objective:
    utility: Array
    """For each node."""
    weights: Array
    """For each group."""
    nodes: Array
    groups: Array
    """Node `nodes[i]` is a member of the group `groups[i]`."""

    def with_members(self, chosen: Array) -> "Objective":
        """`chosen` is a mask or a list of positions in `nodes`."""
        return replace(self, nodes=self.nodes[chosen], groups=self.groups[chosen])

    def group_sums(self, values: Array) -> Array:
        return sums(self.groups, values[self.nodes], len(self.weights))

    def pressure(self, values: Array) -> Array:
        """For each node, the weighted sum of the values of those that share a group with it."""
        others = self.group_sums(values)[self.groups] - values[self.nodes]
        return sums(self.nodes, self.weights[self.groups] * others, len(values))

    def components(self) -> Array:
        """Each node's component, numbered from 0. Nodes are joined if they share a group."""
        count = len(self.utility)
        memberships = Graph.from_pairs(count + len(self.weights), np.column_stack([self.nodes, count + self.groups]))
        numbers: Array = np.unique(spanning_forest(memberships).source[:count], return_inverse=True)[1]
        return numbers


class Schedule(NamedTuple):
    """What all nodes know in advance."""

    bits: int
    """ℓ: a value v stands for the fraction v/2^ℓ."""
    degree: int
    """κ: of the polynomials that the nodes' colors stand for."""
    prime: int
    """q: the number of turns."""

    @property
    def most_rounds(self) -> int:
        return self.bits * (2 * self.prime + 1)


def schedule_for(bits: int, colors: int) -> Schedule:
    """The least degree at which each color has a polynomial of its own that is not constant."""
    schedules = (Schedule(bits, degree, next_prime(16 * degree * bits)) for degree in itertools.count(1))
    return next(own for own in schedules if own.prime ** (own.degree + 1) >= colors + own.prime)


def sums(indices: Array, terms: Array, count: int) -> Array:
    """As `np.bincount` with weights, but exact."""
    totals = np.zeros(count, np.int64)
    np.add.at(totals, indices, terms.astype(np.int64, copy=False))
    return totals


def require_fit(number: int) -> None:
    if number > _LARGEST_INTEGER:
        raise ChoiceError("oracles", "on this graph, rounding would need integers of more than 64 bits")


def round_values(objective: Objective, values: Array, colors: Array, schedule: Schedule) -> tuple[Array, int]:
    """A mask of the nodes that are rounded up, and the rounds. Nodes that share a group must differ in color."""
    heaviest = max(objective.pressure(np.ones_like(values)).max(initial=0), objective.utility.max(initial=0))
    require_fit(int(heaviest) * max(4 * schedule.bits << schedule.bits, schedule.prime))

    current, rounds = values.astype(np.int64), 0
    for bit in range(schedule.bits):
        # The lower bits are cleared by now. The nodes that have this one are called odd.
        is_odd = current >> bit & 1 == 1
        turns, attempts = _settle_turns(objective, is_odd, colors, schedule)
        longest_wait = _clear_bit(objective, is_odd, turns, bit, schedule, current)
        rounds += 1 + attempts + longest_wait

    chosen: Array = current > 0
    _require_the_inequality(objective, values, chosen, schedule.bits)
    return chosen, rounds


def _settle_turns(objective: Objective, is_odd: Array, colors: Array, schedule: Schedule) -> tuple[Array, int]:
    """Give the odd nodes turns such that little weight joins nodes of one turn. Also returns the attempts."""
    among_odd = objective.with_members(is_odd[objective.nodes])
    total_weight = among_odd.pressure(is_odd.astype(np.int64))
    turns, is_settled = np.zeros(len(is_odd), np.int64), ~is_odd
    for attempt in range(schedule.prime + 1):
        if is_settled.all():
            return turns, attempt
        trying = np.flatnonzero(~is_settled)
        turns[trying] = _evaluate(colors[trying] + schedule.prime, attempt, schedule)
        conflict = _weight_to_the_same_turn(among_odd, turns, schedule.prime)
        is_settled[trying] = conflict[trying] * schedule.prime <= 2 * schedule.degree * total_weight[trying]
        is_open = among_odd.group_sums(~is_settled) > 0
        among_odd = among_odd.with_members(is_open[among_odd.groups])
    raise BrokenGuarantee("in rounding, a node found no turn")


def _evaluate(numbers: Array, point: int, schedule: Schedule) -> Array:
    """The polynomials whose coefficients are the digits of these numbers."""
    result = np.zeros_like(numbers)
    for exponent in range(schedule.degree + 1):
        numbers, digits = np.divmod(numbers, schedule.prime)
        result = (result + digits * pow(point, exponent, schedule.prime)) % schedule.prime
    return result


def _weight_to_the_same_turn(objective: Objective, turns: Array, prime: int) -> Array:
    keys = objective.groups.astype(np.int64) * prime + turns[objective.nodes]
    _, which, counts = np.unique(keys, return_inverse=True, return_counts=True)
    return sums(objective.nodes, objective.weights[objective.groups] * (counts[which] - 1), len(turns))


def _clear_bit(objective: Objective, is_odd: Array, turns: Array, bit: int, schedule: Schedule, values: Array) -> int:
    """Turn by turn, each odd node adds or subtracts 2^bit, whichever is better at the present values.

    A node waits only for those in its groups that have an earlier turn. Returns the longest such chain.
    """
    # The cost counts by the factor η, which falls from below 4/3 at the first bit to 1 at the last.
    denominator = 3 * schedule.bits
    numerator = denominator + schedule.bits - 1 - bit
    group_sums = objective.group_sums(values)
    group_clocks = np.zeros(len(objective.weights), np.int64)
    pressure, clocks = np.zeros((2, len(values)), np.int64)

    odd = np.flatnonzero(is_odd)
    among_odd = objective.with_members(is_odd[objective.nodes])
    in_turn = zip(_by_turn(turns[odd], schedule), _by_turn(turns[among_odd.nodes], schedule), strict=True)
    for positions, memberships in in_turn:
        if not len(positions):
            continue
        movers = odd[positions]
        nodes = among_odd.nodes[memberships]
        groups = among_odd.groups[memberships]
        np.add.at(pressure, nodes, objective.weights[groups] * (group_sums[groups] - values[nodes]))
        gains = denominator * objective.utility[movers] << schedule.bits >= numerator * pressure[movers]

        before = values[nodes]
        values[movers] += np.where(gains, 1 << bit, -(1 << bit))
        np.add.at(group_sums, groups, values[nodes] - before)

        np.maximum.at(clocks, nodes, group_clocks[groups])
        clocks[movers] += 1
        np.maximum.at(group_clocks, groups, clocks[nodes])
    return int(clocks.max(initial=0))


def _by_turn(turns: Array, schedule: Schedule) -> Iterator[Array]:
    """For each turn, the positions that have it."""
    order = np.argsort(turns.astype(np.min_scalar_type(schedule.prime)), kind="stable")
    ends = np.cumsum(np.bincount(turns, minlength=schedule.prime)).tolist()
    return (order[start:end] for start, end in itertools.pairwise([0, *ends]))


def _require_the_inequality(objective: Objective, values: Array, chosen: Array, bits: int) -> None:
    """u(y) − c(y) ≥ u(x) − 4c(x)/3 in each component, with both sides multiplied by 6·4^ℓ."""
    components = objective.components()
    utility, twice_the_cost = _worth(objective, values.astype(np.int64), components)
    final_utility, twice_the_final_cost = _worth(objective, chosen.astype(np.int64), components)
    if ((6 * final_utility - 3 * twice_the_final_cost) * 4**bits < 6 * utility * 2**bits - 4 * twice_the_cost).any():
        raise BrokenGuarantee("rounding lost more than a third of the cost")


def _worth(objective: Objective, values: Array, components: Array) -> tuple[Array, Array]:
    """Each component's utility and twice its cost, in Python's integers, which cannot overflow."""
    counted = np.flatnonzero(values)
    factors = values[counted].astype(object)
    utility, twice_the_cost = np.zeros((2, components.max(initial=-1) + 1), object)
    np.add.at(utility, components[counted], factors * objective.utility[counted].astype(object))
    np.add.at(twice_the_cost, components[counted], factors * objective.pressure(values)[counted].astype(object))
    return utility, twice_the_cost


def without_clashes(objective: Objective, chosen: Array) -> Array:
    """The chosen nodes that come first in each of their groups. At unit weights, they number u(y) − c(y) or more."""
    among_chosen = objective.with_members(chosen[objective.nodes])
    first = np.full(len(objective.weights), len(chosen))
    np.minimum.at(first, among_chosen.groups, among_chosen.nodes)
    kept = chosen.copy()
    kept[among_chosen.nodes[first[among_chosen.groups] != among_chosen.nodes]] = False
    return np.flatnonzero(kept)
