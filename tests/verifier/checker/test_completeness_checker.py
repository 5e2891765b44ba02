"""The checker's own counts and its test for isomorphism, and each of its conditions on a list."""

import itertools
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from verifier.checker.certificate import Invalid
from verifier.checker.completeness import buckets, burnside, isomorphism
from verifier.checker.completeness.edge_sets import PrecoloringFamily, Span
from verifier.checker.completeness.graph_counts import GraphFamily, count_graphs
from verifier.checker.completeness.graph_lists import GraphList, entries_for, require_complete
from verifier.checker.completeness.hypergraphs import HypergraphList
from verifier.checker.completeness.patches import PatchList
from verifier.checker.completeness.precolorings import PrecoloringList
from verifier.checker.completeness.symmetries import Symmetries
from verifier.explore.domains.published import SEQUENCES

# From the On-Line Encyclopedia of Integer Sequences (oeis.org): the first order, the step and the terms.
OEIS = {
    "A000088": (1, 1, "1 2 4 11 34 156 1044 12346 274668 12005168 1018997864 165091172592"),
    "A001349": (1, 1, "1 1 2 6 21 112 853 11117 261080 11716571 1006700565 164059830476"),
    "A000055": (
        1,
        1,
        "1 1 1 2 3 6 11 23 47 106 235 551 1301 3159 7741 19320 48629 123867 317955 823065 2144505 5623756",
    ),
    "A243393": (1, 1, "1 1 2 6 10 29 64 194 531 1733 5524 19430"),
    "A005176": (1, 1, "1 2 2 4 3 8 6 22 26 176 546 19002"),
    "A005177": (1, 1, "1 1 1 2 2 5 4 17 22 167 539 18979"),
    "A005638": (4, 2, "1 2 6 21 94 540 4207 42110 516344 7373924 118573592 2103205738"),
    "A033301": (5, 1, "1 1 2 6 16 60 266 1547 10786 88193"),
    "A165626": (6, 2, "1 3 60 7849 3459386 2585136741"),
    "A002851": (4, 2, "1 2 5 19 85 509 4060 41301 510489 7319447 117940535 2094480864"),
    "A006820": (5, 1, "1 1 2 6 16 59 265 1544 10778 88168 805491 8037418"),
    "A006821": (6, 2, "1 3 60 7848 3459383 2585136675"),
    "A006822": (7, 1, "1 1 4 21 266 7849 367860"),
}


def test_the_counts_are_the_published_ones_as_far_as_a_sweep_says():
    for family, (number, last_order) in SEQUENCES.items():
        first, step, terms = OEIS[number]
        published = dict(zip(itertools.count(first, step), map(int, terms.split()), strict=False))
        counts = {order: count_graphs(family, order) for order in range(1, last_order + 1)}
        assert {order: count for order, count in counts.items() if count} == published, number


def multigraphs(order, multiplicity):
    pairs = list(itertools.combinations(range(order), 2))
    renamings = [
        [pairs.index(tuple(sorted([image[u], image[v]]))) for u, v in pairs]
        for image in itertools.permutations(range(order))
    ]
    for weights in itertools.product(range(multiplicity + 1), repeat=len(pairs)):
        if all(weights <= tuple(weights[slot] for slot in renaming) for renaming in renamings):
            graph = nx.empty_graph(order, nx.MultiGraph)
            graph.add_edges_from(pair for pair, weight in zip(pairs, weights, strict=True) for _ in range(weight))
            yield graph


@pytest.mark.parametrize(("multiplicity", "order"), [(1, 1), (1, 2), (1, 6), (1, 7), (2, 4), (3, 4), (5, 3)])
def test_each_family_has_as_many_graphs_as_a_plain_filter_finds(multiplicity, order):
    graphs = nx.graph_atlas_g() if multiplicity == 1 else multigraphs(order, multiplicity)
    kinds = Counter(
        (
            min(degrees := [degree for _, degree in graph.degree]),
            max(degrees),
            nx.is_connected(graph),
            nx.is_tree(graph),
        )
        for graph in graphs
        if len(graph) == order
    )
    degrees, both = range(multiplicity * (order - 1) + 2), (False, True)
    for low, high, connected, regular, trees in itertools.product(degrees, [*degrees, None], both, both, both):
        family = GraphFamily(
            connected=connected,
            trees=trees,
            regular=regular,
            min_degree=low,
            max_degree=high,
            max_multiplicity=multiplicity,
        )
        wanted = sum(
            number
            for (least, most, is_connected, is_tree), number in kinds.items()
            if low <= least and (high is None or most <= high)
            if is_connected >= connected and is_tree >= trees and (least == most) >= regular
        )
        assert count_graphs(family, order) == wanted, family


def test_a_count_that_is_no_whole_number_is_refused():
    with pytest.raises(Invalid, match="no whole number"):
        burnside.count_classes(3, len)


def as_arrays(graphs):
    pairs = np.array([edge for graph in graphs for edge in graph.edges()], np.int32).reshape(-1, 2)
    return np.array([graph.size() for graph in graphs]), pairs


