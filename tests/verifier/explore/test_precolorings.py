"""The domain of precolorings, against plain enumeration, and the two conjectures."""

import itertools
import json
import runpy
from collections import Counter
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from tests.support.helpers import ROOT, SAMPLES, can_complete
from verifier import Graphs, InputError, Precolorings, check, claim, extend, search, sweep
from verifier.checker.certificate import Invalid
from verifier.checker.completeness.symmetries import Symmetries
from verifier.engines.precolorings import listing
from verifier.engines.precolorings.automorphisms import generators_of
from verifier.explore.domains import precoloring_lists
from verifier.explore.domains.bounds import Bounds

MATCHINGS, PRISMS = (ROOT / "examples" / name for name in ("induced_matching.py", "prism.py"))


def classes(precoloring):
    return frozenset(frozenset(e for e in precoloring if precoloring[e] == color) for color in precoloring.values())


def by_hand(graph, colors, edges, distance, maximal, at_a_vertex):
    apart = dict(nx.all_pairs_shortest_path_length(graph))

    def is_spread(own):
        if at_a_vertex is not None and max(Counter(itertools.chain(*own)).values(), default=0) > at_a_vertex:
            return False
        return all(apart[u].get(v, 99) >= distance for e, f in itertools.combinations(own, 2) for u in e for v in f)

    for own in (
        own for size in range(edges + 1) for own in itertools.combinations(graph.edges, size) if is_spread(own)
    ):
        if not maximal or len(own) == edges or not any(is_spread([*own, other]) for other in graph.edges):
            for values in itertools.product(range(colors), repeat=len(own)):
                if len({(end, color) for edge, color in zip(own, values, strict=True) for end in edge}) == 2 * len(own):
                    yield classes(dict(zip(own, values, strict=True)))


@pytest.mark.parametrize(
    ("colors", "edges", "distance", "maximal", "at_a_vertex"),
    [
        (3, 3, 0, False, None),
        (2, 4, 0, False, None),
        (3, 3, 1, False, None),
        (3, 2, 1, True, None),
        (3, 3, 2, True, None),
        (3, 3, 3, False, None),
        (2, 3, 6, True, None),
        (0, 2, 0, False, None),
        (3, 3, 0, False, 2),
        (3, 3, 0, False, 1),
        (3, 2, 1, True, 0),
    ],
)
def test_each_precoloring_comes_once_with_the_right_answer(monkeypatch, colors, edges, distance, maximal, at_a_vertex):
    monkeypatch.setattr(listing, "_EDGES_IN_A_CHUNK", 50)
    domain = Precolorings(colors=colors, edges=edges, distance=distance, maximal=maximal, precolored_degree=at_a_vertex)
    for graph in [nx.path_graph(10), nx.empty_graph(2), *nx.graph_atlas_g()[10:180:19]]:
        cases = list(domain.of(graph))
        assert Counter(classes(case.precoloring) for case in cases) == Counter(
            set(by_hand(graph, colors, edges, distance, maximal, at_a_vertex))
        )
        for case in cases[::7]:
            rest = [edge for edge in graph.edges if edge not in case.precoloring]
            assert case.extendable == can_complete(rest, case.precoloring, colors)


def test_symmetries_leave_one_of_each_orbit(monkeypatch):
    monkeypatch.setattr(precoloring_lists, "_SETS_WORTH_SYMMETRIES", 0)
    cube = nx.cubical_graph()
    every, some = (
        {classes(c.precoloring) for c in Precolorings(colors=3, edges=3, symmetries=s).of(cube)} for s in (False, True)
    )
    images = {
        frozenset(frozenset(tuple(sorted((to[u], to[v]))) for u, v in own) for own in case)
        for to in nx.vf2pp_all_isomorphisms(cube, cube)
        for case in some
    }
    assert images == every and 10 * len(some) < len(every)


@pytest.mark.parametrize(
    ("graph", "most", "elements"),
    [
        (nx.petersen_graph(), 1000, 120),
        (nx.petersen_graph(), 119, 12),
        (nx.frucht_graph(), 1000, 1),
        (nx.hypercube_graph(4), 1000, 384),
        (
            nx.disjoint_union_all([nx.cycle_graph(3), nx.cycle_graph(3), nx.cycle_graph(6), nx.empty_graph(9)]),
            1000,
            864,
        ),
    ],
)
def test_the_symmetries_are_the_whole_group_or_a_stabilizer(graph, most, elements):
    graph = nx.convert_node_labels_to_integers(graph)
    assert len(Symmetries(len(graph), np.array(graph.edges), generators_of(graph, most))) == elements


def test_a_limit_at_each_vertex_binds_the_solvers_and_the_replay():
    """The middle edge is blocked just if all four others are colored."""
    star = nx.Graph([(0, 1), (0, 2), (0, 3), (3, 4), (3, 5)])
    star.add_nodes_from([6, 7])

    def over(at_a_vertex):
        return claim(name="mine", over=Precolorings(colors=4, precolored_degree=at_a_vertex))(extendable)

    assert search(over(1), graphs=[star]).verdict == "holds"
    found = search(over(2), graphs=[star])
    assert found.scope.startswith("found by SAT") and "at most 2 at a vertex" in found.scope
    with pytest.raises(Invalid, match="at one vertex"):
        over(1).domain.records.restore(found.counterexample, Bounds())


