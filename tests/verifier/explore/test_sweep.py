import itertools
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from reducer.phases import assign, cluster, switch
from tests.support.helpers import anything, can_complete
from verifier import Graphs, Hypergraphs, InputError, Patches, certify, choices, claim, sweep
from verifier.engines.generate import random_regular
from verifier.engines.runs import ALGORITHMS
from verifier.explore.domains import nauty
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.patch import all_patches
from verifier.paper.reducer_runs import run_batch


@pytest.mark.parametrize(
    ("domain", "first", "step", "counts"),
    [
        (Graphs(connected=True), 1, 1, [1, 1, 2, 6, 21, 112, 853, 11117, 261080]),
        (Graphs(connected=True, regular=3), 4, 2, [1, 2, 5, 19, 85, 509, 4060]),
        (Graphs(connected=True, regular=4), 5, 1, [1, 1, 2, 6, 16, 59, 265, 1544]),
        (Graphs(connected=True, regular=5), 6, 2, [1, 3, 60]),
        (Graphs(trees=True), 1, 1, [1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301, 3159]),
        (Graphs(), 1, 1, [1, 2, 4, 11, 34, 156, 1044]),
        (Graphs(connected=True, regular=True), 1, 1, [1, 1, 1, 2, 2, 5, 4, 17]),
    ],
)
def test_enumeration_matches_the_published_counts(domain, first, step, counts):
    """OEIS A001349, A002851, A006820, A006821, A000055, A000088 and A005177."""
    by_order = dict(zip(itertools.count(first, step), counts, strict=False))
    assert sweep(anything(domain), max_vertices=max(by_order)).graphs_by_order == by_order


@pytest.mark.parametrize(
    "options",
    [
        {"connected": True},
        {"regular": True},
        {"min_degree": 2, "max_degree": 3},
        {"connected": True, "max_degree": 1},
        {"connected": True, "regular": 2},
    ],
)
def test_the_atlas_serves_without_nauty(monkeypatch, options):
    with_nauty = sweep(anything(Graphs(**options)), max_vertices=7).graphs_by_order
    monkeypatch.setenv("EDGECERT_GENG", "none")
    assert sweep(anything(Graphs(**options))).graphs_by_order == with_nauty
    with pytest.raises(InputError, match="nauty"):
        sweep(anything(Graphs(**options)), max_vertices=8)


def test_patches_are_all_colorings_up_to_renaming():
    shape, colors = nx.path_graph(3), range(1, 5)
    options = [[set(c) for size in range(room + 1) for c in itertools.combinations(colors, size)] for room in (2, 1, 2)]

    def canonical(at):
        return tuple(sorted(tuple(color in own for own in at) for color in colors))

    (batch,) = all_patches(shape, 3)
    assert sorted(canonical(patch.colors) for patch in map(batch.__getitem__, range(len(batch)))) == sorted(
        set(map(canonical, itertools.product(*options)))
    )


def test_brute_force_and_hosts_on_patches():
    answers = set()
    for shape, degree in ((nx.star_graph(3), 3), (nx.cycle_graph(3), 3), (nx.path_graph(2), 4), (nx.path_graph(2), 5)):
        for batch in all_patches(shape, degree):
            for patch in map(batch.__getitem__, range(len(batch))):
                graph, colors = patch.host()
                colored = {
                    tuple(edge): color
                    for edge, color in zip(graph.edges.tolist(), colors.tolist(), strict=True)
                    if color
                }
                assert (
                    graph.max_degree == degree
                    and graph.find_clash(colors) is None
                    and len(colored) == graph.m - shape.size()
                )
                assert not patch.batch.full[0] or (graph.degrees == degree).all()
                assert patch.extendable == can_complete(list(shape.edges), colored, patch.palette)
                answers.add(patch.extendable)
    assert answers == {True, False}


def test_hypergraphs_are_all_classes():
    subsets = [s for size in (1, 2, 3) for s in itertools.combinations(range(3), size)]
    classes = {
        min(tuple(sorted(tuple(sorted(p[v] for v in e)) for e in edges)) for p in itertools.permutations(range(3)))
        for size in (1, 2, 3, 4)
        for edges in itertools.product(subsets, repeat=size)
    }
    assert sweep(anything(Hypergraphs(max_vertices=3, max_hyperedges=4))).graphs_by_order[3] == len(classes)


