import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.helpers import assert_proper, can_complete, certify_planted, planted_case, stuck_clique
from verifier import InputError, certify, check, extend
from verifier.engines.generate import random_regular
from verifier.engines.runs import ALGORITHMS
from verifier.engines.stages import stage_colors

REDUCTIONS = ALGORITHMS[:3]


@pytest.mark.parametrize("degree", [3, 4, 5, pytest.param(7, marks=pytest.mark.long)])
def test_planted_clusters_are_blocked_then_repaired_and_sat_agrees(cli, degree):
    cli(f"generate planted --degree {degree} --out g.txt")
    command = "certify g.txt --roots g.roots.txt --precoloring g.precoloring.csv --json"
    ran = cli(command, "--solver", "sat", "--out", "c.npz")
    assert (ran.status, ran.row["verdict"]) == (0, "certified")
    assert [ran.row[key] for key in ("clusters", "hard_clusters", "blocked_clusters", "switches")] == [2, 2, 2, 2]
    stages = ran.row["stages"]
    assert [stage["extendable"] for stage in stages] == [False] + [True] * 5
    assert [stage["solvers"].get("sat") for stage in stages] == ["blocked"] + ["extendable"] * 4 + [None]
    assert ran.row["rounds"].pop("total") == sum(entry["rounds"] for entry in ran.row["ledger"])
    assert cli("check c.npz --graph g.txt").status == 0

    skipped = cli(command, "--skip", "switch", "--solver", "none", "--out", "c.npz", "--coloring", "no.csv")
    assert (skipped.status, skipped.row["verdict"], skipped.row["stages"][-1]["evidence"]) == (
        1,
        "blocked",
        "obstruction",
    )
    assert "no.csv is not written" in skipped.err
    assert cli("check c.npz --json").row["establishes"]["verdict"] == "blocked"


@pytest.mark.parametrize("algorithm", REDUCTIONS)
@pytest.mark.parametrize(("degree", "profile"), [(3, "tight"), (4, "tight"), (5, "tight"), (7, "paper")])
def test_each_reduction_repairs_planted_instances(algorithm, degree, profile):
    result = certify_planted(degree, algorithm=algorithm, profile=profile)
    assert (result.verdict, result.algorithm, result.fallback, result.blocked_clusters) == (
        "certified",
        algorithm,
        None,
        2,
    )
    assert_proper(planted_case(degree)[0], result.coloring, 2 * degree - 2)
    assert certify_planted(degree, algorithm=algorithm, profile=profile, skip="switch").verdict == "blocked"


def test_both_solvers_confirm_the_stages_and_the_orientation():
    result = certify_planted(solver="both")
    assert result.stages[0].solvers == {"sat": "blocked", "smt": "blocked"}
    assert result.orientation.solvers == {"sat": "orientable", "smt": "orientable"}


def test_solvers_out_of_time_say_unknown_and_the_checked_verdict_stands():
    result = certify_planted(solver="sat", timeout=0)
    assert (result.verdict, result.stages[0].solvers) == ("certified", {"sat": "unknown"})


def test_the_paper_profile_names_its_failed_premise_and_falls_back():
    result = certify_planted(5, profile="paper")
    assert (result.verdict, result.algorithm, result.palette) == ("certified", "three-halves", 7)
    assert "4Δ³ = 500" in result.fallback and "320" in result.fallback


def test_a_tree_that_the_proofs_procedure_does_not_cover_is_finished_and_counted():
    """Each tree has a single path from level 4 to level 6, and its quota of leaves on level 13."""
    half = nx.Graph()
    half.add_node(0)
    level = [0]
    for depth in range(13):
        parents = level[:1] if depth in (4, 5) else sorted(level * (3 if depth == 0 else 2))
        level = list(range(len(half), len(half) + len(parents)))
        half.add_edges_from(zip(parents, level, strict=True))
    graph, size, precoloring = nx.disjoint_union(half, half), len(half), {}
    depths = nx.single_source_shortest_path_length(half, 0)
    for color in (1, 2):
        for depth in range(14):
            row = [v for v in half if depths[v] == depth and half.degree[v] <= color]
            for i, vertex in enumerate(row):
                twin = row[(i + 1) % len(row)] if color == 1 else vertex
                precoloring[vertex, twin + size] = color
    graph.add_edges_from(precoloring)
    result = certify(
        graph, algorithm="ruling", profile="paper", roots=[0, size], precoloring=precoloring, solver="none"
    )
    assert (result.verdict, result.fallback, result.hard_clusters, result.uncovered_clusters) == (
        "certified",
        None,
        2,
        2,
    )


