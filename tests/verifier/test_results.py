"""Results, as somebody meets them in a notebook."""

import json
import pickle
import re
from dataclasses import fields

import networkx as nx
import pytest

import edgecert
from edgecert import Graphs, Hypergraphs, Precolorings, claim, sweep
from verifier.paper.audit import Finding
from verifier.results import Result, plain

LARGE = nx.random_regular_graph(3, 300, seed=1)
CALLS = {
    "certify": lambda: edgecert.certify(LARGE),
    "extend": lambda: edgecert.extend(LARGE),
    "index": lambda: edgecert.index(LARGE),
    "check": lambda: edgecert.check(edgecert.index(LARGE)),
    "orient": lambda: edgecert.orient(nx.path_graph(300)),
    "locality": lambda: edgecert.locality(nx.petersen_graph(), trials=1),
    "census": lambda: edgecert.census(max_vertices=4, jobs=1),
    "sweep": lambda: sweep("star/printed", jobs=1),
    "prove": lambda: edgecert.prove("enough-leaves/printed"),
}


def undocumented_fields(result_class):
    text = " ".join(own.__doc__ for own in result_class.__mro__ if issubclass(own, Result))
    named = set(re.findall(r"`(\w+)`", text))
    return [field.name for field in fields(result_class) if field.name not in named and field.name[0] != "_"]


@pytest.mark.parametrize("name", CALLS)
def test_a_result_is_short_to_print_and_its_docstring_has_all_its_keys(name):
    result = CALLS[name]()
    assert repr(result).startswith(f"<{type(result).__name__} {result.verdict}: ") and len(repr(result)) < 300
    assert undocumented_fields(type(result)) == []


def test_the_docstring_of_a_finding_has_all_its_keys():
    assert undocumented_fields(Finding) == []


def test_the_short_form_keeps_what_qualifies_the_verdict():
    assert "repeated_edges=1" in repr(edgecert.index([(0, 1), (1, 0), (1, 2)]))
    assert "dropped=['degree_exceeds_rank']" in repr(sweep("hso/printed", drop=["degree_exceeds_rank"], jobs=1))
    assert "up to 4 vertices" in repr(sweep("palette", max_vertices=4, jobs=1))


@pytest.mark.parametrize("graph", [nx.petersen_graph(), nx.complete_graph(4)], ids=["blocked", "extendable"])
def test_vars_holds_the_values_of_the_fields(graph):
    result = edgecert.extend(graph, colors=3)
    public = {name: value for name, value in vars(result).items() if not name.startswith("_")}
    assert plain(public) == result.to_json() == pickle.loads(pickle.dumps(result)).to_json()


def test_a_simulation_does_not_print_every_output():
    assert len(repr(edgecert.simulate(lambda node: node.id, LARGE))) < 100


def test_a_counterexample_is_still_a_dict_and_has_the_graph_on_which_the_claim_failed():
    bipartite = claim(over=Graphs(connected=True), name="bipartite")(lambda graph: nx.is_bipartite(graph))
    case = pickle.loads(pickle.dumps(sweep(bipartite, jobs=1).counterexample))
    assert case == json.loads(json.dumps(case)) == {"vertices": 3, "edges": [[0, 1], [0, 2], [1, 2]]}
    assert type(case.graph) is nx.Graph and nx.utils.graphs_equal(case.graph, nx.complete_graph(3))


def test_its_graph_keeps_isolated_vertices_and_the_users_names():
    given = nx.Graph([("a", "b")])
    given.add_node("c")
    connected = claim(over=Graphs(), name="connected")(lambda graph: nx.is_connected(graph))
    graph = sweep(connected, graphs=[given], jobs=1).counterexample.graph
    assert nx.utils.edges_equal(nx.relabel_nodes(graph, dict(graph.nodes(data="name"))).edges, given.edges)
    assert len(graph) == 3


def test_its_graph_keeps_parallel_edges_each_with_its_own_color():
    @claim(over=Precolorings(graphs=Graphs(connected=True, max_multiplicity=3), colors=3, edges=2))
    def few_are_colored(case):
        return case.graph.size() < 3 or len(case.precoloring) < 2

    graph = sweep(few_are_colored, jobs=1).counterexample.graph
    assert sorted(graph.edges(data="color", default=0)) == [(0, 1, 0), (0, 1, 1), (0, 1, 2)]


def test_its_graph_is_a_question_for_extend():
    case = sweep("star/printed", jobs=1).counterexample
    assert edgecert.extend(case.graph, "color").verdict == "blocked"


def test_a_hypergraph_gives_its_incidence_graph():
    @claim(over=Hypergraphs())
    def has_rank_one(hypergraph):
        return hypergraph.max_rank <= 1

    graph = sweep(has_rank_one, jobs=1).counterexample.graph
    assert set(graph["hyperedge", 0]) == {0, 1} and len(graph) == 3


@pytest.mark.parametrize(("is_blocked", "marked"), [(True, 3), (False, 0)])
def test_the_picture_of_a_precoloring_marks_the_edges_that_block_it(is_blocked, marked):
    @claim(over=Precolorings(colors=2, edges=2), assuming=[lambda case: len(case.precoloring) == 2])
    def never(case):
        return case.extendable == is_blocked

    scene = sweep(never, graphs=[nx.path_graph(6)], jobs=1)._scene()
    assert sum(pen.is_at_fault for _, _, pen in scene.edges) == marked
