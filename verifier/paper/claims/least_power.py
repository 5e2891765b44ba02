"""An open question: at Δ = 3, from which power of G does the assignment always have a solution?"""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import networkx as nx

from verifier.choices import Pair, edges_of, maximal_matchings
from verifier.engines.brute_force import has_distinct_representatives
from verifier.explore.claim import Claim
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.instances import Instances
from verifier.paper import faults
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
from verifier.paper.vocabulary import hard_leaves, roots_and_forest, routes_to


def _proposals(graph: nx.Graph, roots: Sequence[int], forest: Sequence[Pair]) -> Iterator[dict[str, Any]]:
    """Only the components of R that hold a proposing leaf matter, so the matching is chosen on those."""
    hard, rest = hard_leaves(graph, roots, forest), nx.Graph(edges_of(graph, without=forest))
    tips = list(itertools.chain(*hard))
    rest = rest.subgraph(itertools.chain(*nx.bfs_layers(rest, tips))).copy()
    for matching in maximal_matchings(edges_of(rest)):
        routes = list(zip(matching, routes_to(rest, matching), strict=True))
        options = [[edge for edge, own in routes if any(route[0] == leaf for route in own)] for leaf in tips]
        for targets in itertools.product(*options):
            yield {
                "roots": roots,
                "forest": forest,
                "hard": hard,
                "matching": matching,
                "proposals": dict(zip(tips, targets, strict=True)),
            }


def roots_forest_matching_and_proposals(graph: nx.Graph) -> Iterator[dict[str, Any]]:
    for choice in roots_and_forest(graph, power=2):
        yield from _proposals(graph, **choice)


def matching_and_proposals(instance: Any) -> Iterator[dict[str, Any]]:
    return _proposals(instance.graph, instance.roots, instance.forest)


def has_a_hard_cluster(case: Any) -> bool:
    return bool(case.hard)


def _is_solvable(case: Any) -> bool:
    return has_distinct_representatives([{case.proposals[leaf] for leaf in tips} for tips in case.hard for _ in "12"])


@claim(
    name="least-power/2",
    locate=faults.hall_violator,
    over=Graphs(connected=True, regular=3, max_vertices=10).choosing(
        roots_forest_matching_and_proposals, "roots, forest, matching and proposals"
    ),
    assuming=[has_a_hard_cluster],
)
def squared(case: Any) -> bool:
    """In a cubic graph with roots from G², every hard cluster can win two edges."""
    return _is_solvable(case)


def _trees_on_a_cycle(trees: list[list[int]], pattern: list[int]) -> dict[str, Any]:
    """Each tree is given by the number of children on each level. `pattern` says whose leaves go round the cycle.

    Leaves that are left over take up the spare degrees of the inner vertices.
    """
    graph = nx.Graph()
    roots = []
    tips = []
    for branching in trees:
        roots.append(len(graph))
        graph.add_node(roots[-1])
        level = roots[-1:]
        for children in branching:
            first = len(graph)
            graph.add_edges_from((parent, first + i) for i, parent in enumerate(sorted(level * children)))
            level = list(range(first, len(graph)))
        tips.append(level)
    forest = edges_of(graph)
    nx.add_cycle(graph, [tips[tree].pop() for tree in pattern])
    spare = [vertex for vertex, degree in graph.degree if degree == 2]
    graph.add_edges_from(zip(spare, 2 * list(itertools.chain(*tips)), strict=True))
    return {"graph": nx.freeze(graph), "roots": roots, "forest": forest}


def _at_power(power: int, description: str, trees: list[list[int]], patterns: list[list[int]]) -> Claim:
    def roots_are_an_mis_of_the_power(case: Any) -> bool:
        return _is_clustering(case.instance, power)

    def conclusion(case: Any) -> bool:
        return _is_solvable(case)

    conclusion.__doc__ = f"In a cubic graph with roots from G{'⁰¹²³⁴⁵⁶'[power]}, every hard cluster can win two edges."
    family = Instances(description, ({"trees": trees, "pattern": pattern} for pattern in patterns), _trees_on_a_cycle)
    over = family.choosing(matching_and_proposals)
    assuming = [has_a_hard_cluster, roots_are_an_mis_of_the_power]
    name = f"least-power/{power}"
    return claim(name=name, over=over, assuming=assuming, is_sample=True, locate=faults.hall_violator)(conclusion)


def _is_clustering(instance: Any, power: int) -> bool:
    """The graph is cubic, the roots are an MIS of its power, and the forest follows shortest paths to them."""
    if not hasattr(instance, "is_clustering"):
        graph, roots = instance.graph, instance.roots
        depth, tree_depth = (nx.multi_source_dijkstra_path_length(g, roots) for g in (graph, nx.Graph(instance.forest)))
        are_apart = all(nx.shortest_path_length(graph, *pair) > power for pair in itertools.combinations(roots, 2))
        is_cubic = all(degree == 3 for _, degree in graph.degree)
        instance.is_clustering = is_cubic and are_apart and depth == tree_depth and max(depth.values()) <= power
    return bool(instance.is_clustering)


_PERIODIC = [list(period) * 3 for period in sorted(set(itertools.permutations([0, 0, 1, 1, 2, 2])))]
_ROUND_A_CYCLE = "whose leaves go round one cycle with period 6"
cubed, fourth = (
    _at_power(power, f"three trees of depth 2 {_ROUND_A_CYCLE}", [[3, 2]] * 3, _PERIODIC) for power in (3, 4)
)
fifth = _at_power(
    5, f"two thin trees and a perfect one, of depth 3, {_ROUND_A_CYCLE}", [[3, 2, 1], [3, 2, 1], [3, 2, 2]], _PERIODIC
)
sixth = _at_power(
    6, "two perfect trees of depth 3 whose leaves alternate round one cycle", [[3, 2, 2]] * 2, [[0, 1] * 12]
)


def every_edge_is_contested(case: Any) -> bool:
    return len({frozenset(case.proposals[leaf] for leaf in tips) for tips in case.hard}) == 1


_TOO_FEW = Slip(
    "Some hard clusters propose to fewer matching edges than two for each of them.",
    "From power 6, a hard cluster has 12 leaves and an edge gets at most 4 proposals, which is Hall's condition.",
    "Nothing: the paper takes power 8, which has room to spare.",
)
_CONTESTED = Hard(every_edge_is_contested, "all clusters propose to the same edges")
STATEMENT = Statement(
    "least-power",
    "not in the paper, whose Algorithm 1 takes G⁸",
    sixth,
    [
        Form(form, "question", _CONTESTED if form is sixth else _TOO_FEW, ["mis"], ["tight"])
        for form in (squared, cubed, fourth, fifth, sixth)
    ],
)
