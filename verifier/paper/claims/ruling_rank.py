"""A whole graph on which Algorithms 3 and 4 can meet a hypergraph with δ ≤ r."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import networkx as nx

from verifier.choices import Pair
from verifier.explore.domains.records import Record
from verifier.paper.hosts import Built, full_tree, graph_of, repeat
from verifier.paper.revisions import claim
from verifier.paper.vocabulary import degree_at_least_three, is_matching, is_two_ruling, max_degree
from verifier.report.case_scene import Fault

Route = Sequence[int]
"""From a proposing leaf to an end of its ruling edge."""


class _Rest:
    """R, built from parts of degree Δ−1, before its vertices are handed out to the trees as leaves."""

    def __init__(self, degree: int) -> None:
        self.degree, self.graph = degree, nx.Graph()
        self.matching: list[Pair] = []
        self.routes: dict[int, Route] = {}

    def _new(self, count: int) -> range:
        fresh = range(len(self.graph), len(self.graph) + count)
        self.graph.add_nodes_from(fresh)
        return fresh

    def _ruling_edge(self) -> range:
        """Returns its neighbors: those of one end, and then those of the other."""
        (u, v), relays = self._new(2), self._new(2 * (self.degree - 2))
        self.matching.append((u, v))
        own = {u: [u], v: [v]} | {r: [r, u if i < self.degree - 2 else v] for i, r in enumerate(relays)}
        self.routes |= own
        self.graph.add_edges_from([(u, v), *(own[relay] for relay in relays)])
        return relays

    def add_funnel(self) -> range:
        """Returns 2(Δ−2)² vertices that are two hops from each of Δ−1 ruling edges, and all propose to the first."""
        far = self._new(2 * (self.degree - 2) ** 2)
        for relays in [self._ruling_edge() for _ in range(self.degree - 1)]:
            for vertex, relay in zip(far, itertools.cycle(relays)):
                self.graph.add_edge(vertex, relay)
                self.routes.setdefault(vertex, [vertex, *self.routes[relay]])
        return far

    def add_filler(self) -> int:
        """A complete bipartite graph with one ruling edge. Returns a vertex through which no proposal passes."""
        relays = self._ruling_edge()
        self.graph.add_edges_from(itertools.product(relays[: self.degree - 2], relays[self.degree - 2 :]))
        return relays[0]


def _funneled(degree: int, trees: int, funnels: int) -> dict[str, Any]:
    """Perfect trees of depth 4. The first one's proposals are funneled to few edges, and the others share funnels."""
    tree = full_tree(degree, 4)
    tips = degree * (degree - 1) ** 3
    rest = _Rest(degree)
    order, far = len(tree) + 1, [rest.add_funnel() for _ in range(funnels)]
    funneled = list(itertools.chain(*far[: -(-4 * degree**3 // len(far[0]))]))
    silent = [rest.add_filler() for _ in range((trees * tips - len(rest.graph)) // (2 * degree - 2))]
    silent = silent[: tips - len(funneled)]
    owner, sizes = dict.fromkeys(funneled + silent, 0), dict.fromkeys(range(1, trees), 0)
    for vertex in sorted(set(rest.graph) - set(owner)):  # To the emptiest tree that has no leaf beside it.
        taken = {owner.get(other) for other in rest.graph[vertex]}
        _, owner[vertex] = min((size, tree) for tree, size in sizes.items() if tree not in taken)
        sizes[owner[vertex]] += 1
    free = [iter(range((tree + 1) * order - tips, (tree + 1) * order)) for tree in range(trees)]
    leaf = {vertex: next(free[owner[vertex]]) for vertex in rest.graph}

    def renamed(rows: Iterable[Sequence[int]]) -> list[list[int]]:
        return [[leaf[vertex] for vertex in row] for row in rows]

    choice = {
        "roots": list(range(0, trees * order, order)),
        "matching": sorted(map(sorted, renamed(rest.matching))),
        "proposal_routes": sorted(renamed(rest.routes[vertex] for vertex in set(rest.routes) - set(silent))),
    }
    return {"graph": graph_of(trees * order, repeat(tree, order, trees), renamed(rest.graph.edges)), "choice": choice}


class _Run:
    """Phase 1 from these roots, and the hypergraph of these proposals."""

    def __init__(self, graph: nx.Graph, roots: list[int], matching: list[Pair], routes: list[Route]) -> None:
        self.depth = dict.fromkeys(roots, 0)
        self.root = {root: root for root in roots}
        self.rest = graph.copy()
        for parent in (queue := list(roots)):
            for child in [vertex for vertex in graph[parent] if vertex not in self.depth]:
                self.depth[child], self.root[child] = self.depth[parent] + 1, self.root[parent]
                self.rest.remove_edge(parent, child)
                queue.append(child)
        edge_at = {end: tuple(edge) for edge in matching for end in edge}
        self.target = {route[0]: edge_at[route[-1]] for route in routes}
        self.reached: dict[int, set[Any]] = defaultdict(set)
        self.members: dict[Any, set[int]] = defaultdict(set)
        for leaf, edge in self.target.items():
            self.reached[self.root[leaf]].add(edge)
            self.members[edge].add(self.root[leaf])


def _run(case: Any) -> _Run:
    if not hasattr(case, "run"):
        case.run = _Run(case.graph, case.roots, case.matching, case.proposal_routes)
    run: _Run = case.run
    return run


def roots_are_an_mis_of_the_eighth_power(case: Any) -> bool:
    depth, root = _run(case).depth, _run(case).root
    are_apart = all(depth[u] + depth[v] >= 8 for u, v in case.graph.edges if root[u] != root[v])
    return are_apart and len(depth) == len(case.graph) and max(depth.values()) <= 8


def every_cluster_is_hard(case: Any) -> bool:
    run = _run(case)
    return bool(nx.is_regular(case.graph)) and all(run.root[u] != run.root[v] for u, v in run.rest.edges)


def edges_are_two_ruling(case: Any) -> bool:
    rest = _run(case).rest
    are_in_rest = all(rest.has_edge(*edge) for edge in case.matching)
    return are_in_rest and is_matching(case.matching) and is_two_ruling(rest, case.matching)


def each_cluster_meets_the_quota_on_one_level(case: Any) -> bool:
    run = _run(case)
    degree = max_degree(case.graph)
    depths = defaultdict(list)
    for leaf in run.target:
        depths[run.root[leaf]].append(run.depth[leaf])
    are_leaves = all(run.rest.degree[leaf] == degree - 1 for leaf in run.target)
    return are_leaves and all(len(depths[r]) >= 4 * degree**3 and len(set(depths[r])) == 1 for r in case.roots)


def proposals_follow_the_scheme(case: Any) -> bool:
    run = _run(case)
    ends = [end for edge in case.matching for end in edge]
    hops = {vertex: number for number, layer in enumerate(nx.bfs_layers(run.rest, ends)) for vertex in layer}
    return len(run.target) == len(case.proposal_routes) and all(
        nx.is_path(run.rest, route)
        and len(route) == hops[route[0]] + 1
        and len({run.target.get(vertex) for vertex in route}) == 1
        for route in case.proposal_routes
    )


def _low_degree_and_high_rank(record: Record) -> Fault:
    roots, matching, routes = (record["choice"][key] for key in ("roots", "matching", "proposal_routes"))
    run = _Run(nx.Graph(record["edges"]), roots, matching, routes)
    poorest = min(roots, key=lambda root: len(run.reached[root]))
    edges = [min(run.reached[poorest]), max(sorted(run.members), key=lambda edge: len(run.members[edge]))]
    shown = [route for route in routes if run.target[route[0]] in edges]
    degree, rank = len(run.reached[poorest]), len(run.members[edges[1]])
    return Fault(
        f"one of just {degree} edges that cluster {roots.index(poorest)} reaches, and one that {rank} clusters reach",
        f"Cluster {roots.index(poorest)} sends {sum(run.root[leaf] == poorest for leaf in run.target):,} proposals to "
        f"{degree} edges, and another edge hears from {rank} clusters. So δ = {degree} and r = {rank}, even before "
        "the clusters are split into halves. In the picture, each leaf bears the number of its cluster.",
        edges=edges,
        part=[*edges, *(route[:2] for route in shown if len(route) > 1)],
        labels={route[0]: str(roots.index(run.root[route[0]])) for route in shown},
    )


@claim(
    name="rank-degree/ruling",
    revision=2,
    over=Built("30 perfect trees of depth 4 at Δ = 7", [{"degree": 7, "trees": 30, "funnels": 30}], _funneled),
    assuming=[
        degree_at_least_three,
        roots_are_an_mis_of_the_eighth_power,
        every_cluster_is_hard,
        edges_are_two_ruling,
        each_cluster_meets_the_quota_on_one_level,
        proposals_follow_the_scheme,
    ],
    locate=_low_degree_and_high_rank,
)
def degree_exceeds_rank(case: Any) -> bool:
    """With a 2-ruling edge set and 4Δ³ proposals from each cluster, the hypergraph of proposals has δ > r."""
    run = _run(case)
    return min(len(run.reached[root]) for root in case.roots) > max(map(len, run.members.values()))
