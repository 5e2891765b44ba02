"""`make counts`: the published counts that take too long for the tests. It fails on any difference."""

import itertools
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator

import networkx as nx

from verifier import Graphs, census


def _is_cyclically_4_edge_connected(cubic: nx.Graph) -> bool:
    """With girth 5, just if no matching of up to three edges is a cut."""
    for pair in itertools.combinations(cubic.edges, 2):
        rest = nx.Graph(nx.restricted_view(cubic, [], pair))
        if not nx.is_connected(rest) or any(len({*itertools.chain(*pair, edge)}) == 6 for edge in nx.bridges(rest)):
            return False
    return True


def _families() -> Iterator[tuple[str, dict[int, int], range, list[int]]]:
    """From the OEIS, the House of Graphs and nauty 2.9.3. The checker itself counts the graphs of most families."""
    yield (
        "connected, of class 2",
        census(max_vertices=10).class_2_by_order,
        range(1, 11),
        [0, 0, 1, 0, 4, 3, 32, 67, 930, 4001],
    )
    cubic = census(degree=3, max_vertices=20)
    yield "cubic", cubic.graphs_by_order, range(4, 21, 2), [1, 2, 5, 19, 85, 509, 4060, 41301, 510489]
    yield "cubic, of class 2", cubic.class_2_by_order, range(16, 19, 2), [212, 1614]
    yield (
        "4-regular",
        census(degree=4, max_vertices=14).graphs_by_order,
        range(5, 15),
        [1, 1, 2, 6, 16, 59, 265, 1544, 10778, 88168],
    )
    yield "5-regular", census(degree=5, max_vertices=12).graphs_by_order, range(6, 13, 2), [1, 3, 60, 7848]
    trees = census(Graphs(trees=True), max_vertices=14).graphs_by_order
    yield "trees", trees, range(1, 15), [1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551, 1301, 3159]
    with tempfile.TemporaryDirectory() as folder:
        cubic = census(degree=3, girth=5, max_vertices=22, found=f"{folder}/two.g6")
        snarks = Counter(map(len, filter(_is_cyclically_4_edge_connected, nx.read_graph6(f"{folder}/two.g6"))))
    yield "cubic, of girth 5 or more", cubic.graphs_by_order, range(10, 21, 2), [1, 2, 9, 49, 455, 5783]
    yield "those of class 2", cubic.class_2_by_order, range(10, 21, 2), [1, 0, 0, 0, 3, 14]
    yield "snarks", snarks, range(10, 23, 2), [1, 0, 0, 0, 2, 6, 20]


if __name__ == "__main__":
    for name, by_order, orders, published in _families():
        print(f"{name}: {(counted := [by_order[order] for order in orders])}", flush=True)
        if counted != published:
            sys.exit(f"error: the published counts are {published}")
