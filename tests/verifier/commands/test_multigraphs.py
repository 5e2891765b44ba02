"""`extend` and `index` with parallel edges, and with lists."""

import itertools
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from verifier import InputError, certify, check, extend, index
from verifier.engines.quick.coloring import color_batch
from verifier.formats.objects import as_named_graph

SHANNON = "a b\nb a\nb c\nb c\na c\na c\n"


def can_color(choices):
    if not choices:
        return True
    edge = min(choices, key=lambda own: len(choices[own]))
    return any(
        can_color({e: own - {color} if set(e[:2]) & set(edge[:2]) else own for e, own in choices.items() if e != edge})
        for color in choices[edge]
    )


def random_case(seed):
    """A multigraph with a few precolored edges, and for odd seeds with lists."""
    rng, graph = random.Random(seed), nx.MultiGraph()
    order = rng.randint(3, 6)
    graph.add_edges_from(rng.sample(range(order), 2) for _ in range(rng.randint(2, 9)))
    palette = max(degree for _, degree in graph.degree) + rng.choice([0, 0, 0, seed % 2])
    colors, edges, precoloring = range(1, palette + 1), list(graph.edges), {}
    lists = {
        edge: set(rng.sample(colors, rng.randint(1, palette))) for edge in edges if seed % 2 and rng.random() < 0.7
    }
    for edge in edges:
        free = lists.get(edge, set(colors)) - {c for other, c in precoloring.items() if set(other[:2]) & set(edge[:2])}
        if free and rng.random() < 0.4:
            precoloring[edge] = rng.choice(sorted(free))
    choices = {edge: {precoloring[edge]} if edge in precoloring else lists.get(edge, set(colors)) for edge in edges}
    return graph, precoloring, palette, lists, choices


def undirected(edge):
    return *sorted(edge[:2]), edge[2]


@pytest.mark.parametrize(
    ("engine", "cases"),
    [
        ("auto", 1000),
        ("sat", 300),
        ("smt", 40),
        *(pytest.param(e, n, marks=pytest.mark.long) for e, n in (("auto", 4000), ("sat", 2000), ("smt", 300))),
    ],
)
def test_the_engines_agree_with_brute_force(engine, cases):
    answers = Counter()
    for seed in range(cases):
        graph, precoloring, palette, lists, choices = random_case(seed)
        result, choices = (
            extend(graph, precoloring, palette, lists=lists, engine=engine),
            {undirected(e): own for e, own in choices.items()},
        )
        assert result.ok == can_color(choices) and check(result, graph).ok
        answers[result.ok] += 1
        if result.ok:
            assert result.coloring.keys() == choices.keys() and all(c in choices[e] for e, c in result.coloring.items())
            assert can_color({edge: {color} for edge, color in result.coloring.items()})
        else:
            core = {edge[:3]: choices[edge[:3]] for edge in result.core.uncolored + result.core.precolored}
            assert not can_color(core)
            assert (
                not result.core.minimal
                or lists
                or all(can_color({e: core[e] for e in core if e != gone}) for gone in core)
            )
    assert answers[False] >= cases / 5 and answers[True] >= cases / 5


def test_the_index_is_the_least_palette():
    for seed in range(120):
        graph = random_case(seed)[0]
        least = next(k for k in itertools.count() if can_color(dict.fromkeys(graph.edges, frozenset(range(k)))))
        assert index(graph).chromatic_index == least


def test_a_batch_solves_just_what_can_be_solved():
    cases = [random_case(seed) for seed in range(0, 1000, 2)]
    rows = [sorted((*undirected(edge), given.get(edge, 0)) for edge in graph.edges) for graph, given, *_ in cases]
    flat, palettes = np.concatenate(rows), np.array([case[2] for case in cases])
    is_solved, _ = color_batch(6, np.array(list(map(len, rows))), flat[:, :2], palettes, flat[:, 3])
    assert is_solved.tolist() == [can_color(case[4]) for case in cases]