@pytest.mark.parametrize("profile", ["tight", "paper"])
@pytest.mark.parametrize("degree", [4, 6, 40])
def test_a_stuck_clique_is_repaired_by_uncoloring_a_cycle(degree, profile):
    graph, precoloring = stuck_clique(degree)
    assert extend(graph, precoloring).verdict == "blocked"
    result = certify(graph, precoloring=precoloring, profile=profile, solver="none")
    assert (result.verdict, result.hard_clusters, result.blocked_clusters) == ("certified", 0, 1)
    assert_proper(graph, result.coloring, 2 * degree - 2)


@pytest.mark.parametrize(
    ("graph", "colors"),
    [
        (nx.empty_graph(0), 0),
        (nx.empty_graph(3), 0),
        (nx.path_graph(2), 1),
        (nx.path_graph(50), 2),
        (nx.Graph([(5, 1), (1, 7), (7, 0), (0, 3), (3, 9), (9, 5)]), 2),
        (nx.disjoint_union(nx.path_graph(4), nx.cycle_graph(7)), 3),
    ],
)
def test_paths_and_cycles_are_colored_optimally(graph, colors):
    result = certify(graph)
    assert (result.verdict, result.theorem_applies, result.colors_used) == ("certified", False, colors)
    assert_proper(graph, result.coloring, colors)


@st.composite
def ordinary_graphs(draw):
    n, seed = draw(st.integers(4, 30)), draw(st.integers(0, 999))
    regular = nx.random_regular_graph(draw(st.integers(3, 5)), 2 * n, seed)
    irregular = nx.gnm_random_graph(n, draw(st.integers(0, 4 * n)), seed)
    return draw(st.sampled_from([regular, irregular, nx.disjoint_union(regular, irregular)]))


@settings(max_examples=500)
@given(
    ordinary_graphs(),
    st.sampled_from(ALGORITHMS),
    st.sampled_from(["tight", "paper"]),
    st.sampled_from([2, 3, 8]),
    st.integers(0, 99),
)
def test_ordinary_graphs(graph, algorithm, profile, power, seed):
    result = certify(graph, algorithm=algorithm, profile=profile, power=power, seed=seed, solver="none")
    if result.verdict == "premise-failed":
        assert power < 8
    else:
        assert result.palette <= max(2 * result.max_degree - 2, 3)
        assert_proper(graph, result.coloring, result.palette)


@settings(max_examples=100)
@given(
    st.integers(3, 4),
    st.sampled_from([2, 4, 6]),
    st.integers(4, 5),
    *[st.integers(0, 2)] * 3,
    st.integers(0, 99),
    st.sampled_from(REDUCTIONS),
)
def test_varied_planted_instances(degree, trees, depth, uneven, chords, removed, seed, algorithm):
    graph, choices = planted_case(
        degree, trees=trees, depth=depth, uneven=uneven, chords=chords, removed=removed, seed=seed
    )
    power = 8 if not chords else 2 * depth - 1
    result = certify(graph, **choices, algorithm=algorithm, seed=seed, power=power, solver="none")
    assert_proper(graph, result.coloring, 2 * degree - 2)
    assert result.blocked_clusters == trees or uneven or chords or removed


def test_stage_verdicts_match_brute_force_where_clusters_are_small():
    seen = set()
    for seed in range(150):
        result = certify(nx.random_regular_graph(3, 14, seed), power=2, seed=seed, solver="none")
        edges = list(map(tuple, result._graph.graph.edges.tolist()))
        for stage in result.stages:
            colors = dict(zip(edges, stage_colors(result._certificate, stage.name, 4).tolist(), strict=True))
            uncolored = [edge for edge in edges if not colors[edge]]
            assert len(uncolored) == stage.uncolored
            assert can_complete(uncolored, colors, 4) == stage.extendable
        seen.add((result.verdict, result.stages[0].extendable))
    assert {("certified", False), ("certified", True), ("premise-failed", True)} <= seen


