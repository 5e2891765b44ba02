"""Kernels give the same results as plain Python and compiled, and small questions do not wait for Numba."""

import itertools
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from reducer import kernel
from reducer.graph import Graph
from reducer.local import mis
from reducer.local.balls import power_graph_edges
from reducer.local.bfs import grow_forest, grow_stars
from reducer.local.linial import linial_coloring
from reducer.local.mis_in_rounds import join_in_rounds
from reducer.local.network import Network, priority_order
from reducer.local.polylog.stages import polylog_coloring
from reducer.local.sampling import is_crowded
from tests.support.helpers import certify_planted, run_python
from tests.support.parts import METHODS, alone, random_part
from verifier import certify, extend, index, orient
from verifier.engines.quick import tables
from verifier.engines.quick.coloring import read_only, try_batch
from verifier.engines.quick.search import search
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.patch import all_patches
from verifier.results import CertifiedResult

PLENTY_OF_SECONDS = 1e6


def interpreted(monkeypatch, work):
    with monkeypatch.context() as patch:
        patch.setattr(kernel, "seconds_to_interpret", PLENTY_OF_SECONDS)
        patch.setattr(kernel, "LARGEST_INTERPRETED_ARRAY", 10**9)
        result = work()
        assert 0 < kernel.seconds_to_interpret < PLENTY_OF_SECONDS, "it ran no kernel, or fell back on compiling"
    return result


def compiled(monkeypatch, work):
    with monkeypatch.context() as patch:
        patch.setattr(kernel, "seconds_to_interpret", 0)
        return work()


def as_bytes(value):
    if isinstance(value, CertifiedResult):
        return value.to_json(), value._certificate.header, as_bytes(value._certificate.arrays)
    if isinstance(value, np.ndarray):
        return str(value.dtype), value.shape, value.tobytes()
    if isinstance(value, dict):
        return {key: as_bytes(item) for key, item in value.items()}
    return list(map(as_bytes, value)) if isinstance(value, list | tuple) else value


def agree(monkeypatch, work):
    return interpreted(monkeypatch, lambda: as_bytes(work())) == compiled(monkeypatch, lambda: as_bytes(work()))


def reductions():
    for seed in range(6):
        graph = nx.random_regular_graph(3, 40, seed) if seed % 2 else nx.gnp_random_graph(14, 0.4, seed)
        for algorithm in ("mis", "ruling", "randomized"):
            yield certify(graph, algorithm=algorithm, power=2 + seed % 3, seed=seed, solver="none")
        yield certify(graph, algorithm="three-halves", solver="none")
    yield certify_planted(solver="none")
    yield certify_planted(solver="none", algorithm="randomized")
    yield certify_planted(solver="none", skip="switch")


def subroutines():
    graph = Graph.from_pairs(60, list(nx.random_regular_graph(3, 60, 0).edges))
    network = replace(Network.of(graph), ids=np.arange(60) * 10**15, id_bound=2**62)
    everyone = np.ones(graph.n, bool)
    yield join_in_rounds(graph, priority_order(network.random_bits(purpose=1)), 3)
    yield linial_coloring(network, 2, everyone, 9)
    yield is_crowded(graph.adjacency, np.arange(graph.n), 2, everyone, 8)
    yield power_graph_edges(graph, 2, 1000)
    yield polylog_coloring(Network.of(Graph.from_pairs(34, list(nx.complete_bipartite_graph(17, 17).edges))))
    yield [batch.masks for batch in all_patches(nx.path_graph(3), 4)]
    # In some of these triangles, the first color for the chord leaves a blocked tree.
    for colors in itertools.product(range(1, 5), repeat=3):
        given = dict(zip([(0, 3), (1, 4), (2, 5)], colors, strict=True))
        yield extend(nx.Graph([(0, 1), (1, 2), (0, 2), *given]), given)


def orientations():
    for seed in range(20):
        rng = random.Random(seed)
        hyperedges = [rng.sample(range(12), rng.randint(1, 3)) for _ in range(rng.choice([11, 14, 150]))]
        yield from (orient(hyperedges, engine=engine) for engine in ("hall", "randomized", "matching"))


def palettes_around_a_word():
    """NumPy shifts a 32-bit entry within 32 bits, and a word ends at 64."""
    for colors in (30, 31, 32, 33, 62, 63, 64, 65, 130):
        wheel = nx.wheel_graph(colors + 1)
        yield index(wheel)
        yield extend(wheel, {(1, 2): colors, (3, 4): colors - 1}, colors)
        yield extend(wheel, {(1, 2): colors, (0, 5): 2 * colors - 2})
        yield extend(nx.path_graph(4), {(0, 1): colors}, colors, lists={(1, 2): [colors - 1, colors], (2, 3): [1]})
        yield certify(wheel, algorithm="randomized", solver="none")
    for color in (31, 32, 33, 61):
        # The second edge must pass over the first one's color, which is the lower of its two.
        colors = np.array([color, 0], np.int32)
        yield search(3, read_only(np.array([[0, 1], [1, 2]], np.int32)), colors, np.full(2, 3 << color), 100), colors


def refutations():
    yield index(nx.petersen_graph())
    yield index(nx.complete_graph(7))
    yield index(nx.MultiGraph([*nx.petersen_graph().edges] * 3).subgraph(range(9)))
    yield extend(nx.petersen_graph(), colors=3)


