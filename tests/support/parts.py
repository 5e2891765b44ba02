"""These helpers make small questions, and put them to one method at a time."""

import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np

from reducer.graph import Graph
from solver_models import extension
from solver_models.running import Deadline, Undecided
from verifier.engines.extension import answer, catalog
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Turns
from verifier.engines.solvers.plain_data import extension_problem
from verifier.engines.verification import with_hints
from verifier.model.named import numbered
from verifier.model.question import Question, from_scratch

METHODS = {method.__name__: method for method in catalog.FOR_EXTEND}


def blocks_with_small_cuts(rng):
    """Cubic blocks, joined by exchanging the ends of edges."""
    graph = nx.MultiGraph(nx.random_regular_graph(3, rng.choice([4, 6, 8]), rng.randrange(1000)))
    for _ in range(rng.randint(1, 3)):
        block = nx.petersen_graph() if rng.random() < 0.3 else nx.random_regular_graph(3, 6, rng.randrange(1000))
        old = list(graph.edges())
        graph = nx.disjoint_union(graph, nx.MultiGraph(block))
        (a, b), (c, d) = rng.choice(old), rng.choice(list(graph.edges())[len(old) :])
        graph.remove_edges_from([(a, b), (c, d)])
        graph.add_edges_from([(a, c), (b, d)])
    return list(graph.edges())


def random_part(seed):
    """Tight more often than not: with parallel edges, precolored ones and lists."""
    rng = random.Random(seed)
    n, most = rng.randint(2, 9), rng.randint(2, 5)
    pairs, degree = [], Counter()
    for _ in range(rng.choice([8, 60])):
        pair = sorted(rng.sample(range(n), 2))
        if max(degree[end] for end in pair) < most and (seed % 2 or pair not in pairs):
            pairs.append(pair)
            degree.update(pair)
    pairs = blocks_with_small_cuts(rng) if seed % 5 == 0 else pairs
    graph = Graph.from_pairs(np.max(pairs) + 1, pairs, keep_repeats=True)
    palette = graph.max_degree + rng.choice([0, 0, 0, 1])
    precoloring, lists = np.zeros(graph.m, np.int32), {}
    share_colored, share_listed = rng.choice([0, 0.1, 0.3]), rng.choice([0, 0, 0.3, 1])
    listed_colors = range(1, max(palette - rng.randint(0, 1), 1) + 1)
    for edge in range(graph.m):
        if rng.random() < share_colored:
            precoloring[edge] = rng.randint(1, palette)
            precoloring[edge] *= graph.find_clash(precoloring) is None
        elif rng.random() < share_listed:
            size = max(len(listed_colors) - rng.choice([0, 0, 1]), 1)
            lists[edge] = sorted(rng.sample(listed_colors, size))
    return Part.of(Question(numbered(graph, is_multigraph=True), precoloring, palette, lists))


def uncolored(graph, palette):
    return Part.of(from_scratch(numbered(graph), palette))


def alone(method, part):
    try:
        return Turns([method], Deadline()).decide(part)
    except Undecided:
        return None


def is_extendable(part, edges):
    return extension.solve_sat(extension_problem(part, edges)).extendable


def certificate_of(part, finding):
    return with_hints(
        answer.certificate_of(replace(part, named=numbered(part.graph, is_multigraph=True)), finding), Deadline()
    )
