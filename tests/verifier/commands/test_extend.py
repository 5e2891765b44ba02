import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from reducer.graph import Graph
from reducer.structure import Obstruction, complete
from solver_models import extension
from solver_models.extension import Edge, Extension
from tests.support.helpers import assert_proper, can_complete, planted_case, stuck_clique
from verifier import InputError, check, extend
from verifier.checker.formula import _clauses as checkers_clauses
from verifier.engines.solvers.plain_data import extension_problem
from verifier.explore.domains.patch import all_patches
from verifier.model.named import numbered
from verifier.model.question import Question


def random_case(seed):
    """Odd seeds: a nearly blocked component at 2Δ−2 colors. Even seeds: any graph, with few colors."""
    rng = random.Random(seed)
    if seed % 2 == 0:
        graph = nx.gnm_random_graph(rng.randint(2, 7), rng.randint(1, 11), seed)
        palette, colored = max(d for _, d in graph.degree) + rng.choice([-1, 0, 0, 0, 1]), {}
        for edge in graph.edges:
            free = set(range(1, palette + 1)) - {c for other, c in colored.items() if set(edge) & set(other)}
            if free and rng.random() < 0.5:
                colored[edge] = rng.choice(sorted(free))
        return graph, colored, palette
    degree, graph = rng.choice([3, 3, 4]), nx.empty_graph(rng.randint(2, 6))
    for vertex in list(graph)[1:]:
        graph.add_edge(rng.choice([v for v in range(vertex) if graph.degree[v] < degree]), vertex)
    sides, colors, colored = nx.bipartite.color(graph), rng.sample(range(1, 2 * degree - 1), 2 * degree - 2), {}
    u, v = sorted(rng.sample(list(graph), 2))
    if rng.random() < 0.25 and max(graph.degree[u], graph.degree[v]) < degree:
        graph.add_edge(u, v)
    for vertex in list(graph):
        half = colors if rng.random() < 0.1 else colors[sides[vertex] :: 2]
        for color in rng.sample(half, degree - graph.degree[vertex]):
            colored[vertex, len(graph)] = color
            graph.add_edge(vertex, len(graph))
    return graph, colored, 2 * degree - 2


@pytest.mark.long
def test_the_engines_agree_with_brute_force_on_thousands_of_cases():
    answers = Counter()
    for seed in range(3000):
        graph, colored, palette = random_case(seed)
        truth = can_complete([edge for edge in graph.edges if edge not in colored], colored, palette)
        arrays = Graph.from_pairs(len(graph), list(graph.edges))
        partial = np.array([colored.get(tuple(edge), 0) for edge in arrays.edges.tolist()], np.int32)
        problem = extension_problem(Question(numbered(arrays), partial, palette))
        completions = []
        for solve in (extension.solve_sat, extension.solve_smt):
            answer = solve(problem)
            assert answer.extendable == truth
            completions += [[answer.colors.get(e, c) for e, c in enumerate(partial.tolist())]] if truth else []
        if seed % 2:
            outcome = complete(arrays, partial, palette)
            assert isinstance(outcome, Obstruction) != truth
            completions += [outcome.tolist()] if truth else []
        for colors in completions:
            coloring = dict(zip(map(tuple, arrays.edges.tolist()), colors, strict=True))
            assert colored.items() <= coloring.items()
            assert_proper(graph, coloring, palette)
        answers[seed % 2, truth] += 1
    assert min(answers.values()) >= 300 and len(answers) == 4


@pytest.mark.parametrize("engine", ["auto", "sat", "smt"])
def test_every_answer_has_a_valid_certificate_and_a_minimal_core(engine):
    evidence = set()
    for seed in range(120):
        graph, colored, palette = random_case(seed)
        result = extend(graph, colored, palette, engine=engine)
        assert check(result, graph).verdict == "valid"
        assert (result.verdict == "extendable") == can_complete(
            [e for e in graph.edges if e not in colored], colored, palette
        )
        evidence.add(result.evidence)
        if core := result.core:
            given = {(u, v): color for u, v, color in core.precolored}
            assert not can_complete(core.uncolored, given, palette)
            assert core.minimal or result.evidence == "overfull"
            for gone in [*core.uncolored, *given] if core.minimal else []:
                assert can_complete(
                    [e for e in core.uncolored if e != gone], {e: c for e, c in given.items() if e != gone}, palette
                )
    assert {"completion", "weights" if engine == "auto" else "drat"} <= evidence


