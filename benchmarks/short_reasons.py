"""Questions with a short reason, beside a plain formula in a solver that has 20 seconds.

Both count CPU time, that of child processes included.
"""

import contextlib
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx

from benchmarks.deciding import flower_snark, plain_sat
from benchmarks.measure import Row, best_seconds, cpu_seconds
from solver_models.running import Deadline, Undecided, run
from tests.support import hard_graphs
from verifier import extend, index

_SECONDS_FOR_THE_PEER = 20


def _hall_in_a_row(order: int, cells: int) -> tuple[nx.Graph, dict[Any, int], int]:
    """The first columns hold all but `cells` − 1 symbols already."""
    rows = order - cells + 1
    filled = {(row, order + column): (row + column) % rows + 1 for row in range(rows) for column in range(cells)}
    return nx.complete_bipartite_graph(order, order), filled, order


def beside_plain_sat() -> Iterator[Row]:
    thick = nx.MultiGraph(list(nx.petersen_graph().edges) * 5)
    for what, (graph, precoloring, palette) in {
        "a cubic graph with a bridge, 4,002 vertices": (hard_graphs.with_a_bridge(2000), {}, 3),
        "Petersen with a block of 599 for each vertex": (
            hard_graphs.with_blocks_for_vertices(nx.petersen_graph(), 600),
            {},
            3,
        ),
        "the flower snark J₄₀₁": (flower_snark(401), {}, 3),
        "Petersen with each edge 5 times": (thick, {}, 15),
        "two colors on a 2-edge cut, 4,000 vertices": hard_graphs.two_colors_on_a_cut(2000),
        "a Latin square of order 30 that fails Hall's condition": _hall_in_a_row(30, 14),
    }.items():
        work = partial(extend, graph, precoloring, palette) if precoloring else partial(index, graph)
        evidence, ours = work().evidence, cpu_seconds(work)
        peer, relation = float(_SECONDS_FOR_THE_PEER), "under "
        with contextlib.suppress(Undecided):
            solve = partial(plain_sat, list(graph.edges()), precoloring, palette, is_tight=True)
            peer, relation = run(partial(best_seconds, solve, 1), Deadline(peer)), ""
        beside = f"one CNF in PySAT: {'no answer in ' * bool(relation)}{peer:.3g} s"
        yield f"No coloring, by `{evidence}`: {what}", f"{ours:.2f} s of CPU", beside, f"{relation}{ours / peer:.2g}"
