"""Each method on its own, against plain SAT and against brute force."""

import itertools
import random
from collections import Counter

import networkx as nx
import numpy as np
import pytest

from reducer.graph import Graph
from solver_models.running import Deadline, Undecided
from tests.support.parts import (
    METHODS,
    alone,
    certificate_of,
    is_extendable,
    random_part,
    uncolored,
)
from verifier.checker.verify import verify
from verifier.engines.extension import catalog
from verifier.engines.extension.finding import Finding
from verifier.engines.extension.methods import parity
from verifier.engines.extension.methods.chains import brief_chains, chains
from verifier.engines.extension.shrinking import with_a_small_core
from verifier.engines.extension.turns import Suspect, Turns
from verifier.engines.quick.blossoms import OUTER, cover


@pytest.mark.parametrize("name", sorted(set(METHODS) - {"degree", "split_into_components"}))
def test_a_method_agrees_with_sat_and_its_evidence_checks(name, monkeypatch, cases=400):
    monkeypatch.setattr(parity, "_ATTEMPTS", 1)
    monkeypatch.setattr(parity, "_FIRST_TREES", 8)
    monkeypatch.setattr(parity, "_LARGEST_SMALL_BLOCK", 1)
    found = 0
    for seed in range(cases):
        part = random_part(seed)
        if not len(part.uncolored):
            continue
        truth, finding = is_extendable(part, np.arange(part.graph.m)), alone(METHODS[name], part)
        if finding is not None:
            found += 1
            assert (finding.verdict == "extendable") == truth, seed
            verify(certificate_of(part, finding))
            assert truth or not is_extendable(part, finding.core), seed
            for gone in range(len(finding.core)) if finding.minimal else ():
                assert is_extendable(part, np.delete(finding.core, gone)), seed
    assert found >= 4


def test_all_methods_together_decide_everything(cases=400):
    evidence = Counter()
    for seed in range(cases):
        part = random_part(seed)
        finding = Turns(catalog.FOR_EXTEND, Deadline()).decide(part)
        finding = with_a_small_core(part, finding, Deadline())
        assert (finding.verdict == "extendable") == is_extendable(part, np.arange(part.graph.m)), seed
        verify(certificate_of(part, finding))
        assert finding.core is None or not is_extendable(part, finding.core), seed
        for gone in range(len(finding.core)) if finding.minimal else ():
            assert is_extendable(part, np.delete(finding.core, gone)), seed
        evidence[finding.evidence] += 1
    assert {"completion", "overfull", "weights", "drat"} <= set(evidence)


def test_odd_cuts_miss_no_overfull_set(cases=500):
    """Bundles of parallel edges make many small even cuts, which must be searched on both sides."""
    answers = Counter()
    for seed in range(cases):
        rng = random.Random(seed)
        n, palette = rng.randint(3, 11), rng.randint(2, 9)
        pairs, degree = [], Counter()
        for _ in range(80):
            u = rng.randrange(n)
            v = (u + rng.choice([1, 1, 1, 2, rng.randrange(1, n)])) % n
            copies = min(rng.randint(1, 4), palette - degree[u], palette - degree[v])
            pairs += [(u, v)] * copies
            degree.update([u, v] * copies)
        graph = Graph.from_pairs(n, np.array(rng.sample(range(n), n))[pairs], keep_repeats=True)
        sets = np.array(list(itertools.product([False, True], repeat=n)))
        truth = (sets[:, graph.edges].all(axis=2).sum(axis=1) > palette * (sets.sum(axis=1) // 2)).any()
        finding = alone(METHODS["odd_cuts"], uncolored(graph, palette))
        assert (finding is not None) == truth, seed
        answers[truth] += 1
    assert min(answers[True], answers[False]) > 50


def test_blossoms_match_as_many_needy_vertices_as_networkx(cases=300):
    for seed in range(cases):
        rng = random.Random(seed)
        graph = nx.gnm_random_graph(n := rng.randint(2, 24), rng.randint(1, 2 * n), seed)
        is_needy = np.array([rng.random() < (1 if seed % 2 else 0.8) for _ in range(n)])
        nx.set_edge_attributes(graph, {edge: int(is_needy[list(edge)].sum()) for edge in graph.edges}, "weight")
        best = sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))
        forest = cover(np.array(rng.sample(list(graph.edges), len(graph.edges)), np.int32), is_needy, n)
        matched = np.flatnonzero(forest.mate >= 0)
        assert all(graph.has_edge(v, forest.mate[v]) and forest.mate[forest.mate[v]] == v for v in matched)
        assert is_needy[matched].sum() == best and is_needy[forest.label == OUTER].all(), seed


def test_fans_color_with_one_color_more_than_the_degree(cases=200):
    for seed in range(cases):
        shape = nx.gnp_random_graph(n := 3 + seed % 70, (0.3, 0.9, 1)[seed % 3], seed)
        graph = Graph.from_pairs(n, list(shape.edges))
        colors = alone(METHODS["fans"], uncolored(graph, graph.max_degree + 1)).arrays["colors"]
        assert colors.all() and colors.max(initial=0) <= graph.max_degree + 1 and graph.find_clash(colors) is None


def test_no_method_starves_the_next():
    spent = Counter()

    def endless(part, turns):
        while True:
            spent["endless"] += 10**6
            yield 10**6

    def slow(part, turns):
        yield 10**9
        yield Finding("slow", "degree", {}, explain=None)

    assert Turns([endless, slow], Deadline()).decide(random_part(1)).engine == "slow"
    assert 10**9 <= spent["endless"] <= 3 * 10**9


def test_a_suspect_that_can_be_colored_decides_nothing():
    def suspects_one_edge(part, turns):
        if part.graph.m > 1:
            yield Suspect(np.array([0]))

    whole = uncolored(Graph.from_pairs(3, [(0, 1), (0, 2), (1, 2)]), 2)
    with pytest.raises(Undecided):
        Turns([suspects_one_edge, METHODS["backtracking"]], Deadline()).decide(whole)


def test_the_trace_of_the_walk_lies_in_the_blocked_subgraph():
    shape = nx.disjoint_union(nx.petersen_graph(), nx.circular_ladder_graph(100))
    shape.add_edge(0, 10)
    shape.remove_edges_from([(0, 1), (10, 11)])
    graph = Graph.from_pairs(len(shape), list(shape.edges))
    steps = METHODS["chains"](uncolored(graph, 3), None)
    suspect = next(step for step in steps if isinstance(step, Suspect))
    assert len(suspect.edges) >= 12 and (graph.edges[suspect.edges].min(axis=1) < 10).all()


def test_an_upper_bound_gets_the_long_walk_where_the_short_one_fails():
    def the_short_walk_fails(part):
        return isinstance(next(chains(part, None)), int)

    def parts():
        for seed in range(150):
            graph = Graph.from_pairs(10, list(nx.random_regular_graph(3, 10, seed).edges) * 3, keep_repeats=True)
            yield uncolored(graph, graph.max_degree)

    pairs = zip(parts(), parts(), strict=True)
    assert any(the_short_walk_fails(one) and alone(brief_chains, same) for one, same in pairs)