@pytest.mark.parametrize(("degree", "most"), [(3, 6), (4, 4)])
def test_the_structure_engine_on_every_full_patch(degree, most):
    """All patches on one shape go in as one disjoint union, minus the blocked ones."""
    blocked = 0
    for shape in (
        g
        for g in nx.graph_atlas_g()[2:]
        if len(g) <= most and nx.is_connected(g) and max(d for _, d in g.degree) <= degree
    ):
        for batch in all_patches(shape, degree):
            for row in np.flatnonzero(batch.full):
                graph, partial = batch[row].with_pendant_edges()
                outcome = complete(graph, partial, batch.palette)
                assert isinstance(outcome, Obstruction) != batch.extendable[row]
                blocked += isinstance(outcome, Obstruction)
                if not isinstance(outcome, Obstruction):
                    assert outcome.all() and outcome.max() <= batch.palette and graph.find_clash(outcome) is None
    assert blocked >= 4


def test_a_blocked_tree_is_unblocked_through_its_chord():
    graph, colored = stuck_clique(6)
    for chord in colored:
        assert_proper(graph, extend(graph, {e: c for e, c in colored.items() if e != chord}).coloring, 10)


def test_the_checker_derives_the_same_formula():
    for graph, palette in ((nx.wheel_graph(21), 20), (nx.complete_graph(5), 4)):
        edges = [Edge(i, *edge, int(i == 3), (1, 4) if i == 5 else None) for i, edge in enumerate(sorted(graph.edges))]
        problem = Extension(edges, palette)
        choices = list(map(problem.choices, edges))
        derived = checkers_clauses([[e.u, e.v] for e in edges], [e.color for e in edges], choices, palette, 2)
        assert list(derived) == extension.encode(problem).clauses


def test_clause_count_in_closed_form():
    edges = [Edge(number, *edge, 0) for number, edge in enumerate(nx.petersen_graph().edges)]
    formula = extension.encode(Extension(edges, 4))
    assert (formula.top, len(formula.clauses)) == (15 * 4, 15 * (1 + 6) + 10 * 4 * 3)


def test_the_core_leaves_out_what_does_not_matter():
    graph = nx.path_graph(40)
    core = extend(graph, {(10, 11): 1, (12, 13): 2, (30, 31): 2}, 2).core
    assert (core.uncolored, core.precolored, core.minimal) == ([(11, 12)], [(10, 11, 1), (12, 13, 2)], True)


def test_auto_counts_before_it_solves():
    assert extend(nx.complete_graph(31), colors=30).evidence == "overfull"
    assert extend(nx.complete_graph(31), colors=29).evidence == "degree"
    assert extend(nx.complete_graph(31), colors=31).engine == "chains"
    graph, choices = planted_case(7)
    assert extend(graph, choices["precoloring"]).evidence == "obstruction"
    assert extend(graph, choices["precoloring"], 13).verdict == "extendable"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"precoloring": {(0, 1): 1, (0, 4): 1}}, "improper"),
        ({"precoloring": {(0, 1): 5}}, "outside the palette 1 to 4"),
        ({"precoloring": {(0, 1): 1.5}}, "outside the palette"),
        ({"precoloring": {(0, 2): 1}}, "no edge 0–2"),
        ({"precoloring": {(0, 77): 1}}, "no vertex 77"),
        ({"precoloring": [1, 2]}, "a mapping"),
        ({"colors": -1}, "number of colors"),
        ({"colors": 3, "engine": "structure"}, "structure engine needs"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(InputError, match=message):
        extend(nx.petersen_graph(), **options)