def each_method_alone(seeds=range(12)):
    for seed in seeds:
        findings = (alone(method, random_part(seed)) for method in METHODS.values())
        yield [own and (own.engine, own.evidence, own.arrays, own.core, own.minimal) for own in findings]


def batches():
    graphs = [Graph.from_pairs(8, list(nx.gnp_random_graph(8, 0.5, seed).edges)) for seed in range(30)]
    batch = GraphBatch.of(graphs, 8)
    yield try_batch(8, batch.sizes, batch.pairs, batch.max_degree, np.zeros(len(batch.pairs), np.int32))
    yield batch.has_cyclic_cut(3)


@pytest.mark.parametrize(
    "results", [reductions, subroutines, orientations, palettes_around_a_word, refutations, each_method_alone, batches]
)
def test_both_ways_give_the_same_bytes(monkeypatch, results):
    assert agree(monkeypatch, lambda: list(results()))


@pytest.mark.long
def test_both_ways_give_the_same_bytes_on_more_cases(monkeypatch):
    assert agree(monkeypatch, lambda: list(each_method_alone(range(12, 80))))


def test_a_shift_within_32_bits_is_noticed(monkeypatch):
    @kernel.kernel
    def bit_of(colors):
        return 1 << colors[0]

    assert agree(monkeypatch, lambda: bit_of(np.array([30], np.int32)))
    assert not agree(monkeypatch, lambda: bit_of(np.array([33], np.int32)))


@kernel.kernel
def _square_and_count(values, calls):
    calls[0] += 1
    return values[0] * values[0]


def test_an_overflow_is_run_again_compiled_and_from_the_start(monkeypatch):
    monkeypatch.setattr(kernel, "seconds_to_interpret", PLENTY_OF_SECONDS)
    calls = np.zeros(1, int)
    assert _square_and_count(np.array([100_000], np.int32), calls) == 10**10
    assert calls[0] == 1 and kernel.seconds_to_interpret == 0


def test_a_kernel_that_runs_out_of_time_is_run_again_from_the_start(monkeypatch):
    expected = as_bytes(compiled(monkeypatch, lambda: index(nx.complete_graph(12))))
    erase, erased = tables.erase, []

    def erase_and_lose_the_time(*arguments):
        erased.append(erase(*arguments))
        kernel._interpretation.ends_at = 0

    monkeypatch.setattr(tables, "erase", erase_and_lose_the_time)
    monkeypatch.setattr(kernel, "seconds_to_interpret", PLENTY_OF_SECONDS)
    assert as_bytes(index(nx.complete_graph(12))) == expected
    assert erased and kernel.seconds_to_interpret == 0


def test_a_large_array_is_not_interpreted(monkeypatch):
    monkeypatch.setattr(kernel, "seconds_to_interpret", PLENTY_OF_SECONDS)
    monkeypatch.setattr(kernel, "_interpret", None)
    assert index(nx.cycle_graph(kernel.LARGEST_INTERPRETED_ARRAY + 2)).chromatic_index == 2


@pytest.mark.long
def test_small_questions_and_the_demo_load_no_compiler(tmp_path):
    code = """
import contextlib, io, sys
from reducer import kernel
from verifier.cli.main import app

kernel.seconds_to_interpret = 1e6  # A busy machine must not decide this test.
for line in [
    "generate petersen --out p.txt", "index p.txt", "extend p.txt --colors 3", "certify p.txt",
    "generate planted --degree 3 --out g.txt",
    "certify g.txt --roots g.roots.txt --precoloring g.precoloring.csv --out g.npz --report g.html",
    "check g.npz --graph g.txt",
]:
    with contextlib.redirect_stdout(io.StringIO()):
        print(app(line.split(), standalone_mode=False), end=" ", file=sys.__stdout__)
print("numba" in sys.modules)
"""
    assert run_python(code, cwd=tmp_path) == "0 0 1 0 0 0 0 False"


def spider(legs, length):
    return nx.Graph(
        (leg * length + step if step else 0, leg * length + step + 1) for leg in range(legs) for step in range(length)
    )


@pytest.mark.parametrize("power", [1, 2, 3, 8])
def test_the_mis_in_priority_order_has_the_members_and_rounds_of_the_synchronous_run(monkeypatch, power):
    monkeypatch.setattr(mis, "join_in_rounds", None)
    for seed in range(30):
        graph = [nx.gnp_random_graph(80, 0.03, seed), nx.path_graph(200), nx.random_regular_graph(3, 300, seed)][
            seed % 3
        ]
        network = Network.of(Graph.from_pairs(len(graph), list(graph.edges)), seed)
        order = priority_order(network.random_bits(purpose=1))
        assert as_bytes(mis.priority_mis(network, power)) == as_bytes(join_in_rounds(network.graph, order, power))


def test_stars_are_the_first_layer_of_a_search():
    for seed in range(30):
        graph = Graph.from_pairs(30, list(nx.gnp_random_graph(30, 0.15, seed).edges))
        is_source = np.random.default_rng(seed).random(30) < 0.3
        assert as_bytes(grow_stars(graph, is_source)) == as_bytes(grow_forest(graph, np.flatnonzero(is_source), 1))


def test_balls_that_overlap_at_a_hub_are_not_searched_one_by_one(monkeypatch):
    played = []
    monkeypatch.setattr(mis, "join_in_rounds", lambda *given: played.append(1) or join_in_rounds(*given))
    assert certify(spider(3000, 9), solver="none").verdict == "certified" and played
