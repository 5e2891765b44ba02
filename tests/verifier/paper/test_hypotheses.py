"""Each counterexample to the paper meets each hypothesis that the paper prints, by networkx alone."""

import itertools
import json
from collections import defaultdict
from types import SimpleNamespace

import networkx as nx
import pytest

from tests.support.helpers import ROOT, can_complete
from verifier.paper.claims import SLIPS

TESTED = []


def counterexample_to(*names):
    TESTED.extend(names)
    return pytest.mark.parametrize("case", names, indirect=True)


@pytest.fixture
def case(request):
    path = ROOT / "counterexamples" / request.param.replace("/", "-") / "counterexample.json"
    record = json.loads(path.read_text())
    graph, choice = nx.Graph(record["edges"]), record.get("choice", {})
    assert len(graph) == record["vertices"] and not record["dropped"]
    return SimpleNamespace(
        **choice,
        graph=graph,
        delta=max(degree for _, degree in graph.degree),
        tree=nx.Graph(choice.get("forest", [])),
        colors={(u, v): color for u, v, color in record.get("coloring", choice.get("coloring", []))},
    )


def is_proper(colors, palette):
    at_ends = {(end, color) for edge, color in colors.items() for end in edge}
    return len(at_ends) == 2 * len(colors) and all(1 <= color <= palette for color in colors.values())


def colors_all_but_the_tree(case, palette):
    outside = {tuple(sorted(edge)) for edge in case.graph.edges if not case.tree.has_edge(*edge)}
    return set(case.colors) == outside and is_proper(case.colors, palette)


def is_subtree(case):
    return nx.is_tree(case.tree) and all(case.graph.has_edge(*edge) for edge in case.tree.edges)


def leaving(colors, vertices):
    """The colors of N_E: the edges with just one end among the vertices."""
    return {color for (u, v), color in colors.items() if (u in vertices) != (v in vertices)}


def is_mis_of_the_eighth_power(graph, roots):
    balls = [set(nx.single_source_shortest_path_length(graph, root, 8)) for root in roots]
    return all(len(ball & set(roots)) == 1 for ball in balls) and set().union(*balls) == set(graph)


def follows_shortest_paths(case):
    in_graph, in_forest = (nx.multi_source_dijkstra_path_length(g, case.roots) for g in (case.graph, case.tree))
    return in_graph == in_forest and case.tree.size() == len(case.graph) - len(case.roots)


@counterexample_to("palette/printed")
def test_theorems_1_2_and_4(case):
    assert case.graph.size() > 0
    assert not can_complete(list(case.graph.edges), {}, 2 * case.delta - 2)


@counterexample_to("star/printed")
def test_lemma_12(case):
    assert case.delta >= 3
    assert is_subtree(case) and case.tree.degree[case.roots[0]] == case.tree.size()
    assert colors_all_but_the_tree(case, 2 * case.delta - 2)
    assert len(leaving(case.colors, case.tree)) >= case.delta
    assert not can_complete(list(case.tree.edges), case.colors, 2 * case.delta - 2)


@counterexample_to("colorful-leaves/large-degree")
def test_the_proof_of_lemma_14(case):
    levels = list(nx.bfs_layers(case.tree, case.roots))
    assert nx.is_regular(case.graph) and case.delta >= 40
    assert is_subtree(case) and case.tree.degree[case.roots[0]] == case.delta
    assert colors_all_but_the_tree(case, 2 * case.delta - 2)
    # The proof has no other level to start from.
    assert [k for k, level in enumerate(levels) if len(leaving(case.colors, level)) >= case.delta] == [3]
    # One vertex, with its parent edge uncolored, never shows Δ colors.
    assert len(levels[2]) == 1


@counterexample_to("expansion/printed")
def test_lemma_16(case):
    assert nx.is_regular(case.graph) and case.radius > 0
    assert is_subtree(case)  # So it is connected, has no even cycle, and is its own BFS tree.
    assert set(nx.ego_graph(case.graph, case.roots[0], case.radius)) <= set(case.tree)
    assert sum(degree == 1 for _, degree in case.tree.degree) < (case.delta - 2) ** case.radius


@counterexample_to("clustering/printed")
def test_lemma_17(case):
    assert is_mis_of_the_eighth_power(case.graph, case.roots)
    assert follows_shortest_paths(case)
    distance = dict(nx.all_pairs_shortest_path_length(case.graph))
    assert any(distance[u][v] > 8 for cluster in nx.connected_components(case.tree) for u in cluster for v in cluster)