def test_a_failed_premise_is_undecided_with_a_valid_violator(cli):
    cli("generate hypercube 3 --out cube.txt")
    ran = cli("certify cube.txt --power 2 --out c.npz --json")
    assert (ran.status, ran.row["verdict"], ran.row["orientation"]["solvers"]) == (
        3,
        "premise-failed",
        {"sat": "blocked"},
    )
    assert cli("check c.npz").status == 0


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_the_seed_fixes_the_certificate(tmp_path, algorithm):
    edges = random_regular(3, 3000).edges
    for name, order, seed in (("a", edges, 1), ("b", edges[::-1, ::-1], 1), ("c", edges, 2)):
        certify(order, algorithm=algorithm, seed=seed, solver="none").save(tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes() != (tmp_path / "c").read_bytes()


@pytest.mark.parametrize("profile", ["tight", "paper"])
def test_hubs_next_to_small_vertices(profile):
    for graph in (nx.star_graph(5000), nx.barabasi_albert_graph(3000, 3, seed=1), nx.complete_bipartite_graph(3, 700)):
        result = certify(graph, profile=profile, solver="none")
        assert_proper(graph, result.coloring, result.palette)


def test_names_of_any_type_and_sparse_integers():
    grid = nx.grid_2d_graph(4, 4)
    assert_proper(grid, certify(grid).coloring, 6)
    result = certify(np.array([[10**15, -3], [-3, 7], [7, -3], [7, 7], [-3, 0]]))
    assert (set(result.coloring), result.self_loops, result.repeated_edges) == ({(-3, 0), (-3, 7), (-3, 10**15)}, 1, 1)
    assert {(u, v): color for u, v, color in result.coloring_array().tolist()} == result.coloring
    assert certify(grid).coloring_array().shape == (24, 3)
    assert check(result, nx.star_graph([-3, 0, 7, 10**15])).verdict == "valid"
    assert check(result, nx.star_graph([0, -3, 7, 10**15])).verdict == "invalid"


def test_a_partial_precoloring_is_kept_and_completed():
    graph, choices = planted_case()
    some = dict(list(choices["precoloring"].items())[::3])
    result = certify(graph, roots=choices["roots"], precoloring=some, skip="switch", solver="none")
    assert all(result.coloring[edge] == color for edge, color in some.items())


@pytest.mark.parametrize(
    ("flag", "content", "message"),
    [
        ("--roots", "0\n22\n", "x.txt, line 2: roots 0 and 22 are too close: at distance 4"),
        ("--roots", "0\n", "not maximal"),
        ("--roots", "0\nnobody\n", "x.txt, line 2: the graph has no vertex 'nobody'"),
        ("--precoloring", "u,v,color\n22,68,1\n68,23,1\n", "x.txt, line 3: the precoloring is improper"),
        ("--precoloring", "u,v,color\n22,68,4\n", "x.txt, line 2: edge 22–68 has color 4, but Phase 1 has only"),
        ("--precoloring", "u,v,color\n22,68,0\n", "line 2: edge 22–68 has color 0"),
        ("--precoloring", "u,v,color\n22,68,1\n68,22,2\n", "line 3: edge 68–22 is given both color 1 and color 2"),
        ("--precoloring", "u,v,color\n0,68,1\n", "line 2: the graph has no edge 0–68"),
        ("--roots g.roots.txt --precoloring", "u,v,color\n0,1,1\n", "line 2: edge 0–1 belongs to the tree of root 0"),
        ("--algorithm three-halves --roots", "0\n46\n", "no Phase 1"),
    ],
)
def test_bad_choices_are_refused(cli, write, flag, content, message):
    cli("generate planted --out g.txt")
    write("x.txt", content)
    ran = cli(f"certify g.txt {flag} x.txt")
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


@pytest.mark.parametrize(
    "options",
    [
        {"power": 1},
        {"algorithm": "best"},
        {"solver": "oracle"},
        {"skip": ["all"]},
        {"timeout": -1},
        {"sampling_threshold": 3},
    ],
)
def test_bad_options_are_refused(options):
    with pytest.raises(InputError):
        certify(nx.petersen_graph(), **options)
