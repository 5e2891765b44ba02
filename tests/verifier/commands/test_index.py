from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from pysat.formula import CNF
from pysat.solvers import Solver

from tests.support.helpers import assert_proper
from verifier import Graphs, InternalError, check, chromatic_index, claim, index, sweep
from verifier.engines.extension import catalog
from verifier.engines.extension.finding import Finding
from verifier.engines.extension.methods import chains
from verifier.engines.extension.methods.peeling import peeling
from verifier.engines.extension.methods.solver import solver_with_a_pivot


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
    monkeypatch.setattr(catalog, "FOR_INDEX", [solver_with_a_pivot])
    assert chromatic_index(nx.dodecahedral_graph()) == 3


def test_the_walk_alone_colors_tight_graphs(monkeypatch):
    monkeypatch.setattr(catalog, "FOR_INDEX", [peeling, chains.chains])
    monkeypatch.setattr(chains, "_STEPS_BETWEEN_PAUSES", 5000)
    assert [chromatic_index(nx.complete_graph(n)) for n in range(2, 70)] == [n - 1 + n % 2 for n in range(2, 70)]
    assert [chromatic_index(nx.random_regular_graph(d, 2000, d)) for d in (3, 4, 5, 8)] == [3, 4, 5, 8]
    assert chromatic_index(nx.barabasi_albert_graph(3000, 3, 0)) > 100  # Most vertices then have no row of colors.


def test_an_overfull_set_that_peeling_misses_is_found_by_cuts():
    """Two copies of K₁₁ less a matching, joined at the ends of that."""
    graph = nx.disjoint_union(nx.complete_graph(11), nx.complete_graph(11))
    graph.remove_edges_from([(0, 1), (11, 12)])
    graph.add_edges_from([(0, 11), (1, 12)])
    graph = nx.relabel_nodes(graph, lambda vertex: vertex * 7 % 22)
    assert index(graph, timeout=60).evidence == "overfull"


def test_a_known_index_is_both_of_its_bounds():
    result = index(nx.petersen_graph()).to_json()
    assert result["lower_bound"] == result["upper_bound"] == result["chromatic_index"] == 4


def test_an_unknown_index_has_bounds_and_a_coloring(cli, write):
    graph = nx.complete_graph(20)
    result = index(graph, timeout=0)
    assert (result.verdict, result.chromatic_index, result.lower_bound, result.upper_bound) == ("unknown", None, 19, 20)
    assert_proper(graph, result.coloring, 20)
    write("k20.g6", nx.to_graph6_bytes(graph))
    assert "chromatic index 19 or 20" in cli("index k20.g6 --timeout 0 --coloring best.csv --out c.npz").out
    assert cli("check best.csv --graph k20.g6 --colors 20").status == 0 and not Path("c.npz").exists()


def test_an_unknown_multigraph_keeps_what_was_ruled_out(monkeypatch):
    graph = nx.MultiGraph([(0, 1), (1, 2), (0, 2)] * 4)
    assert (result := index(graph, timeout=0)).lower_bound == 8 and result.upper_bound >= 12
    monkeypatch.setattr(catalog, "FOR_INDEX", [peeling])
    result = index(graph)
    assert (result.verdict, result.lower_bound, result.upper_bound) == ("unknown", 12, 13)
    assert check(result.coloring, graph, colors=13).ok


def test_a_bound_that_the_checker_rejects_is_not_given(monkeypatch):
    def one_too_eager(part, _):
        if part.palette == 4:
            yield Finding("counting", "overfull", {"overfull": np.arange(3)}, explain=None, colors_needed=7)

    monkeypatch.setattr(catalog, "FOR_INDEX", [one_too_eager])
    with pytest.raises(InternalError, match="overfull: 6 colors could cover"):
        index(nx.MultiGraph([(0, 1), (1, 2), (0, 2)] * 2))

    def with_one_slip(tables, order, ends, colors, *_):
        colors[:] = [1, 2, 2]
        return True

    monkeypatch.setattr("verifier.engines.extension.methods.fans.color_by_fans", with_one_slip)
    with pytest.raises(InternalError, match="both have color 2"):
        index(nx.cycle_graph(3), timeout=0)


@pytest.mark.parametrize(
    ("graph", "palette", "is_refuted"),
    [
        (nx.petersen_graph(), 3, True),
        (nx.complete_graph(4), 3, False),
        (nx.MultiGraph([(0, 1), (1, 2), (0, 2)] * 2), 5, True),
    ],
)
def test_export_writes_the_formula_that_decides(graph, palette, is_refuted, tmp_path):
    index(graph, export=tmp_path)
    assert len((tmp_path / "variables.csv").read_text().splitlines()) == 1 + palette * graph.size()
    with Solver(bootstrap_with=CNF(from_file=str(tmp_path / "formula.cnf"))) as solver:
        assert solver.solve() != is_refuted == (tmp_path / "proof.lrat").exists()
