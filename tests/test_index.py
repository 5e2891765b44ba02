import networkx as nx
import pytest

from solver_models.extension import Edge, Extension
from solver_models.running import Deadline
from tests.helpers import assert_proper
from verifier import Graphs, chromatic_index, claim, index, sweep
from verifier.engines import index as index_module
from verifier.engines.vizing import color_by_chains


@pytest.mark.long
def test_the_published_counts_of_class_2_graphs():
    """OEIS A099438."""
    tallies = []
    for order in range(1, 9):

        def class_2(graph, order=order):
            return len(graph) == order and index(graph).verdict == "class-2"

        counting = claim(over=Graphs(connected=True), counting=[class_2])(nx.is_connected)
        tallies.append(sweep(counting, max_vertices=order).counts["class_2"])
    assert tallies == [0, 0, 1, 0, 4, 3, 32, 67]


def test_complete_graphs_from_graph6(cli):
    ran = cli("index - --json --out c.npz", stdin="Bw\nC~\nD~{\nE~~w\n")
    assert (ran.status, [row["chromatic_index"] for row in ran.rows]) == (0, [3, 3, 5, 5])
    assert [cli(f"check c-{number}.npz").status for number in range(1, 5)] == [0] * 4


@pytest.mark.parametrize(
    ("graph", "value", "evidence"),
    [
        (nx.empty_graph(2), 0, "degree"),
        (nx.complete_bipartite_graph(30, 30), 30, "degree"),
        (nx.complete_graph(40), 39, "degree"),
        (nx.lollipop_graph(41, 0), 41, "overfull"),
        (nx.disjoint_union(nx.star_graph(2), nx.cycle_graph(9)), 3, "overfull"),
        (nx.disjoint_union(nx.complete_graph(4), nx.petersen_graph()), 4, "drat"),
    ],
)
def test_the_reason_that_one_color_fewer_fails(graph, value, evidence):
    result = index(graph)
    assert (result.chromatic_index, result.evidence) == (value, evidence)
    assert_proper(graph, result.coloring, value)


def test_the_solver_finds_a_coloring_where_the_chains_give_up(monkeypatch):
    monkeypatch.setattr(index_module, "color_by_chains", lambda *_: None)
    assert chromatic_index(nx.dodecahedral_graph()) == 3


def test_vizing_fans_never_need_luck(monkeypatch):
    monkeypatch.setattr("verifier.engines.vizing._Coloring.color_by_chain", lambda *_: False)
    monkeypatch.setattr("random.Random.choice", None)
    for graph in [nx.complete_graph(n) for n in range(2, 25)] + [
        nx.convert_node_labels_to_integers(nx.paley_graph(29).to_undirected())
    ]:
        palette, edges = max(d for _, d in graph.degree) + 1, list(graph.edges)
        colors = color_by_chains(Extension([Edge(i, *edge, 0) for i, edge in enumerate(edges)], palette), Deadline())
        assert_proper(graph, {edges[i]: color for i, color in colors.items()}, palette)
