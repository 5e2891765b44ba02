"""Our repair of the randomized orientation: what holds for all coins, its premise, and the sizes of components."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from reducer.arrays import Array
from reducer.hypergraph import Hypergraph
from reducer.local.shattering import awards, shatter, shattering_orientation, trimmed
from reducer.quota import Quota, least_shattering_power, quota_of_halves
from verifier.engines.generate import random_proposals
from verifier.explore.domains.hypergraphs import Hypergraphs, SmallHypergraph
from verifier.explore.domains.instances import Instances
from verifier.paper.claims import small_degree
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger

Wants = Sequence[Sequence[int]]
"""For each vertex, the hyperedges that it proposes to, with repeats."""

LEAST_POWERS = {3: 20, 4: 16, 5: 14, 6: 12, 9: 10, 28: 8}
"""From each of these degrees on."""


def quota_in(wants: Wants) -> Quota:
    loads = np.bincount(list(itertools.chain(*wants)))
    return Quota(min(map(len, wants)), int(loads.max()), len(wants))


def copies_with(wants: Wants, coins: Array) -> Hypergraph:
    """One copy for each row of coins. A hyperedge with the coin 0 is held back, and with 2i+1 takes proposal i."""
    (count, m), n = coins.shape, len(wants)
    vertices = np.arange(n).repeat(list(map(len, wants))) + n * np.arange(count)[:, None]
    hyperedges = np.array(list(itertools.chain(*wants))) + m * np.arange(count)[:, None]
    bits = coins.ravel().astype(np.uint64)
    return Hypergraph.from_pins(n * count, vertices.ravel(), hyperedges.ravel(), bits, quota=quota_in(wants))


def keeps_its_reserve(hypergraph: Hypergraph, proposals: Array, quota: Quota, more: int = 0) -> bool:
    """Whether each vertex has √(dρ) of these proposals to hyperedges that the reducer awards to nobody."""
    vertices, hyperedges = hypergraph.pins
    is_free, _ = awards(hypergraph, proposals, quota.reserve)
    left = np.bincount(vertices, proposals * is_free[hyperedges], hypergraph.n)
    return bool(((left - more) ** 2 >= quota.sent * quota.load).all())


def _holds_for_all_coins(wants: Wants, more: int = 0) -> bool:
    loads, quota = np.bincount(list(itertools.chain(*wants))), quota_in(wants)
    coins = np.array(list(itertools.product(*([0, *range(1, 2 * load, 2)] for load in loads))))
    union = copies_with(wants, coins)
    proposals = trimmed(union.pins[0], union.proposals, quota.sent)
    return keeps_its_reserve(union, proposals, quota, more) and is_an_orientation(
        union, shattering_orientation(union)[0]
    )


def is_an_orientation(hypergraph: Hypergraph, outgoing: Array) -> bool:
    vertices, hyperedges = hypergraph.pins
    own_pins = np.count_nonzero(outgoing[vertices] == hyperedges)
    return bool(own_pins == len(np.unique(outgoing)) == hypergraph.n)


def degree_exceeds_rank(hypergraph: SmallHypergraph) -> bool:
    return hypergraph.min_degree > hypergraph.max_rank


@claim(name="shattering/invariant", over=Hypergraphs(), assuming=[degree_exceeds_rank])
def invariant(hypergraph: SmallHypergraph) -> bool:
    """If each vertex sends d proposals and no hyperedge gets more than ρ < d, then whatever the coins, each keeps
    √(dρ) proposals to hyperedges that are not awarded, and these can serve all that wait.
    """
    return _holds_for_all_coins(hypergraph.incident)


def _can_keep_an_award(wants: Wants) -> bool:
    quota = quota_in(wants)
    return quota.load > 1 and quota.reserve < quota.sent


def an_award_can_be_kept(hypergraph: SmallHypergraph) -> bool:
    return _can_keep_an_award(hypergraph.incident)


def _two_halves(columns: Sequence[Sequence[int]]) -> dict[str, Any]:
    return {"wants": [[edge for edge, column in enumerate(columns) for _ in range(column[half])] for half in (0, 1)]}


_COLUMNS = [column for column in itertools.product(range(4), repeat=2) if 0 < sum(column) <= 3]


def sends_more_than_an_edge_gets(case: Any) -> bool:
    return quota_in(case.wants).expansion > 1


@claim(
    name="shattering/multiplicities",
    over=Instances(
        "all proposals of two halves to up to 5 edges, of which none gets more than 3",
        ({"columns": own} for size in range(1, 6) for own in itertools.combinations_with_replacement(_COLUMNS, size)),
        _two_halves,
    ),
    assuming=[sends_more_than_an_edge_gets],
)
def with_multiplicities(case: Any, more: int = 0) -> bool:
    """The same holds where a half sends several proposals to one edge, each of which counts."""
    return _holds_for_all_coins(case.wants, more)


def some_award_can_be_kept(case: Any) -> bool:
    return _can_keep_an_award(case.wants)


def counts_at(degree: int, power: int) -> tuple[int, int]:
    """d and ρ, under the profile `tight` with ruling edges."""
    return degree * (degree - 1) ** (power // 2 - 1) // 2, 2 * (1 + (degree - 2) + (degree - 2) ** 2)


def premise_by_intervals(sent: int, load: int) -> bool | None:
    """Whether λ > 4 and exp(−λ/2) + exp(−λ(ln 2 − h(1/√λ))) ≤ 1/(2eD⁴). None if the intervals overlap."""
    from mpmath import iv

    if sent <= 4 * load:
        return False
    expansion = iv.mpf(sent) / load
    share = 1 / iv.sqrt(expansion)
    entropy = -share * iv.log(share) - (1 - share) * iv.log(1 - share)
    unlucky = iv.exp(-expansion / 2) + iv.exp(-expansion * (iv.log(2) - entropy))
    product = unlucky * 2 * iv.exp(1) * iv.mpf(sent * (load - 1)) ** 4
    return True if product.b <= 1 else False if product.a > 1 else None


@claim(
    name="shattering/powers",
    over=Instances("every Δ from 3 to 300, in interval arithmetic", ({"degree": degree} for degree in range(3, 301))),
)
def powers(case: Any, earlier: int = 0) -> bool:
    """From 8 on, the least power that meets the premise of shattering is 20 at Δ = 3, 16 at Δ = 4, 14 at Δ = 5,
    12 from Δ = 6, 10 from Δ = 9 and 8 from Δ = 28. That is the power that `auto` takes.
    """
    least = LEAST_POWERS[max(start for start in LEAST_POWERS if start <= case.degree + earlier)]
    for power in range(8, least + 1):
        quota = quota_of_halves(case.degree, power, "tight", reach=2, n=1)
        if (quota.sent, quota.load) != counts_at(case.degree, power):
            return False
        if not premise_by_intervals(quota.sent, quota.load) == quota.meets_premise == (power == least):
            return False
    return least_shattering_power(case.degree) == least


def power_changes_nearby(case: Any) -> bool:
    return case.degree in LEAST_POWERS or case.degree + 1 in LEAST_POWERS


def degree_at_least_60(case: Any) -> bool:
    return bool(case.degree >= 60)


@claim(
    name="shattering/large-degree",
    over=Instances("every Δ from 3 to 1,000", ({"degree": degree} for degree in range(3, 1001))),
    assuming=[degree_at_least_60],
)
def at_large_degree(case: Any) -> bool:
    """From Δ = 60, the power 8 gives λ ≥ 100 and (1 + λ/200)¹⁶ ≥ 2D, which imply the premise of shattering."""
    sent, load = counts_at(case.degree, 8)
    return sent >= 100 * load and (200 * load + sent) ** 16 >= 2 * sent * (load - 1) * (200 * load) ** 16


def degree_is_under_100(case: Any) -> bool:
    return bool(case.degree < 100)


def _shattered(expansion: int, halves: int, seed: int) -> dict[str, Any]:
    return {"shattering": shatter(random_proposals(halves, expansion, seed)).summary()}


@claim(
    name="shattering/components",
    over=Instances(
        "random proposals with ρ = 6: of up to 30,000 halves at λ = 12, 14 and 16, and of 1,000 at λ = 128",
        (
            {"expansion": expansion, "halves": halves, "seed": seed}
            for expansion, halves, seed in itertools.product((12, 14, 16, 128), (1_000, 5_000, 30_000), range(3))
            if expansion < 128 or halves == 1_000
        ),
        _shattered,
    ),
    is_sample=True,
)
def components(case: Any) -> bool:
    """From λ = 12 on, no component of waiting halves has more than 2 log₂ N of the N halves.

    That is observed, and not proved. The argued bound is far larger, and needs a λ near 128.
    """
    return bool(case.shattering.largest_component <= 2 * math.log2(case.halves))


def waiting_halves_meet(case: Any) -> bool:
    return bool(case.shattering.largest_component > 1)


_CONTESTED = "edges are contested, and a vertex can keep an award"
STATEMENT = Statement(
    "shattering",
    "Theorems 4 and 35, for our variant",
    invariant,
    [
        small_degree.FORM,
        Form(invariant, "repair", Hard(an_award_can_be_kept, _CONTESTED), ["randomized"]),
        Form(
            with_multiplicities,
            "repair",
            Hard(some_award_can_be_kept, _CONTESTED),
            ["randomized"],
            stronger=[Stronger("each keeps one more", {"more": 1})],
        ),
        Form(
            powers,
            "repair",
            Hard(power_changes_nearby, "the power changes next to it"),
            ["randomized"],
            ["tight"],
            stronger=[Stronger("each power serves from a Δ that is one lower", {"earlier": 1})],
        ),
        Form(at_large_degree, "repair", Hard(degree_is_under_100, "Δ is under 100"), ["randomized"], ["tight"]),
        Form(
            components,
            "repair",
            Hard(waiting_halves_meet, "two waiting halves share an edge"),
            ["randomized"],
            why_no_stronger="the largest component in the sample is under a third of the bound",
        ),
    ],
)