def test_choices_are_complete():
    edges = choices.edges_of(nx.petersen_graph())
    every = list(choices.matchings(edges))
    assert len(every) == 332
    assert sorted(choices.maximal_matchings(edges)) == sorted(
        m for m in every if nx.is_maximal_matching(nx.petersen_graph(), set(m))
    )
    assert len(list(choices.subtrees(nx.complete_graph(4)))) == 16 + 12 + 6
    assert len(list(choices.edge_colorings(choices.edges_of(nx.cycle_graph(5)), 3))) == 30 // 6
    assert len(list(choices.bfs_forests(nx.cubical_graph(), [0]))) == 2**3 * 3
    assert sorted(choices.ruling_sets(nx.cycle_graph(9), 2)) == sorted(
        map(sorted, nx.find_cliques(nx.complement(nx.power(nx.cycle_graph(9), 2))))
    )


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize(("profile", "power"), [("tight", 8), ("tight", 2), ("paper", 8)])
def test_every_algorithm_passes_all_connected_graphs_up_to_8_vertices(algorithm, profile, power):
    result = sweep("reduction", max_vertices=8, algorithm=algorithm, profile=profile, power=power, jobs=1)
    assert (result.verdict, result.cases) == ("holds", 12_113) and result.applicable > 12_000


def test_cubic_graphs_at_power_2_reach_the_switch():
    result = sweep("reduction", degree=3, max_vertices=14, power=2)
    assert result.verdict == "holds" and result.applicable < result.cases
    assert min(result.counts[f"with_{what}"] for what in ("hard_clusters", "blocked_clusters", "switches")) > 10


@pytest.mark.parametrize("algorithm", ALGORITHMS[:3])
def test_a_graph_in_a_batch_runs_as_it_does_alone(algorithm):
    graphs = [random_regular(3, 40, seed) for seed in range(60)]
    outcomes = run_batch(GraphBatch.of(graphs, 40), 2, algorithm, "tight", 5)
    alone = [certify(graph.edges, algorithm=algorithm, power=2, seed=5, solver="none") for graph in graphs]
    expected = [(r.verdict == "certified", r.hard_clusters > 0, r.blocked_clusters > 0, r.switches > 0) for r in alone]
    assert list(zip(outcomes.certified, outcomes.hard, outcomes.blocked, outcomes.switched, strict=True)) == expected


def _switch_to_a_used_color(result):
    return replace(result, colors=np.where(result.colors == 4, np.int32(3), result.colors))


def _both_halves_take_one_edge(assignment):
    return replace(assignment, moved=assignment.moved[:, [0, 0]])


def _relay_serves_two_edges(routes):
    """Each vertex off the matching keeps its first hop, but proposes to the last matching edge of its graph."""
    nearest = routes.nearest.copy()
    for vertex in np.flatnonzero(routes.first_hop != routes.nearest):
        nearest[vertex] = routes.nearest[vertex - vertex % 2 : vertex + 2].max()
    return replace(routes, nearest=nearest)


@pytest.mark.parametrize(
    ("module", "name", "bug", "algorithm"),
    [
        (switch, "edges_to_switch", lambda edges: edges[:0], "mis"),
        (switch, "switch", _switch_to_a_used_color, "mis"),
        (assign, "move", _both_halves_take_one_edge, "mis"),
        (cluster, "classify", lambda hardness: replace(hardness, reopened=hardness.reopened[:0]), "mis"),
        (assign, "route", _relay_serves_two_edges, "ruling"),
    ],
)
@pytest.mark.parametrize(
    "bounds", [{"claim": "reduction", "degree": 3, "max_vertices": 12, "power": 2}, {"claim": "reduction/planted"}]
)
def test_sweeps_catch_planted_bugs(monkeypatch, module, name, bug, algorithm, bounds):
    original = getattr(module, name)
    monkeypatch.setattr(module, name, lambda *arguments: bug(original(*arguments)))
    assert sweep(**bounds, algorithm=algorithm, jobs=1).verdict == "refuted"


def test_no_applicable_case_is_vacuous(cli):
    ran = cli("sweep reduction palette/repaired --max-vertices 3 --json")
    assert (ran.status, [(row["verdict"], row["cases"], row["applicable"]) for row in ran.rows]) == (
        3,
        [("vacuous", 4, 0)] * 2,
    )
    assert cli("sweep reduction palette/printed --max-vertices 3").status == 1


def test_a_sweep_that_never_switches_says_so(cli):
    assert "says nothing about it" in cli("sweep reduction --max-vertices 5").out