def shuffled(graph, seed=0):
    return nx.relabel_nodes(
        graph, dict(zip(graph, random.Random(seed).sample(range(len(graph)), len(graph)), strict=True))
    )


def require_distinct(graphs, multiplicity=1):
    family, order = GraphFamily(max_multiplicity=multiplicity), len(graphs[0])
    listed = GraphList(family, order)
    try:
        for start in range(0, len(graphs), 100):
            listed.add(entries_for(family, order, *as_arrays(graphs[start : start + 100])))
        listed.require_distinct()
    finally:
        listed.close()


def on_the_torus(*steps):
    cells = itertools.product(range(4), repeat=2)
    return nx.Graph((4 * x + y, 4 * ((x + a) % 4) + (y + b) % 4) for x, y in cells for a, b in steps)


def test_strongly_regular_graphs_that_no_invariant_tells_apart_go_to_the_exact_test():
    rook, shrikhande = on_the_torus((1, 0), (2, 0), (0, 1), (0, 2)), on_the_torus((1, 0), (0, 1), (1, 1))
    matrices = np.dstack([nx.to_numpy_array(graph, range(16), np.uint8) for graph in (rook, shrikhande)])
    assert len(set(isomorphism.slow_invariants(matrices))) == len(set(isomorphism.quick_invariants(matrices))) == 1
    require_distinct([rook, shrikhande])
    for seed, graph in enumerate([rook, shrikhande]):
        with pytest.raises(Invalid, match="twice"):
            require_distinct([rook, shrikhande, shuffled(graph, seed)])
    # Here a vertex looks like one that cannot be its image, so the test has to go back.
    both = nx.disjoint_union(rook, shrikhande)
    with pytest.raises(Invalid, match="twice"):
        require_distinct([both, nx.disjoint_union(shrikhande, rook)])


def test_a_useless_invariant_costs_time_and_no_verdict(monkeypatch):
    for name in ("quick_invariants", "slow_invariants"):
        monkeypatch.setattr(isomorphism, name, lambda matrices: np.zeros(matrices.shape[2], np.uint64))
    graphs = list(multigraphs(3, 3))
    require_distinct(graphs, 3)
    for graph in graphs[::4]:
        with pytest.raises(Invalid, match="twice"):
            require_distinct([*graphs, shuffled(graph)], 3)


def test_a_list_on_disk_is_checked_as_one_in_memory(monkeypatch):
    monkeypatch.setattr(buckets, "_BYTES_IN_MEMORY", 2000)
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) == 7]
    require_distinct(graphs)
    for twin in (0, 500, 1043):
        with pytest.raises(Invalid, match="twice"):
            require_distinct([*graphs, shuffled(graphs[twin])])
    pread = buckets.os.pread
    monkeypatch.setattr(buckets.os, "pread", lambda file, size, start: pread(file, size, start) if start else b"")
    with pytest.raises(Invalid, match="has lost graphs"):
        require_distinct(graphs)


@pytest.mark.parametrize(
    ("options", "edges", "fault"),
    [
        ({"connected": True}, [(0, 1), (1, 2), (0, 2)], "not connected"),
        ({"trees": True}, [(0, 1), (1, 2), (0, 2), (2, 3)], "not a tree"),
        ({"regular": True}, [(0, 1)], "not regular"),
        ({"min_degree": 1}, [(0, 1), (1, 2)], "degree below 1"),
        ({"max_degree": 2, "max_multiplicity": 2}, [(0, 1), (0, 1), (1, 2)], "degree above 2"),
        ({}, [(0, 1), (0, 1)], "multiplicity above 1"),
        ({}, [(0, 1), (1, 0)], "multiplicity above 1"),
        ({"max_multiplicity": 2}, [(0, 1)] * 3, "multiplicity above 2"),
        ({"max_multiplicity": 2}, [(1, 1)], "has a loop"),
        ({}, [(0, 4)], "leaves its graph"),
        ({}, [(0, 1)], "gave 1 graphs on 4 vertices, where there are 11"),
    ],
)
def test_each_condition_on_graphs(options, edges, fault):
    with pytest.raises(Invalid, match=fault):
        require_complete(GraphFamily(**options), 4, np.array([len(edges)]), np.array(edges))


PATH = np.array([(0, 1), (1, 2), (2, 3), (3, 4)])
ON_A_PATH = PrecoloringFamily(
    order=5,
    sizes=np.array([4]),
    pairs=PATH,
    palettes=np.array([2]),
    most_edges=np.array([3]),
    distance=0,
    maximal=False,
    precolored_degree=None,
)
MIRROR = Symmetries(5, PATH, [[4, 3, 2, 1, 0]])


