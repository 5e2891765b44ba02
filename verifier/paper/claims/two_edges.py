"""Orientations exist where degree exceeds rank."""

import itertools
import random
from typing import Any

import networkx as nx

from verifier.engines.brute_force import has_distinct_representatives
from verifier.explore.domains.hypergraphs import Hypergraphs, SmallHypergraph
from verifier.explore.domains.instances import Instances
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement, Stronger


def degree_exceeds_rank(hypergraph: SmallHypergraph, shortfall: int = 0) -> bool:
    return hypergraph.min_degree + shortfall > hypergraph.max_rank


def half_the_degree_exceeds_rank(hypergraph: SmallHypergraph, shortfall: int = 0) -> bool:
    return hypergraph.min_degree // 2 + shortfall > hypergraph.max_rank


def rank_exceeds_one(hypergraph: SmallHypergraph) -> bool:
    return hypergraph.max_rank > 1


@claim(name="hso/printed", over=Hypergraphs(), assuming=[degree_exceeds_rank], counting=[rank_exceeds_one])
def solvable(hypergraph: SmallHypergraph) -> bool:
    """A hypergraph with δ > r has a sinkless orientation."""
    return has_distinct_representatives(hypergraph.incident)


@claim(
    name="two-edges/printed",
    over=Hypergraphs(max_vertices=3, max_hyperedges=12),
    assuming=[half_the_degree_exceeds_rank],
    counting=[rank_exceeds_one],
)
def printed(hypergraph: SmallHypergraph) -> bool:
    """If half the minimum degree still exceeds the rank, every vertex can have two outgoing hyperedges."""
    return has_distinct_representatives(2 * hypergraph.incident)


def _tight_hypergraph(vertices: int, rank: int, degree: int, seed: int) -> dict[str, Any]:
    """Each of `degree` random partitions of the vertices gives hyperedges of size `rank`, as few as can be."""
    rng, hyperedges = random.Random(seed), list[tuple[int, ...]]()
    for _ in range(degree):
        order = rng.sample(range(vertices), vertices)
        hyperedges += [tuple(sorted(order[start : start + rank])) for start in range(0, vertices, rank)]
    return {"hypergraph": SmallHypergraph(vertices, hyperedges)}


def _around_the_threshold(description: str, halves: int) -> Instances:
    shapes = itertools.product((12, 60, 120), (2, 3, 4, 6), (-1, 1, 2), range(8))
    rows = ({"vertices": n, "rank": r, "degree": halves * (r + more), "seed": seed} for n, r, more, seed in shapes)
    return Instances(
        f"random regular hypergraphs of rank 2 to 6 on 12 to 120 vertices, {description}", rows, _tight_hypergraph
    )


def _each_vertex_gets(count: int, hypergraph: SmallHypergraph) -> bool:
    takers = list(itertools.product(range(hypergraph.vertices), range(count)))
    pins = nx.Graph(
        ((v, copy), i) for i, members in enumerate(hypergraph.hyperedges) for v in members for copy in range(count)
    )
    return len(nx.bipartite.maximum_matching(pins, takers)) == 2 * len(takers)


def degree_is_above_rank(case: Any, shortfall: int = 0) -> bool:
    return degree_exceeds_rank(case.hypergraph, shortfall)


def half_the_degree_is_above_rank(case: Any, shortfall: int = 0) -> bool:
    return half_the_degree_exceeds_rank(case.hypergraph, shortfall)


@claim(
    name="hso/built", over=_around_the_threshold("with δ near r", 1), assuming=[degree_is_above_rank], is_sample=True
)
def solvable_when_large(case: Any) -> bool:
    """A larger hypergraph with δ > r has a sinkless orientation."""
    return _each_vertex_gets(1, case.hypergraph)


@claim(
    name="two-edges/built",
    over=_around_the_threshold("with δ near 2r", 2),
    assuming=[half_the_degree_is_above_rank],
    is_sample=True,
)
def two_when_large(case: Any) -> bool:
    """In a larger hypergraph too, δ/2 > r gives every vertex two outgoing hyperedges."""
    return _each_vertex_gets(2, case.hypergraph)


def _least_degree_for(halves: int) -> Hard:
    def degree_is_just_enough(case: Any) -> bool:
        hypergraph = getattr(case, "hypergraph", case)
        return bool(2 < hypergraph.min_degree // halves == hypergraph.max_rank + 1)

    return Hard(degree_is_just_enough, "r > 1, and δ is as small as is allowed")


_HALF_IS_LOWER = [Stronger("from δ/2 = r−1 on, as δ/2 = r is enough", {"shortfall": 2})]
_IS_LOWER = [Stronger("from δ = r−1 on, as δ = r is enough", {"shortfall": 2})]
STATEMENT = Statement(
    "two-edges",
    "Lemma 23",
    printed,
    [
        Form(form, "paper", _least_degree_for(2), profiles=["paper"], stronger=_HALF_IS_LOWER)
        for form in (printed, two_when_large)
    ],
)
HSO = Statement(
    "hso",
    "Theorem 34, which the paper cites",
    solvable,
    [
        Form(
            solvable, "paper", _least_degree_for(1), profiles=["paper"], stronger=_IS_LOWER, deep=[{"max_vertices": 5}]
        ),
        Form(solvable_when_large, "paper", _least_degree_for(1), profiles=["paper"], stronger=_IS_LOWER),
    ],
)
