"""`extend` and `index`, beside the page of Python that a user would write.

Both sides start from a networkx graph or its edges, with warm kernels. The regular graphs are medians over 5 seeds, and
the Latin squares over 9. The walk alone completes most of those squares.
"""

import itertools
import random
import statistics
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Any

import networkx as nx
from pysat.solvers import Solver

from benchmarks.measure import Row, best_seconds
from verifier import check, extend, index
from verifier.engines.generate import random_regular

Coloring = dict[Any, int]


def plain_sat(edges: list[Any], precoloring: Coloring, palette: int, is_tight: bool = False) -> bool:
    """One CNF in a fresh solver. With `is_tight`, each edge has one color at most, and each vertex shows all."""
    colors, at_vertex = range(1, palette + 1), defaultdict(list)
    with Solver(name="cadical195") as solver:
        for number, edge in enumerate(edges):
            own = [palette * number + color for color in colors]
            solver.add_clause([own[precoloring[edge] - 1]] if edge in precoloring else own)
            for a, b in itertools.combinations(own, 2) if is_tight else ():
                solver.add_clause([-a, -b])
            for end in edge:
                at_vertex[end].append(palette * number)
        for bases, color in itertools.product(at_vertex.values(), colors):
            if is_tight:
                solver.add_clause([base + color for base in bases])
            for a, b in itertools.combinations(bases, 2):
                solver.add_clause([-a - color, -b - color])
        return bool(solver.solve())


def plain_walk(graph: nx.Graph, palette: int) -> None:
    rng, colors = random.Random(0), range(palette)
    at: dict[Any, dict[int, Any]] = {vertex: {} for vertex in graph}

    def swap(vertex: Any, has: int, lacks: int, avoid: Any) -> bool:
        chain = []
        while has in at[vertex]:
            chain.append((vertex, vertex := at[vertex][has], has, lacks))
            has, lacks = lacks, has
        if vertex == avoid:
            return False
        for a, b, old, _ in chain:
            del at[a][old], at[b][old]
        for a, b, _, new in chain:
            at[a][new], at[b][new] = b, a
        return True

    for u, v in graph.edges:
        while (color := next((c for c in colors if c not in at[u] and c not in at[v]), None)) is None:
            u, v = (u, v) if rng.random() < 0.5 else (v, u)
            color, lacks = (rng.choice([c for c in colors if c not in at[end]]) for end in (u, v))
            if swap(v, color, lacks, u):
                break
            if rng.random() < 0.4:
                swap(u, rng.choice(colors), color, None)
            else:
                neighbor = at[v][color]
                del at[neighbor][color]
                at[u][color], at[v][color], u = v, u, neighbor
        at[u][color], at[v][color] = v, u


def _row(work: str, ours: float, peer_name: str, peer: float, unit: float = 1) -> Row:
    suffix = "ms" if unit == 1000 else "s"
    return work, f"{ours * unit:.3g} {suffix}", f"{peer_name}: {peer * unit:.3g} {suffix}", f"{ours / peer:.2f}"


def regular_graphs() -> Iterator[Row]:
    for degree, n in ((4, 10**3), (3, 10**4), (4, 10**4), (5, 10**4), (8, 10**4)):
        graphs = [nx.random_regular_graph(degree, n, seed) for seed in range(5)]
        ours = statistics.median(best_seconds(partial(index, graph)) for graph in graphs)
        peer = statistics.median(best_seconds(partial(plain_walk, graph, degree)) for graph in graphs)
        yield _row(f"`index`, a random {degree}-regular graph, {n:,} vertices", ours, "a Kempe walk", peer, 1000)
    seconds = best_seconds(partial(index, random_regular(3, 10**6).edges), 1)
    yield "`index`, a random cubic graph, 10⁶ vertices", f"{seconds:.1f} s", "", ""


def random_square(order: int, rng: random.Random) -> list[list[int]]:
    """Row by row, each a random matching of the columns to the symbols that they lack."""
    lacking = list(itertools.product(range(order), range(order, 2 * order)))
    rows = []
    for _ in range(order):
        symbols = nx.Graph()
        symbols.add_weighted_edges_from((*pair, rng.random()) for pair in lacking)
        row = dict(map(sorted, nx.max_weight_matching(symbols, maxcardinality=True)))
        lacking = [(column, symbol) for column, symbol in lacking if row[column] != symbol]
        rows.append([row[column] - order + 1 for column in range(order)])
    return rows


def latin_squares() -> Iterator[Row]:
    order, times = 30, []
    graph = nx.complete_bipartite_graph(order, order)
    edges = list(graph.edges)
    for seed in range(9):
        square = random_square(order, rng := random.Random(seed))
        cells = {(r, c): square[r][c - order] for r, c in rng.sample(edges, round(0.42 * order**2))}
        works = partial(extend, graph, cells, order), partial(plain_sat, edges, cells, order, is_tight=True)
        times.append([best_seconds(work, 1) for work in works])
    ours, peer = map(statistics.median, zip(*times, strict=True))
    yield _row("Completing a Latin square of order 30, 42% filled", ours, "one CNF in PySAT", peer)


def flower_snark(n: int) -> nx.Graph:
    claws = [(4 * i, 4 * i + tip) for i in range(n) for tip in (1, 2, 3)]
    onward = [(4 * i + tip, 4 * i + 4 + tip) for i in range(n - 1) for tip in (1, 2, 3)]
    return nx.Graph([*claws, *onward, *((4 * n - 4 + tip, around) for tip, around in ((1, 1), (2, 3), (3, 2)))])


def snark() -> Iterator[Row]:
    result, peer = index(graph := flower_snark(51)), best_seconds(partial(plain_sat, list(graph.edges), {}, 3))
    yield _row(
        "`index`, the flower snark J₅₁, with its evidence checked",
        best_seconds(partial(index, graph)),
        "PySAT with no proof",
        peer,
    )
    yield "`check` on that certificate", f"{best_seconds(partial(check, result)):.2f} s", "", ""
