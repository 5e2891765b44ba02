"""Hall's theorem, and the radius within which a half finds a Hall graph."""

import itertools
import random
from collections import Counter
from typing import Any

import networkx as nx

from verifier.engines.brute_force import has_distinct_representatives
from verifier.explore.domains.hypergraphs import Hypergraphs, SmallHypergraph
from verifier.explore.domains.instances import Instances
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement


def _least_surplus(hypergraph: SmallHypergraph) -> int:
    sets = (own for size in range(hypergraph.vertices) for own in itertools.combinations(hypergraph.incident, size + 1))
    return min(len(set().union(*own)) - len(own) for own in sets)


@claim(name="hall/printed", over=Hypergraphs(max_hyperedges=5))
def theorem(hypergraph: SmallHypergraph) -> bool:
    """Each vertex can have a hyperedge of its own exactly if every set of vertices meets as many hyperedges."""
    return has_distinct_representatives(hypergraph.incident) == (_least_surplus(hypergraph) >= 0)


def some_set_is_tight(hypergraph: SmallHypergraph) -> bool:
    return _least_surplus(hypergraph) == 0


def _proposals(halves: int, sent: int, load: int, radius: int, seed: int) -> dict[str, Any]:
    """Shuffled proposals, cut into edges. Odd seeds shuffle only a little, so that a half repeats an edge."""
    rng, spread = random.Random(seed), 3 if seed % 2 else halves
    order = sorted(list(range(halves)) * sent, key=lambda half: half + spread * rng.random())
    return {"wants": [[i // load for i, own in enumerate(order) if own == half] for half in range(halves)]}


def sends_more_than_an_edge_gets(case: Any) -> bool:
    loads = Counter(itertools.chain(*case.wants))
    return bool(min(map(len, case.wants)) >= case.sent > case.load >= max(loads.values()))


def radius_is_large_enough(case: Any) -> bool:
    return bool(case.sent**case.radius >= len(case.wants) * case.load**case.radius)


def _pins(case: Any) -> nx.Graph:
    return nx.Graph((half, ("edge", edge)) for half, own in enumerate(case.wants) for edge in own)


def _survives(pins: nx.Graph, half: int, radius: int) -> bool:
    """A half is in a Hall graph of the ball if every maximum matching to the edges inside the ball covers it."""
    ball = {v for v in nx.single_source_shortest_path_length(pins, half, 2 * radius) if isinstance(v, int)}
    inside = [edge for edge in pins if isinstance(edge, tuple) and ball.issuperset(pins[edge])]
    with_it, without = (
        len(nx.bipartite.maximum_matching(nx.Graph(pins.subgraph([*own, *inside])), own))
        for own in (ball, ball - {half})
    )
    return with_it > without


@claim(
    name="hall-radius/repaired",
    over=Instances(
        "random proposals of 6 to 24 halves, with d and ρ from 2 to 6, at radii 1 to 4",
        (
            {"halves": n, "sent": sent, "load": load, "radius": radius, "seed": seed}
            for n, sent, load, radius, seed in itertools.product((6, 12, 24), (3, 4, 6), (2, 3), (1, 2, 3, 4), range(4))
        ),
        _proposals,
    ),
    assuming=[sends_more_than_an_edge_gets, radius_is_large_enough],
    is_sample=True,
)
def radius(case: Any) -> bool:
    """If each of N halves sends d proposals or more, no edge gets more than ρ < d, and (d/ρ)^x ≥ N, then each half
    lies in a Hall graph within distance x.
    """
    pins = _pins(case)
    return all(_survives(pins, half, case.radius) for half in range(len(case.wants)))


def ball_is_not_everything(case: Any) -> bool:
    return len(nx.single_source_shortest_path_length(pins := _pins(case), 0, 2 * case.radius + 1)) < len(pins)


STATEMENT = Statement(
    "hall", "Theorem 13", theorem, [Form(theorem, "paper", Hard(some_set_is_tight, "some set has nothing to spare"))]
)
RADIUS = Statement(
    "hall-radius",
    "not in the paper; it bounds the rounds of the orientation without δ > r",
    radius,
    [Form(radius, "repair", Hard(ball_is_not_everything, "a ball is not the whole hypergraph"))],
)
