"""Graphs to try: planted instances, random regular graphs and named families."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from reducer.quota import Quota
from verifier.arguments import within
from verifier.checker.limits import MAX_EDGES, MAX_VERTICES
from verifier.errors import InputError

FAMILIES = {
    "petersen": ("petersen_graph", []),
    "complete": ("complete_graph", ["N"]),
    "complete-bipartite": ("complete_bipartite_graph", ["A", "B"]),
    "cycle": ("cycle_graph", ["N"]),
    "path": ("path_graph", ["N"]),
    "star": ("star_graph", ["LEAVES"]),
    "wheel": ("wheel_graph", ["N"]),
    "grid": ("grid_2d_graph", ["ROWS", "COLUMNS"]),
    "hypercube": ("hypercube_graph", ["DIMENSION"]),
    "power-law": ("barabasi_albert_graph", ["N", "EDGES_PER_VERTEX"]),
}


@dataclass(frozen=True, eq=False)
class Planted:
    graph: Graph
    roots: Array
    precoloring: Array


def planted(
    degree: int,
    trees: int = 2,
    depth: int = 4,
    *,
    necklace: bool = False,
    uneven: int = 0,
    chords: int = 0,
    removed: int = 0,
    seed: int | None = None,
) -> Planted:
    """Perfect trees whose leaves are joined by Δ−1 perfect matchings, colored 1 … Δ−1: every tree is blocked.

    The matchings join one half of the trees to the other, or in a `necklace` each tree to the next. The other
    options spoil that on purpose: `uneven` leaves on each side grow one level, `chords` pairs of edges are
    crossed over, and `removed` edges are deleted. A `seed` shuffles the leaves.
    """
    within("the degree", degree, 3, 1000)
    within("the depth", depth, 1, 100)
    if within("the number of trees", trees, 2, MAX_VERTICES) % 2:
        raise InputError("the number of trees must be even")
    level_sizes = [1] + [degree * (degree - 1) ** level for level in range(depth)]
    size, leaves = sum(level_sizes), level_sizes[-1]
    _refuse_if_huge(trees * size, trees * size * degree // 2)
    if necklace and (depth < 2 or uneven):
        raise InputError("a necklace needs depth 2 or more, and even trees")
    rng = np.random.default_rng(seed or 0)

    # Each tree is numbered in breadth-first order from its root.
    roots = np.arange(trees, dtype=np.int32) * size
    children = np.arange(1, size, dtype=np.int32)
    tree_edges = [
        (roots[:, None, None] + np.column_stack([np.maximum(children - 2, 0) // (degree - 1), children])).reshape(-1, 2)
    ]
    tips = roots[:, None] + np.arange(size - leaves, size, dtype=np.int32)
    if necklace:
        sides = [tips[:, leaves // 2 :], np.roll(tips[:, : leaves // 2], -1, axis=0)]
    else:
        sides = [tips[: trees // 2].reshape(1, -1), tips[trees // 2 :].reshape(1, -1)]
    n = trees * size
    if within("the number of uneven leaves", uneven, 0, sides[0].size):
        for index, side in enumerate(sides):
            shuffled, sprouts = rng.permutation(side[0]), np.arange(n, n + uneven * (degree - 1), dtype=np.int32)
            tree_edges.append(np.column_stack([shuffled[:uneven].repeat(degree - 1), sprouts]))
            sides[index], n = np.concatenate([shuffled[uneven:], sprouts])[None], n + len(sprouts)
    left, right = sides if seed is None else [rng.permuted(side, axis=1) for side in sides]
    matchings = [np.column_stack([left.ravel(), np.roll(right, shift, axis=1).ravel()]) for shift in range(degree - 1)]

    # Crossing a–b and c–d over to a–c and b–d keeps all degrees and colors, and closes a cycle on each side.
    crossed = rng.permutation(len(matchings[0]))[: 2 * within("the number of chords", chords, 0, left.size // 2)]
    matchings[0][crossed] = matchings[0][crossed].reshape(-1, 2, 2).transpose(0, 2, 1).reshape(-1, 2)
    lost = rng.permutation(left.size)[: within("the number of removed edges", removed, 0, left.size)]
    matchings[-1] = np.delete(matchings[-1], lost, axis=0)

    graph = Graph.from_pairs(n, np.concatenate(tree_edges + matchings))
    if graph.m < sum(map(len, tree_edges + matchings)):
        raise InputError("these options make an edge twice; try another seed")
    # The edges are sorted, so each matching's colors go in the order of its sorted pairs.
    keys = graph.edges[:, 0].astype(np.int64) * n + graph.edges[:, 1]
    precoloring = np.zeros(graph.m, np.int32)
    for color, pairs in enumerate(matchings, 1):
        precoloring[np.searchsorted(keys, np.sort(pairs.min(axis=1).astype(np.int64) * n + pairs.max(axis=1)))] = color
    return Planted(graph, roots, precoloring)


def random_regular(degree: int, n: int, seed: int = 0) -> Graph:
    """By the pairing model, with loops and repeats paired again. That is close to uniform, not exactly so."""
    _refuse_if_huge(n, n * degree // 2)
    if not 0 <= degree < n or n * degree % 2:
        raise InputError("a regular graph needs 0 ≤ degree < vertices, and an even product of the two")
    if 8 * degree > n:
        import networkx as nx

        return Graph.from_pairs(n, list(nx.random_regular_graph(degree, n, seed=seed).edges))
    rng = np.random.default_rng(seed)
    pairs = rng.permutation(np.arange(n, dtype=np.int32).repeat(degree)).reshape(-1, 2)
    while True:
        keys = pairs.min(axis=1).astype(np.int64) * n + pairs.max(axis=1)
        ordered = np.sort(keys)
        bad = np.flatnonzero((pairs[:, 0] == pairs[:, 1]) | np.isin(keys, ordered[1:][ordered[1:] == ordered[:-1]]))
        if not len(bad):
            return Graph.from_pairs(n, pairs)
        again = np.union1d(bad, rng.integers(len(pairs), size=len(bad) // 2 + 1))
        pairs[again] = rng.permutation(pairs[again].ravel()).reshape(-1, 2)


def random_proposals(halves: int, expansion: int, seed: int = 0) -> Hypergraph:
    """Each edge gets three proposals from each of two random halves. So ρ = 6, and each half sends 6λ."""
    from reducer.local.network import seeded_bits

    vertices = np.random.default_rng(seed).permutation(np.arange(halves).repeat(2 * expansion)).repeat(3)
    bits = seeded_bits(np.arange(halves * expansion), seed, purpose=6)
    quota = Quota(6 * expansion, 6, halves)
    return Hypergraph.from_pins(halves, vertices, np.arange(len(vertices)) // 6, bits, quota=quota)


def family(name: str, sizes: list[int], seed: int = 0) -> Graph:
    import networkx as nx

    generator, parameters = FAMILIES[name]
    if len(sizes) != len(parameters) or min(sizes, default=1) < 1:
        raise InputError(f"{name} takes {' '.join(parameters) or 'no sizes'}" + ", each 1 or more" * bool(parameters))
    first, last = (sizes or [1])[0], (sizes or [1])[-1]
    vertices = 2 ** min(first, 64) if name == "hypercube" else first * last if name == "grid" else sum(sizes)
    edges = {"complete": first * last // 2, "hypercube": vertices * first // 2}.get(name, first * last)
    _refuse_if_huge(vertices, edges if len(sizes) == 2 or name in ("complete", "hypercube") else vertices)
    try:
        graph = getattr(nx, generator)(*sizes, **({"seed": seed} if name == "power-law" else {}))
    except nx.NetworkXError as error:
        raise InputError(str(error)) from None
    return Graph.from_pairs(len(graph), list(nx.convert_node_labels_to_integers(graph).edges))


def _refuse_if_huge(vertices: int, edges: int) -> None:
    if vertices > MAX_VERTICES or edges > MAX_EDGES:
        raise InputError(f"that is past the limit of {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges")


def renamed(graph: Graph, names: str) -> Graph:
    """With names that are random, or that run along a breadth-first search: as they are, as the priorities of seed 0
    come, which is worst for the greedy oracles, or with their bits reversed, which spreads a ruling set's digits.
    """
    from reducer.local.bfs import spanning_forest
    from reducer.local.network import Network, priority_order

    numbers, width = np.arange(graph.n), graph.n.bit_length()
    in_turn: dict[str, Callable[[], Array]] = {
        "sorted": lambda: numbers,
        "random": lambda: np.random.default_rng(0).permutation(graph.n),
        "by priority": lambda: priority_order(Network.of(graph).random_bits(purpose=1)),
        "bit-reversed": lambda: np.argsort(sum((numbers >> bit & 1) << (width - bit) for bit in range(width))),
    }
    name_of = np.empty(graph.n, np.int32)
    name_of[np.argsort(spanning_forest(graph).depth, kind="stable")] = in_turn[names]()
    return Graph.from_pairs(graph.n, name_of[graph.edges])


def ladder(rungs: int) -> Graph:
    left = 2 * np.arange(rungs)
    return Graph.from_pairs(2 * rungs, np.column_stack([np.r_[left, : 2 * rungs - 2], np.r_[left + 1, 2 : 2 * rungs]]))
