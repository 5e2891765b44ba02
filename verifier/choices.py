"""Every way to make a choice that the paper leaves open, on a small graph. For use in `choosing`.

Edges are pairs (u, v) with u < v.
"""

import itertools
from collections.abc import Iterable, Iterator, Sequence

import networkx as nx

__all__ = ["bfs_forests", "edge_colorings", "edges_of", "matchings", "maximal_matchings", "ruling_sets", "subtrees"]

Pair = tuple[int, int]


def ruling_sets(graph: nx.Graph, power: int, hops: int = 1) -> Iterator[list[int]]:
    """The (2, hops)-ruling sets of a power of the graph. With one hop, those are its maximal independent sets.

    >>> list(ruling_sets(nx.path_graph(4), power=2))
    [[0, 3], [1], [2]]
    """
    near, ruled = (
        {v: set(nx.single_source_shortest_path_length(graph, v, reach)) for v in graph}
        for reach in (power, power * hops)
    )

    def grow(chosen: list[int], candidates: list[int], unruled: set[int]) -> Iterator[list[int]]:
        if not unruled:
            yield chosen
        for index, vertex in enumerate(candidates):
            later = [other for other in candidates[index + 1 :] if other not in near[vertex]]
            yield from grow([*chosen, vertex], later, unruled - ruled[vertex])

    return grow([], sorted(graph), set(graph))


def bfs_forests(graph: nx.Graph, roots: Sequence[int]) -> Iterator[list[Pair]]:
    """Every way to break the ties when each vertex joins a nearest root."""
    options = [
        [(min(vertex, parent), max(vertex, parent)) for parent in above if graph.has_edge(vertex, parent)]
        for above, layer in itertools.pairwise(map(sorted, nx.bfs_layers(graph, list(roots))))
        for vertex in layer
    ]
    return map(sorted, itertools.product(*options))


def matchings(edges: Iterable[Pair]) -> Iterator[list[Pair]]:
    """All matchings among these edges, the empty one included."""
    candidates = sorted(edges)
    yield []
    for index, (u, v) in enumerate(candidates):
        for rest in matchings(edge for edge in candidates[index + 1 :] if u not in edge and v not in edge):
            yield [(u, v), *rest]


def maximal_matchings(edges: Iterable[Pair]) -> Iterator[list[Pair]]:
    def grow(undecided: list[Pair], skipped: list[Pair]) -> Iterator[list[Pair]]:
        if not all(any(u in edge or v in edge for edge in undecided) for u, v in skipped):
            return  # A skipped edge could never be covered.
        if not undecided:
            yield []
            return
        (u, v), later = undecided[0], undecided[1:]
        remaining, uncovered = (
            [edge for edge in group if u not in edge and v not in edge] for group in (later, skipped)
        )
        yield from ([(u, v), *rest] for rest in grow(remaining, uncovered))
        yield from grow(later, [*skipped, (u, v)])

    return grow(sorted(edges), [])


def edge_colorings(edges: Iterable[Pair], palette: int) -> Iterator[list[tuple[int, int, int]]]:
    """The proper colorings of these edges, as rows (u, v, color), one for each class under renaming colors."""
    order = sorted(edges)

    def grow(colored: list[tuple[int, int, int]], highest: int) -> Iterator[list[tuple[int, int, int]]]:
        if len(colored) == len(order):
            yield colored
            return
        u, v = order[len(colored)]
        taken = {color for a, b, color in colored if a in (u, v) or b in (u, v)}
        for color in range(1, min(highest + 1, palette) + 1):
            if color not in taken:
                yield from grow([*colored, (u, v, color)], max(highest, color))

    return grow([], 0)


def subtrees(graph: nx.Graph) -> Iterator[list[Pair]]:
    """The trees in the graph that have an edge, the largest first."""
    edges = edges_of(graph)
    for size in range(len(graph) - 1, 0, -1):
        for tree in itertools.combinations(edges, size):
            if len({end for edge in tree for end in edge}) == size + 1 and nx.is_connected(nx.Graph(tree)):
                yield list(tree)


def edges_of(graph: nx.Graph, without: Iterable[Pair] = ()) -> list[Pair]:
    """The graph's edges in order, except those in `without`."""
    return sorted({(min(edge), max(edge)) for edge in graph.edges} - set(without))
