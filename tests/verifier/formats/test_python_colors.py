"""Colors and graphs that come from Python, and from other libraries."""

from types import SimpleNamespace

import networkx as nx
import pytest
import rustworkx

from tests.support.helpers import anything
from verifier import Graphs, InputError, certify, check, extend, index, orient, sweep

PETERSEN = nx.petersen_graph()


def test_an_attribute_is_named_by_a_string():
    path = nx.path_graph(4)
    nx.set_edge_attributes(path, {(0, 1): "red", (2, 3): "blue"}, "shade")
    nx.set_edge_attributes(path, {(1, 2): ["red", "teal"]}, "options")
    assert extend(path, "shade", 2).core.precolored == [(0, 1, "red"), (2, 3, "blue")]
    assert extend(path, "shade", lists="options").coloring[1, 2] == "teal"
    assert "no color to 1 of 3" in check("shade", path).reason
    with pytest.raises(InputError, match="no such file, and no edge has an attribute"):
        extend(path, "colour")


@pytest.mark.parametrize("graph", [PETERSEN, nx.relabel_nodes(PETERSEN, "abcdefghij".__getitem__), nx.path_graph(4)])
def test_our_own_colorings_are_taken_back(graph):
    result = index(graph)
    for coloring in (result.coloring, result.coloring_array()):
        assert extend(graph, coloring, result.chromatic_index).coloring == result.coloring
        assert check(coloring).ok and check(coloring, graph, colors=result.chromatic_index).ok


def test_a_multigraphs_coloring_and_core_are_taken_back():
    graph = nx.MultiGraph([(0, 1, "x"), (0, 1, "y"), (1, 2, "z")])
    coloring = index(graph).coloring
    assert check(coloring).ok and check(coloring, graph).ok
    blocked = extend(graph, {(0, 1, "y"): 1}, 3, lists={(1, 2): [1]})
    assert extend(graph, blocked.core.precolored, 3).coloring[0, 1, "y"] == 1


def test_results_keep_the_users_colors():
    result = extend(nx.path_graph(3), {(0, 1): 0}, 2, colors_from=0)
    assert result.coloring == {(0, 1): 0, (1, 2): 1} and result.coloring_array()[:, 2].tolist() == [0, 1]
    result = certify(nx.complete_graph(4), roots=[0], precoloring=[(1, 2, "red")])
    assert result.color_names == ["red"] and set(result.coloring.values()) <= {"red", "new1", "new2", "new3"}


def test_an_iterator_that_is_read_twice_loses_nothing():
    lists = [{"u": 1, "v": 2, "choix": [1]}]
    assert extend(nx.path_graph(3), iter([(0, 1, 1)]), lists=lists, color_column="choix").verdict == "blocked"


def test_classes_in_a_list_count_from_1():
    assert extend(nx.path_graph(4), [[(0, 1, None)], [], [(3, 2, None)]], 3).coloring[2, 3] == 3


def test_rustworkx_and_its_coloring():
    graph = rustworkx.networkx_converter(PETERSEN)
    graph.add_node(None)
    assert (index(graph).chromatic_index, index(graph).vertices) == (4, 11)
    colors = rustworkx.graph_misra_gries_edge_color(graph)
    assert check(colors, graph, colors=4).ok
    first, second = list(graph.incident_edges(0))[:2]
    assert not check(colors | {first: colors[second]}, graph).ok
    del colors[first]
    assert extend(graph, colors, 4).precolored == 14


class LikeSage:
    """Its vertices are pairs, and to iterate over it gives those."""

    def __init__(self, graph):
        self.vertex_iterator, self.is_directed = graph.__iter__, graph.is_directed
        self.edge_iterator = lambda: ((u, v, None) for u, v in graph.edges())
        self.neighbors = graph.neighbors

    def __iter__(self):
        return self.vertex_iterator()


def test_sages_kneser_graph_is_the_petersen_graph():
    kneser = LikeSage(nx.kneser_graph(5, 2))
    assert (index(kneser).chromatic_index, index(kneser).edges, orient(kneser).hyperedges) == (4, 15, 15)
    assert sweep(anything(Graphs()), graphs=kneser).graphs_by_order == {10: 1}
    assert index(LikeSage(nx.MultiGraph([(0, 1), (0, 1)]))).chromatic_index == 2


def test_a_graph_of_an_unknown_library_is_refused():
    unknown = LikeSage(nx.kneser_graph(5, 2))
    del unknown.edge_iterator
    with pytest.raises(InputError, match="not LikeSage"):
        index(unknown)


@pytest.mark.parametrize(("names", "edge"), [(["a", "b", "c"], ("b", "c")), ([2, 1, 0], (1, 2))])
def test_igraphs_vertices_are_its_names_if_those_are_strings(names, edge):
    vertices = type("Vertices", (dict,), {"attributes": lambda self: list(self)})(name=names)
    edges = [SimpleNamespace(source=v, target=v + 1, attributes=lambda v=v: {"color": [2, None][v]}) for v in (0, 1)]
    graph = SimpleNamespace(vs=vertices, es=edges, get_edgelist=list, vcount=lambda: 3, is_directed=lambda: False)
    assert extend(graph, "color", 2).coloring[edge] == 1


def test_multigraph_false_merges():
    doubled = nx.MultiGraph([*nx.cycle_graph(3).edges] * 2)
    assert [index(doubled, multigraph=flag).chromatic_index for flag in (None, True, False)] == [6, 6, 3]
    merged = extend(doubled, {(0, 1): 1}, 3, multigraph=False)
    assert (merged.verdict, merged.repeated_edges, merged.coloring[0, 1]) == ("extendable", 3, 1)
    assert check(merged, doubled, multigraph=False).ok and not check(merged, doubled).ok


def test_a_multigraphs_coloring_answers_to_a_pair_that_is_one_edge():
    coloring = index(nx.MultiGraph([(0, 1), (1, 2), (1, 2)])).coloring
    assert coloring[0, 1] == coloring.get((0, 1)) == coloring[0, 1, 0] and (0, 1) in coloring
    assert len(coloring) == 3 and (1, 2) not in coloring and coloring.get((0, 2)) is None
    with pytest.raises(KeyError, match="2 parallel edges"):
        coloring[1, 2]


def test_opposite_arcs_get_a_warning(caplog):
    assert index(nx.MultiDiGraph([(0, 1), (0, 1)])).edges == 2 and "opposite" not in caplog.text
    assert index(nx.MultiDiGraph([(0, 1), (1, 0)])).edges == 2 and "opposite arcs" in caplog.text
