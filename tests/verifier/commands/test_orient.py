import itertools
import random

import networkx as nx
import numpy as np
import pytest

from reducer.hypergraph import Hypergraph
from solver_models import orientation
from verifier import InputError, InternalError, check, orient


def random_case(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 6)
    demand = rng.choice([1, 1, 2, 3])
    return (
        n,
        [rng.sample(range(n), rng.randint(1, min(n, 3))) for _ in range(rng.randint(n * demand - 1, n * demand + 4))],
        demand,
    )


def meets_halls_condition(n, hyperedges, demand):
    subsets = (set(s) for size in range(1, n + 1) for s in itertools.combinations(range(n), size))
    return all(sum(bool(s.intersection(e)) for e in hyperedges) >= demand * len(s) for s in subsets)


@pytest.mark.long
def test_the_engines_agree_with_brute_force_on_thousands_of_cases():
    negative = 0
    for seed in range(2000):
        n, hyperedges, demand = random_case(seed)
        truth = meets_halls_condition(n, hyperedges, demand)
        negative += not truth
        problem = orientation.Orientation(n, hyperedges, demand)
        assert orientation.solve_sat(problem).orientable == truth
        if n * demand <= 10:  # Z3 has to count through a pigeonhole.
            assert orientation.solve_smt(problem).orientable == truth
        for engine in ("hall", "randomized", "matching", "sat", "smt")[: 5 if seed < 100 and n * demand <= 10 else 3]:
            result = orient(hyperedges, demand, vertices=range(n), engine=engine, seed=seed)
            assert (result.verdict == "orientable") == truth
            if truth:
                assert all(owner in members for owner, members in zip(result.orientation, hyperedges, strict=True))
                assert all(result.orientation.count(vertex) >= demand for vertex in range(n))
            else:
                assert sum(bool(set(result.violator) & set(e)) for e in hyperedges) < demand * len(result.violator)
    assert 400 <= negative <= 1600


@pytest.mark.parametrize("engine", ["hall", "randomized", "matching"])
def test_the_answer_is_right_where_it_is_global(engine):
    path = orient(nx.path_graph(3000).edges, engine=engine)
    assert (path.verdict, len(path.violator), path.degree_exceeds_rank) == ("blocked", 3000, False)
    assert orient([*nx.path_graph(3000).edges, (0,)], engine=engine).verdict == "orientable"


def test_shattering_spoils_no_instance_that_has_nothing_to_spare():
    """The hub wins hyperedges that the others cannot spare."""
    hyperedges = [(0, vertex) for vertex in range(1, 5)] * 4 + [(0,)] * 4
    assert {orient(hyperedges, 4, engine="randomized", seed=seed).verdict for seed in range(200)} == {"orientable"}


def test_the_command(cli, write):
    write("h.hgr", "% a comment\n4 3\n1 2\n2 3\n1 3\n1 2 3\n")
    ran = cli("orient h.hgr --json --out c.npz --orientation o.csv")
    assert (ran.status, ran.row["min_degree"], ran.row["max_rank"], ran.row["degree_exceeds_rank"]) == (0, 3, 3, False)
    header, *rows = (line.split(",") for line in write("x", "").with_name("o.csv").read_text().split())
    assert (
        header == ["hyperedge", "vertex"]
        and [e for e, _ in rows] == list("1234")
        and {v for _, v in rows} == set("123")
    )
    assert cli("check c.npz --graph h.hgr").status == 0
    write("other.hgr", "4 3\n1 2\n2 3\n1 3\n1 2\n")
    assert cli("check c.npz --graph other.hgr").status == 1
    assert cli("orient h.hgr --demand 2").status == 1
    assert check(orient([("a", "b"), ("a", "b")]), [("b", "a"), ("a", "b")]).verdict == "valid"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("2 3\n1 2\n", "line 1: it declares 2 more lines but has 1"),
        ("1 3\n1 2\n2 3\n", "line 3: there are more"),
        ("1 3\n1 4\n", "line 2: a vertex is 4"),
        ("1 3\n1 x\n", "line 2: a vertex must be a whole number"),
        ("1 3 1\n5\n", "line 2: the hyperedge has no vertex"),
        ("1 3 7\n1\n", "line 1: expected"),
        ("1 99999999999\n1\n", "limit"),
        ("", "line 1"),
    ],
)
def test_a_malformed_hypergraph(cli, content, message):
    ran = cli("orient -", stdin=content)
    assert ran.status == 2 and message in ran.err


def test_bad_python_data():
    with pytest.raises(InputError, match="hyperedge 2 is empty"):
        orient([(1,), ()])
    with pytest.raises(InputError, match="demand"):
        orient([(1,)], 0)


def test_a_file_that_cannot_be_written_does_not_cost_the_verdict(cli, write):
    write("triangle.hgr", "3 3\n1 2\n2 3\n1 3\n")
    write("plain", "")
    ran = cli("orient triangle.hgr --orientation plain/rows.csv --json")
    assert ran.status == 2 and "cannot write it" in ran.err and len(ran.rows) == 1


def test_the_matching_agrees_with_networkx_where_hyperedges_are_scarce():
    verdicts = []
    for seed in range(60):
        rng, n, demand = np.random.default_rng(seed), 40, 1 + seed % 3
        hyperedges = rng.integers(n, size=(n * demand + seed % 4, 4))
        copies = [(v, copy) for v in range(n) for copy in range(demand)]
        pins = nx.empty_graph(copies)
        pins.add_edges_from((copy, e) for copy in copies for e in np.flatnonzero((hyperedges == copy[0]).any(axis=1)))
        result = orient(hyperedges, demand, vertices=range(n), engine="matching")
        assert result.ok == (len(nx.bipartite.maximum_matching(pins, copies)) == 2 * len(copies))
        assert result.rounds is None and check(result).ok
        verdicts.append(result.verdict)
    assert min(map(verdicts.count, ("orientable", "blocked"))) > 10


def test_an_array_of_hyperedges_is_read_as_its_rows_are():
    rows = [[-5, 7, 7], [7, 10**12, 2], [2, -5, 2], [2, 2, 2]]
    assert orient(np.array(rows)).to_json() == orient(rows).to_json()
    assert orient(np.array(rows)).orientation == orient(rows).orientation


def test_a_matching_that_leaves_one_vertex_short_is_caught(monkeypatch):
    monkeypatch.setattr("verifier.engines.quick.assignment.assign", lambda *_: (np.array([0, 1, 0]), np.zeros(0, int)))
    with pytest.raises(InternalError, match="vertex 2 has fewer"):
        orient([(0, 1), (1, 2), (0, 2)], engine="matching")


@pytest.mark.parametrize("repeats", [False, True])
def test_sorting_pins_by_counting_gives_the_same_hypergraph(monkeypatch, repeats):
    rng = np.random.default_rng(0)
    rows = np.array([rng.choice(40, 3, replace=repeats) for _ in range(200)])
    pins = 40, rows.ravel(), np.arange(200).repeat(3), np.zeros(200, np.uint64)
    expected = Hypergraph.from_pins(*pins)
    monkeypatch.setattr("reducer.hypergraph._PINS_WORTH_A_KERNEL", 0)
    assert (expected.incidence.m < 600) == repeats
    found = Hypergraph.from_pins(*pins).incidence
    assert np.array_equal(found.edges, expected.incidence.edges)
    assert np.array_equal(found.degrees, expected.incidence.degrees)
