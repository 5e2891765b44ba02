"""Phase 2 has a solution at power 8, whichever matching and routes it is given."""

import itertools
import random
from typing import Any

import networkx as nx

from verifier.choices import edges_of
from verifier.engines.generate import planted
from verifier.paper.hosts import Built
from verifier.paper.revisions import claim
from verifier.paper.vocabulary import hard_leaves, is_two_ruling, routes_to


def _planted_with_routes(depth: int, trees: int, maximal: bool, seed: int) -> dict[str, Any]:
    instance, rng = planted(3, trees, depth, seed=seed), random.Random(seed)
    forest = [(u, v) for u, v in instance.graph.edges[instance.precoloring == 0].tolist()]
    graph = instance.graph.to_networkx()
    rest = nx.Graph(edges_of(graph, without=forest))
    matching = sorted(nx.maximal_matching(nx.Graph(rng.sample(edges_of(rest), rest.size()))))
    for edge in [] if maximal else list(matching):
        if is_two_ruling(rest, fewer := [other for other in matching if other != edge]):
            matching = fewer
    routes: dict[int, tuple[int, ...]] = {}
    candidates = list(itertools.chain(*routes_to(rest, matching)))
    for route in sorted(rng.sample(candidates, len(candidates)), key=len):
        if len(route) == 1 or routes[route[1]] == route[1:]:
            routes.setdefault(route[0], route)
    choice = {
        "roots": instance.roots.tolist(),
        "forest": forest,
        "matching": matching,
        "routes": sorted(routes.values()),
    }
    return {"graph": graph, "choice": choice}


def roots_are_more_than_8_apart(case: Any) -> bool:
    return all(nx.shortest_path_length(case.graph, *pair) > 8 for pair in itertools.combinations(case.roots, 2))


@claim(
    name="reduction/assignment",
    over=Built(
        "planted cubic graphs of depth 3 and 4, with random maximal matchings and 2-ruling edge sets",
        (
            {"depth": depth, "trees": trees, "maximal": maximal, "seed": seed}
            for depth, trees, maximal, seed in itertools.product((3, 4), (2, 4), (True, False), range(10))
        ),
        _planted_with_routes,
    ),
    assuming=[roots_are_more_than_8_apart],
    is_sample=True,
)
def exists(case: Any) -> bool:
    """With roots more than 8 apart, each hard cluster can win two edges, with either kind of matching."""
    edge_at = {end: tuple(edge) for edge in case.matching for end in edge}
    target = {route[0]: edge_at[route[-1]] for route in case.routes}
    hard = hard_leaves(case.graph, case.roots, case.forest) * 2
    proposals = nx.Graph((half, target[leaf]) for half, tips in enumerate(hard) for leaf in tips)
    return len(nx.bipartite.maximum_matching(proposals, range(len(hard)))) == 2 * len(hard)
