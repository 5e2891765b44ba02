"""In every layout, a graph comes back as it was or is refused."""

import os
import random

import networkx as nx
import pytest

from tests.support.files import graphs_of
from tests.support.layouts import LAYOUTS, graph6
from verifier import InputError

SEEDS = int(os.environ.get("EDGECERT_LAYOUT_SEEDS", 12))


def random_graph(rng):
    """Half are regular. Each has four edges or more, as a table of fewer says too little about itself."""
    while True:
        n = rng.choice([4, 5, 6, 8, 10, 11, 16, 30])
        degree = rng.choice([1, 2, 2, 3, 3, 4, 5, n - 1])
        if rng.random() < 0.5 and degree < n and degree * n % 2 == 0:
            made = nx.random_regular_graph(degree, n, seed=rng)
        else:
            made = rng.choice([nx.gnp_random_graph(n, degree / n, seed=rng), nx.random_labeled_tree(n, seed=rng)])
        graph = nx.empty_graph(n)
        graph.add_edges_from(sorted(made.edges) if rng.random() < 0.5 else made.edges)
        if graph.size() > 3:
            return graph


def shape(named):
    return set(map(str, named.labels)), {frozenset(map(str, pair)) for pair in named.pairs()}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_graph_comes_back_or_is_refused(name):
    layout = LAYOUTS[name]
    for seed in range(SEEDS):
        rng = random.Random(f"{name} {seed}")
        graphs = [random_graph(rng) for _ in range(rng.choice([1, 1, 3]) if layout.takes_many else 1)]
        content = layout.write(graphs if layout.takes_many else graphs[0])
        for suffix in {layout.suffix or "", "", ".txt", ".csv", ".mtx"}:
            try:
                read = graphs_of(f"g{suffix}", content)
            except InputError as error:
                assert suffix != layout.suffix, (content, error)
                continue
            assert len(read) == len(graphs), (suffix, content)
            for named, graph in zip(read, graphs, strict=True):
                names = {v: layout.name(v + layout.first) for v in graph}
                vertices, edges = shape(named)
                assert edges == {frozenset(map(names.get, edge)) for edge in graph.edges}, (suffix, content)
                assert vertices == set(names.values()) or not layout.has_isolated, (suffix, content)
                assert len(vertices) <= len(graph) and not named.loops, (suffix, content)
                assert not named.repeats or named.reading.format == "edgelist", (suffix, content)


@pytest.mark.parametrize("n", range(1, 71))
def test_every_graph6_line_is_taken_for_graph6(n):
    """Other formats are told by how a file begins, so each second character is tried, and each of their openings."""
    size = graph6(nx.empty_graph(n))[: 1 if n < 63 else 4]
    slots = n * (n - 1) // 2
    length, spare = (slots + 5) // 6, -slots % 6
    openings = [bytes([code]) for code in range(63, 127)]
    words = [
        b"graph{",
        b"graph[",
        b"digraph{",
        b"strictgraph{",
        b"[[]]",
        b"{}",
        b"[{}]",
        b"Graph[{",
        b"Creator",
        b"sep",
    ]
    openings += [word[cut:] for word in words for cut in (0, 1)]
    for opening in openings:
        for filler in b"?~]":
            body = bytearray((opening + bytes([filler]) * length)[:length])
            body[-1:] = [63 + ((last - 63) >> spare << spare) for last in body[-1:]]
            line = size + body
            (named,) = graphs_of("g.json" if filler == ord("]") else "g", line + b"\n")
            edges = sum((byte - 63).bit_count() for byte in body)
            assert (named.reading.format, named.graph.n, named.graph.m) == ("graph6", n, edges), line