def test_parallel_edges_are_alike():
    cases = list(Precolorings(colors=3, edges=2).of(graph := nx.MultiGraph([(0, 1), (0, 1), (1, 2)])))
    assert [sorted(case.precoloring) for case in cases] == [
        [],
        [(0, 1, 0)],
        [(0, 1, 0), (0, 1, 1)],
        [(0, 1, 0), (1, 2, 0)],
        [(1, 2, 0)],
    ]
    assert all(extend(graph, case.precoloring, case.palette).ok and case.host.multiplicity == 2 for case in cases)


def test_the_counts_of_an_independent_program():
    """It left out the matchings of one edge."""

    def has_two_edges(case):
        return len(case.precoloring) > 1

    simple = runpy.run_path(str(MATCHINGS))["simple"]
    counted = claim(over=simple.domain, counting=[has_two_edges])(simple.conclusion)
    result = sweep(counted, max_vertices=7)
    assert result.verdict == "holds" and [result.counts_by_order["has_two_edges"][n] for n in (6, 7)] == [138, 2812]


@pytest.mark.parametrize("path", [MATCHINGS, PRISMS], ids=lambda path: path.stem)
def test_each_conjecture_holds_and_its_control_is_refuted(cli, path):
    rows = {row["claim"]: row for row in cli("sweep --max-vertices 5 --json --out found", path).rows}
    conjectures, control = [row for name, row in rows.items() if "control" not in name], rows["control"]
    assert {(row["verdict"], row["completeness"]) for row in conjectures} == {("holds", "certified")}
    assert control["verdict"] == "refuted"
    assert cli("check found/control/counterexample.json --claims", path).status == 0
    assert check("found/control/certificate.npz").establishes["verdict"] == "blocked"
    assert ">1</text>" in Path("found/control/picture.svg").read_text()
    record = control["counterexample"]
    precoloring = {(u, v): color for u, v, color in record["coloring"]}
    assert extend(record["edges"], precoloring, record["palette"], engine="smt").verdict == "blocked"


@pytest.mark.parametrize(
    ("name", "vertices", "colored"),
    [
        (f"{MATCHINGS}:deep_control", 7, 3),
        (f"{MATCHINGS}:deep_control_on_multigraphs", 5, 2),
        pytest.param(f"{PRISMS}:deep_control", 12, 6, marks=pytest.mark.long),
    ],
    ids=lambda value: str(value).rpartition("/")[2],
)
def test_a_deep_control_fails_on_a_case_that_needs_each_of_its_edges(name, vertices, colored):
    record = sweep(name).counterexample
    assert (record["vertices"], len(record["coloring"])) == (vertices, colored)
    graph = nx.MultiGraph(record["edges"])
    for left_out in [None, *record["coloring"]]:
        precoloring = {(u, v, 0): color for u, v, color in record["coloring"] if [u, v, color] != left_out}
        assert extend(graph, precoloring, record["palette"]).ok == (left_out is not None)


@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({}, None),
        ({"palette": 3}, "not that of the case"),
        ({"coloring": [[0, 2, 1], [1, 4, 2]]}, "too close"),
        ({"coloring": [[0, 2, 1]]}, "not maximal"),
        ({"coloring": [[0, 2, 1], [1, 3, 3]]}, "palette"),
        ({"coloring": [[0, 2, 1], [1, 3, 2]]}, "holds on this case"),
        ({"coloring": [[0, 1, 1]]}, "malformed"),
    ],
)
def test_a_released_counterexample_replays_and_a_forged_one_does_not(write, change, why):
    record = json.loads((SAMPLES / "precoloring-counterexample-1.json").read_text())
    result = check(write("c.json", json.dumps(record | change)), claims=MATCHINGS)
    assert result.ok if why is None else why in result.reason


def test_a_counterexample_on_a_multigraph_replays(cli, write):
    write("mine.py", MATCHINGS.read_text().replace("+ host.multiplicity", "+ 1"))
    row = cli("sweep mine.py:doubled --json --out found").row
    assert len(row["counterexample"]["edges"]) == 6
    assert cli("check found --claims mine.py").status == cli("check found/certificate.npz").status == 0


def extendable(case):
    return case.extendable


def test_two_solvers_find_a_precoloring_past_the_sweep():
    paths = Graphs(trees=True, max_degree=2, max_vertices=4)
    result = search(claim(over=Precolorings(graphs=paths, colors=2, distance=2, maximal=True))(extendable))
    assert (result.verdict, result.counterexample["vertices"]) == ("refuted", 5) and "picked by SAT" in result.scope
    cube = nx.convert_node_labels_to_integers(nx.hypercube_graph(4))
    found = search(claim(over=Precolorings(colors=4, edges=4))(extendable), graphs=[cube])
    assert found.verdict == "refuted" and found.scope.startswith("found by SAT")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"colors": 3}, "give the most `edges`"),
        ({"colors": 3, "edges": 2, "maximal": True}, "not `maximal`"),
        ({"colors": 3, "edges": 2, "graphs": nx.path_graph(3)}, "call `.of"),
        ({"colors": lambda host: None, "edges": 1}, "`colors` is None"),
        ({"colors": 3, "edges": lambda host: host.degree}, "`edges` raised AttributeError"),
        ({"colors": 3, "precolored_degree": -1}, "precolored_degree"),
        ({"colors": 3, "edges": 1, "on": len}, "`on` raised"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(InputError, match=message):
        sweep(claim(over=Precolorings(**options))(extendable))