@pytest.mark.parametrize("degree", [2, 3, 4, 5, 9, 40, 201])
def test_shannons_multigraphs_and_bipartite_ones(degree):
    result = index(nx.MultiGraph([(0, 1), (0, 2)] * (degree // 2) + [(1, 2)] * (degree - degree // 2)))
    assert (result.max_degree, result.chromatic_index) == (degree, 3 * degree // 2)
    rng = random.Random(degree)
    lessons = index(nx.MultiGraph(pair for _ in range(degree) for pair in enumerate(rng.sample(range(9, 18), 9))))
    assert (lessons.verdict, lessons.chromatic_index) == ("class-1", degree)


def test_a_file_is_a_multigraph_only_with_the_flag(cli, write):
    write("g.txt", SHANNON)
    merged, kept = cli("index g.txt"), cli("index g.txt --multigraph --out c.npz --coloring c.csv --figure f.svg")
    assert "index 3" in merged.out and "merging 3 repeated edges" in merged.out.splitlines()[-1]
    assert "index 6" in kept.out and "merg" not in kept.err + kept.out.splitlines()[-1]
    assert "for simple graphs" in cli("certify g.txt").out.splitlines()[-1]
    assert cli("check c.npz --graph g.txt --multigraph").status == 0
    assert "give --multigraph" in cli("check c.npz --graph g.txt").out
    write("other.txt", SHANNON.replace("b a", "b c"))
    assert cli("check c.npz --graph other.txt --multigraph").status == 1
    assert cli("extend g.txt --multigraph --colors 6 --precoloring c.csv --json").row["uncolored"] == 0
    assert cli("extend g.txt --multigraph --colors 5").status == 1
    assert check(certify(doubled := nx.MultiGraph([(0, 1), (0, 1)])), doubled).establishes["edges"] == 1


@pytest.mark.parametrize(
    ("name", "text", "edges"),
    [
        ("m.txt", "0 2 2 0\n2 0 2 0\n2 2 0 1\n0 0 1 0\n", 7),
        ("m.csv", ",c,a,b,d\nc,0,3,1,0\na,3,0,0,0\nb,1,0,0,1\nd,0,0,1,0\n", 5),
        ("g.dot", "graph {a--b; a--b; b--c}", 3),
        ("g.dot", "strict graph {a--b; a--b; b--c}", 2),
        ("g.adj", "1: 2 2 3\n2: 1 1\n3: 1\n", 3),
        ("g.s6", nx.to_sparse6_bytes(nx.MultiGraph([(0, 1)] * 3 + [(1, 1)])), 3),
        ("g.json", '{"nodes": [1, 2], "links": [[1, 2], [2, 1]]}', 2),
    ],
)
def test_parallel_edges_in_each_kind_of_file(write, name, text, edges):
    assert as_named_graph(write(name, text), multigraph=True).graph.m == edges


def test_lists_from_a_file(cli, write):
    write("g.txt", "a b\nb c\nc d\n")
    write("lists.csv", "u,v,color\na,b,7\nc,b,7\nb,c,9\nc,d,9\n")
    row = cli("extend g.txt --lists lists.csv --json --out c.npz --export out").row
    assert (row["verdict"], row["palette"], len(row["core"]["uncolored"])) == ("blocked", 9, 3)
    assert cli("check c.npz --json").row["establishes"]["edges_with_lists"] == 3
    assert "lists.csv, line 4" in cli("extend g.txt --lists lists.csv --colors 8").err.replace(":4", ", line 4")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lists": {(0, 1): range(1, 10**12)}}, "past the limit of 10,000 colors"),
        ({"lists": {(0, 1): "12"}}, "no collection of colors"),
        ({"lists": {(0, 1): [0]}}, "outside the palette"),
        ({"lists": {(0, 1): [1], (1, 0, "x"): [2]}}, "two different lists"),
        ({"lists": {(1, 2): [1]}, "precoloring": {(1, 2): 2}}, "not in its list"),
        ({"precoloring": {(0, 1, 0): 1}}, "no edge 0–1 with the key 0"),
        ({"precoloring": {(0, 1, "x"): 1, (0, 1, "y"): 2, (0, 1): 3}}, "just 2 edges"),
        ({"precoloring": {(0, 1, "x"): 1, (0, 1, "y"): 1}}, "improper"),
        ({"engine": "structure"}, "no lists or parallel edges"),
    ],
)
def test_bad_input(options, message):
    with pytest.raises(InputError, match=message):
        extend(nx.MultiGraph([(0, 1, "x", {}), (0, 1, "y", {}), (1, 2, "z", {})]), **options)


def test_a_huge_or_broken_multiplicity_is_refused(cli, write):
    for entry, message in (("9000000000", "10,000 parallel edges"), ("1.5", "whole number")):
        ran = cli("index --multigraph --format matrix", write("m.txt", f"0 {entry} 0\n{entry} 0 1\n0 1 0\n"))
        assert ran.status == 2 and message in ran.err