@pytest.mark.parametrize(
    ("change", "cases", "fault"),
    [
        ({}, ["1000", "1000"], "listed twice"),
        ({}, ["1020", "1010"], "out of its order"),
        ({}, ["1100"], "not proper"),
        ({}, ["1203"], "outside its palette"),
        ({}, ["2010"], "as they appear"),
        ({}, ["1212"], "too many colored edges"),
        ({"precolored_degree": 1}, ["1200"], "too close"),
        ({"distance": 2}, ["1020"], "too close"),
        ({"distance": 2, "maximal": True}, ["1000"], "not maximal"),
        ({"pairs": PATH[[0, 0, 1, 2]]}, ["0100"], "parallel edges in turn"),
        ({"symmetries": MIRROR}, ["0010"], "first of its orbit"),
        ({"span": Span([1], None)}, ["1020"], "out of its order"),
        ({"span": Span([], [0, 2])}, ["1020"], "another shard's"),
        ({"given_palette": 3}, ["1000"], "another palette"),
        ({"given_pairs": PATH[[0, 1, 3, 3]]}, ["1000"], "other edges"),
    ],
)
@pytest.mark.parametrize("together", [True, False])
def test_each_condition_on_precolorings(change, cases, fault, together):
    family = replace(ON_A_PATH, **{key: value for key, value in change.items() if hasattr(ON_A_PATH, key)})
    listed = PrecoloringList(family, change.get("symmetries"), change.get("span", Span()))
    with pytest.raises(Invalid, match=fault):
        for chunk in [cases] if together else [[case] for case in cases]:
            pairs = np.tile(change.get("given_pairs", family.pairs), (len(chunk), 1))
            hosts, sizes, palettes = (np.full(len(chunk), value) for value in (0, 4, change.get("given_palette", 2)))
            listed.add(hosts, sizes, pairs, palettes, np.array(list(map(int, "".join(chunk)))))


def test_any_cuts_of_a_count_add_up():
    listed = PrecoloringList(ON_A_PATH, None, Span())
    sets = sorted(own for size in range(4) for own in itertools.combinations(range(4), size))
    (whole,) = listed.count(Span())
    assert whole == 1 + 4 + 9 + 6
    for first, stop in itertools.combinations_with_replacement(sets, 2):
        spans = Span((), first), Span(first, stop), Span(stop, None)
        assert sum(listed.count(span)[0] for span in spans) == whole


def test_a_count_of_long_sets_and_large_numbers_is_exact():
    """All 30 edges of a matching, in at most 30 colors: the Bell number."""
    pairs = np.arange(60).reshape(30, 2)
    family = replace(ON_A_PATH, order=60, sizes=np.array([30]), pairs=pairs, palettes=np.array([30]), most_edges=None)
    row = [1]
    for _ in range(29):
        row = list(itertools.accumulate(row, initial=row[-1]))
    assert (
        PrecoloringList(family, None, Span()).count(Span(range(30), [*range(28), 29])) == [row[-1]] and row[-1] > 2**64
    )


@pytest.mark.parametrize(
    ("pairs", "image", "fault"),
    [
        (PATH, [0, 1, 2, 4, 3], "no automorphism"),
        (PATH, [0, 1, 2, 1, 0], "does not permute"),
        (PATH[[0, 0]], [1, 0, 2, 3, 4], "parallel edges"),
    ],
)
def test_a_symmetry_must_be_an_automorphism(pairs, image, fault):
    with pytest.raises(Invalid, match=fault):
        Symmetries(5, pairs, [image])


@pytest.mark.parametrize(
    ("full", "batches", "fault"),
    [
        (False, [[[16, 0]]], "outside its palette"),
        (False, [[[7, 0]]], "wrong number of colors"),
        (True, [[[3, 1]]], "wrong number of colors"),
        (False, [[[1, 2]]], "not sorted"),
        (False, [[[1, 0], [1, 0]]], "listed twice"),
        (False, [[[1, 0]], [], [[1, 0]]], "listed twice"),
        (True, [[[3, 3], [5, 3]]], "out of its order"),
        (True, [[[12, 3], [3, 3]]], "2 patches were listed on a shape that has 3"),
    ],
)
def test_each_condition_on_patches(full, batches, fault):
    listed = PatchList((2, 2), 4, full)
    with pytest.raises(Invalid, match=fault):
        for masks in batches:
            listed.add(np.array(masks, np.int64).reshape(-1, 2))
        listed.require_whole()


@pytest.mark.parametrize(
    ("hypergraphs", "fault"),
    [
        ([[(), (0,)]], "other vertices"),
        ([[(0,), (2,)]], "other vertices"),
        ([[(0,), (0,)], [(0,), (0,)]], "listed twice"),
        ([[(0,), (0,)], [(1,), (1,)]], "first of its class"),
        ([[(0,), (0,)], [(0,), (1,)], [(0,), (0, 1)]], "3 hypergraphs .* where there are 4"),
    ],
)
def test_each_condition_on_hypergraphs(hypergraphs, fault):
    listed = HypergraphList(2, 2)
    with pytest.raises(Invalid, match=fault):
        listed.add(hypergraphs)
        listed.require_whole()