@counterexample_to("switch/printed")
def test_lemma_25(case):
    edges, palette = [tuple(edge) for edge in case.moved], 2 * case.delta - 2
    assert nx.is_regular(case.graph)
    assert is_subtree(case) and case.level in map(sorted, nx.bfs_layers(case.tree, case.roots))
    assert colors_all_but_the_tree(case, palette - 1)
    assert len(edges) == 2 and not set(edges[0]) & set(edges[1]) and set(edges) <= set(case.colors)
    assert all(any(end in case.level and case.tree.degree[end] == 1 for end in edge) for edge in edges)
    for pair in itertools.product(range(1, palette + 1), repeat=2):
        assert len(leaving(case.colors | dict(zip(edges, pair, strict=True)), case.level)) < case.delta


@counterexample_to("reduction/printed", "reduction/large-degree")
def test_algorithms_1_3_and_4(case):
    assert case.delta in (4, 40)
    assert is_mis_of_the_eighth_power(case.graph, case.roots)
    assert is_subtree(case) and follows_shortest_paths(case)
    assert colors_all_but_the_tree(case, 2 * case.delta - 3)
    # The one cluster has an even cycle, so it proposes to nothing and switches nothing.
    assert len(case.roots) == 1 and nx.is_path(case.graph, [0, 1, 2, 3, 0])
    shown = {frozenset(leaving(case.colors, [leaf])) for leaf in case.graph[case.roots[0]]}
    assert len(shown) == 1 and 2 * case.delta - 2 - len(*shown) < case.tree.degree[case.roots[0]]


@counterexample_to("rank-degree/ruling")
def test_the_orientation_of_section_4_6(case):
    assert nx.is_regular(case.graph)
    assert is_mis_of_the_eighth_power(case.graph, case.roots)
    paths = nx.multi_source_dijkstra_path(case.graph, case.roots)
    rest = nx.Graph(edge for edge in case.graph.edges if paths[edge[0]][0] != paths[edge[1]][0])
    # Each cluster induces a tree, so it is hard, and these edges are R.
    assert case.graph.size() - rest.size() == len(case.graph) - len(case.roots)

    edge_at = {end: tuple(edge) for edge in case.matching for end in edge}
    hops = nx.multi_source_dijkstra_path_length(rest, edge_at)
    assert nx.is_matching(rest, set(edge_at.values()))
    assert all(min(hops[u], hops[v]) <= 1 for u, v in rest.edges)

    target = {route[0]: edge_at[route[-1]] for route in case.proposal_routes}
    assert len(target) == len(case.proposal_routes)
    assert all(nx.is_path(rest, route) and len(route) - 1 == hops[route[0]] for route in case.proposal_routes)
    assert all(target[vertex] == target[route[0]] for route in case.proposal_routes for vertex in route)

    proposers, members = defaultdict(list), defaultdict(set)
    for leaf, edge in target.items():
        proposers[paths[leaf][0]].append(leaf)
        members[edge].add(paths[leaf][0])
    assert all(len(proposers[root]) >= 4 * case.delta**3 for root in case.roots)
    assert {(len(paths[leaf]), rest.degree[leaf]) for leaf in target} == {(5, case.delta - 1)}
    assert min(len({target[leaf] for leaf in own}) for own in proposers.values()) <= max(map(len, members.values()))


@counterexample_to("shattering/small-degree")
def test_a_hard_cluster_at_small_degree_has_too_few_leaves_for_theorem_4(case):
    assert nx.is_regular(case.graph) and is_mis_of_the_eighth_power(case.graph, case.roots)
    assert follows_shortest_paths(case)
    for cluster in nx.connected_components(case.tree):
        assert nx.is_tree(case.graph.subgraph(cluster)) and len(cluster) < 4 * case.delta**3


def test_every_refuted_statement_of_the_paper_is_tested_here():
    assert sorted(TESTED) == sorted(name for name, slip in SLIPS.items() if slip.flaw)


@pytest.mark.parametrize("case", ["one-edge/at-once"], indirect=True)
def test_one_edge_fails_on_a_coloring_of_phase_one(case):
    spare = 2 * case.delta - 2
    case.tree = nx.Graph(edge for edge in case.graph.edges if tuple(sorted(edge)) not in case.colors)
    assert nx.is_regular(case.graph) and is_proper(case.colors, spare - 1) and follows_shortest_paths(case)
    assert all(nx.shortest_path_length(case.graph, *pair) > 2 for pair in itertools.combinations(case.roots, 2))
    clusters = sorted(nx.connected_components(case.tree), key=min)
    assert all(nx.is_tree(case.graph.subgraph(cluster)) for cluster in clusters)
    for own, others in ([], case.switched_by_others_if_kept), (case.moved, case.switched_by_others_if_switched):
        far_ends = [v for _, v in case.moved + others]
        assert all(len(cluster.intersection(far_ends)) <= 1 for cluster in clusters)
        colors = case.colors | {tuple(edge): spare for edge in own + others}
        assert is_proper(colors, spare) and not can_complete(list(case.tree.subgraph(clusters[0]).edges), colors, spare)