@pytest.mark.parametrize(
    "script",
    [
        "exit 0",
        "exit 1",
        "echo @; kill -9 $$",
        "echo nonsense; echo '>Z 1 graphs' >&2",
        "echo @; echo '>Z 2 graphs' >&2",
    ],
)
def test_a_generator_that_fails_is_an_error(cli, write, monkeypatch, script):
    fake = write("geng", f"#!/bin/sh\n{script}\n")
    fake.chmod(0o755)
    monkeypatch.setenv("EDGECERT_GENG", str(fake))
    ran = cli("sweep palette --max-vertices 1")
    assert (ran.status, ran.out) == (4, "") and "the generator" in ran.err


def test_graphs_from_a_pipe_or_a_file(cli, write):
    ran = cli("sweep reduction --graphs - --json", stdin=">>graph6<<C~\nIheA@GUAo\n:Fa@x^\nD~{\n")
    assert (ran.status, ran.row["graphs_by_order"]) == (0, {"4": 1, "5": 1, "7": 1, "10": 1})
    ran = cli("sweep reduction --degree 3 --graphs - --json", stdin="C~\nD~{\nD~{\n")
    assert (ran.row["cases"], ran.row["skipped"]) == (1, 2)
    assert cli("sweep reduction --graphs -", stdin="").status == 2
    assert "line 3" in cli("sweep reduction --graphs -", stdin="C~\nC~\nC").err
    write("named.csv", "source,target\n=a,b\nb,c\nc,=a\n")
    ran = cli("sweep palette/printed --graphs named.csv --out found")
    assert ran.status == 1 and "=a–b" in ran.out
    assert cli("check found --graph named.csv").status == 0


@pytest.mark.parametrize("jobs", ["--jobs 1", "--jobs 2 --timeout 100"])
@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("return 1 // (len(graph) - 3) < 5", "ZeroDivisionError"),
        ("if len(graph) != 3: return True", "returned None"),
        ("return len(graph) != 3 or __import__('sys').exit(0)", "SystemExit"),
    ],
)
def test_a_claim_that_fails_to_answer_shows_the_case(cli, write, jobs, body, message):
    write("mine.py", f"from verifier import *\n@claim(over=Graphs(connected=True))\ndef mine(graph):\n    {body}\n")
    ran = cli(f"sweep mine.py {jobs}")
    assert (ran.status, ran.out) == (2, "") and message in ran.err and '"vertices": 3' in ran.err


def test_a_worker_that_dies_is_an_error(cli, write):
    write("mine.py", "import os\nfrom verifier import *\n@claim(over=Graphs())\ndef mine(graph):\n    os._exit(0)\n")
    ran = cli("sweep mine.py --timeout 100")
    assert (ran.status, ran.out) == (4, "") and "a worker failed" in ran.err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("sweep swich", "did you mean switch?"),
        ("search star --drop center", "it has: center_has_no_colored_edge"),
        ("sweep broken.py", "broken.py, line 2: NameError"),
        ("sweep empty.py", "it has no claim"),
        ("sweep missing.py", "cannot read it"),
        ("sweep star --degree 2", "degree from 3"),
        ("sweep reduction --power 1", "power"),
    ],
)
def test_usage_errors(cli, write, line, message):
    write("broken.py", "\nnonsense\n")
    write("empty.py", "")
    ran = cli(line)
    assert ran.status == 2 and message in ran.err


def test_a_users_claim_on_patches_one_at_a_time():
    @claim(over=Patches(max_vertices={3: 3}), assuming=[lambda patch: not patch.extendable])
    def only_trees_are_stuck(patch):
        return nx.is_tree(patch.shape)

    result = sweep(only_trees_are_stuck)
    assert (result.verdict, result.applicable) == ("holds", 2) and nauty.find_geng()


@pytest.mark.parametrize("batched", [False, True])
def test_tallies_with_one_name_are_counted_apart(batched):
    always = claim(over=Graphs(connected=True), counting=[lambda _: True, lambda _: False], batched=batched)
    assert sweep(always(lambda _: True), max_vertices=3).counts == {"<lambda>": 4, "<lambda> 2": 0}


@pytest.mark.long
def test_expansion_counts_the_cases_of_radius_two():
    assert sweep("expansion/repaired").counts["radius_exceeds_one"] == 0
    assert sweep("expansion/repaired", degree=3, max_vertices=10).counts["radius_exceeds_one"] == 2
