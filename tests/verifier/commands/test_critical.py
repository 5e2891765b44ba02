"""The census of critical graphs, and cyclic connectivity."""

import itertools
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from verifier import Graphs, InputError, InternalError, census
from verifier.checker import batches
from verifier.checker.certificate import Invalid
from verifier.engines.quick import coloring


def chromatic_index_by_force(edges):
    return next(palette for palette in itertools.count() if is_colorable(edges, palette, []))


def is_colorable(edges, palette, colors):
    if len(colors) == len(edges):
        return True
    taken = {color for edge, color in zip(edges, colors, strict=False) if set(edge) & set(edges[len(colors)])}
    choices = range(min(max(colors, default=-1) + 2, palette))
    return any(is_colorable(edges, palette, [*colors, color]) for color in choices if color not in taken)


@pytest.mark.parametrize(("domain", "most"), [(Graphs(), 6), (Graphs(connected=True, max_multiplicity=3), 4)])
def test_critical_graphs_agree_with_brute_force(domain, most):
    critical, not_overfull = Counter(), Counter()
    for graph in itertools.takewhile(lambda graph: len(graph) <= most, domain):
        edges, degrees = list(graph.edges()), [degree for _, degree in graph.degree]
        index = chromatic_index_by_force(edges)
        rests = (edges[:gone] + edges[gone + 1 :] for gone in range(len(edges)))
        if index > max(degrees) and min(degrees) and all(is_colorable(rest, index - 1, []) for rest in rests):
            critical[len(graph)] += 1
            not_overfull[len(graph)] += len(edges) <= max(degrees) * (len(graph) // 2)
    result = census(domain, max_vertices=most, critical=True, jobs=1)
    assert +Counter(result.critical_by_order) == critical and critical.total() >= 4
    assert +Counter(result.not_overfull_by_order) == +not_overfull
    assert result.class_2_by_order == census(domain, max_vertices=most, jobs=1).class_2_by_order


def test_the_published_critical_graphs_that_are_not_overfull(cli):
    command = "census --max-degree 3 --biconnected --critical --max-vertices 13 --found c.g6 --journal j.db --json"
    (row,) = cli(command).rows
    assert +Counter(row["not_overfull_by_order"]) == {"9": 1, "11": 2, "13": 14}
    assert len(Path("c.g6").read_text().split()) == sum(row["critical_by_order"].values())
    assert cli(command).rows == [row]
    assert cli(command.replace(" --critical", "")).status == 2
    assert cli("census --max-vertices 4 --json").rows[0]["critical_by_order"] is None


def test_a_deleted_edge_with_a_spoiled_coloring_gives_no_census(monkeypatch):
    honest = coloring._color_each

    def with_one_color_more(*arguments):
        _, order, sizes, *_ = arguments
        is_of_the_triangle = order == 3 and sizes.tolist() == [2, 2, 2]
        is_solved = honest(*arguments)
        arguments[-1][-1:] += 2 * is_of_the_triangle
        return is_solved

    monkeypatch.setattr(coloring, "_color_each", with_one_color_more)
    assert census(max_vertices=3, jobs=1).ok
    with pytest.raises(InternalError, match="no color of its palette"):
        census(max_vertices=3, critical=True, jobs=1)


def test_the_checker_makes_the_deletions_and_the_count_for_itself():
    sizes, path = np.array([3]), np.array([(0, 1), (1, 2), (2, 3)])
    batches.check_deletions(4, sizes, path, np.array([False, True, False]), np.array([1, 1]))
    with pytest.raises(Invalid, match="repeats"):
        batches.check_deletions(4, sizes, path, np.array([True, False, False]), np.array([1, 1]))
    with pytest.raises(Invalid, match="not overfull"):
        batches.check_overfull(5, np.array([4]), np.array([(0, 1), (1, 2), (2, 3), (3, 4)]))


def least_cyclic_cut(graph):
    def has_a_cycle(vertices):
        return not nx.is_forest(graph.subgraph(vertices))

    sides = (set(side) for size in range(2, len(graph) // 2 + 1) for side in itertools.combinations(graph, size))
    cuts = (nx.cut_size(graph, side) for side in sides if has_a_cycle(side) and has_a_cycle(set(graph) - side))
    return min(cuts, default=99)


@pytest.mark.parametrize(
    "domain",
    [{"max_vertices": 6}, {"regular": 3, "max_vertices": 10}, {"max_multiplicity": 2, "max_vertices": 4}],
)
def test_cyclic_connectivity_agrees_with_its_definition(domain):
    graphs = list(Graphs(**domain))
    cuts = list(map(least_cyclic_cut, graphs))
    for least in range(1, 7):
        wanted = sorted(list(graph.edges) for graph, cut in zip(graphs, cuts, strict=True) if cut >= least)
        assert sorted(list(graph.edges) for graph in Graphs(**domain, cyclic_connectivity=least)) == wanted
    assert len(set(cuts)) >= 5


def test_cyclic_connectivity_of_a_users_graphs_with_many_cycles():
    ladder, torus = nx.circular_ladder_graph(70), nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 9, True))
    counts = [census(graphs=[ladder, torus], cyclic_connectivity=least, jobs=1).skipped for least in (4, 5)]
    assert counts == [0, 1]
    with pytest.raises(InputError, match="cyclic connectivity"):
        census(cyclic_connectivity=0)


def test_the_smallest_snarks():
    """OEIS A130315."""
    result = census(degree=3, girth=5, cyclic_connectivity=4, max_vertices=18, jobs=1)
    assert +Counter(result.class_2_by_order) == {10: 1, 18: 2} and result.completeness == "trusted"
