"""The paper's vocabulary, on small networkx graphs. It shares no code with the reducer."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from verifier.choices import Pair, bfs_forests, ruling_sets
from verifier.explore.domains.patch import Patch, PatchBatch

EXTENSION_BOUNDS = {3: 8, 4: 6, 5: 5}


def max_degree(graph: nx.Graph) -> int:
    return int(max(degree for _, degree in graph.degree))


def degree_at_least_three(case: Any) -> bool:
    return max_degree(getattr(case, "graph", case) if not isinstance(case, nx.Graph) else case) >= 3


def roots_and_forest(graph: nx.Graph, power: int = 2) -> Iterator[dict[str, Any]]:
    for roots in ruling_sets(graph, power):
        for forest in bfs_forests(graph, roots):
            yield {"roots": roots, "forest": forest}


def clusters(roots: Sequence[int], forest: Iterable[Pair]) -> dict[int, set[int]]:
    trees = nx.Graph(list(forest))
    trees.add_nodes_from(roots)
    return {root: nx.node_connected_component(trees, root) for root in roots}


def is_full(graph: nx.Graph, cluster: set[int]) -> bool:
    return all(graph.degree[vertex] == max_degree(graph) for vertex in cluster)


def hard_leaves(graph: nx.Graph, roots: Sequence[int], forest: Sequence[Pair]) -> list[list[int]]:
    """The leaves of each cluster that is hard under `tight`."""
    hard = [c for c in clusters(roots, forest).values() if is_full(graph, c) and graph.subgraph(c).size() < len(c)]
    return [leaves(graph.subgraph(cluster)) for cluster in hard]


def leaves(tree: nx.Graph) -> list[int]:
    return sorted(vertex for vertex, degree in tree.degree if degree == 1)


def levels(tree: nx.Graph, root: int) -> list[list[int]]:
    return [sorted(level) for level in nx.bfs_layers(tree, root)]


def has_even_cycle(graph: nx.Graph) -> bool:
    return any(len(cycle) % 2 == 0 for cycle in nx.simple_cycles(graph))


def sides(tree: nx.Graph) -> list[list[int]]:
    return [sorted(itertools.chain(*levels(tree, 0)[parity::2])) for parity in (0, 1)]


def shows_delta_colors(patches: PatchBatch, groups: Iterable[Iterable[int]]) -> Array:
    """Whether some group of vertices shows Δ colors or more."""
    colorful: Array = np.any([np.bitwise_count(patches.shown(group)) >= patches.degree for group in groups], axis=0)
    return colorful


def barely_colorful(patches: PatchBatch, groups: Iterable[Iterable[int]]) -> Array:
    """Whether all degrees are Δ, and no group of vertices shows more than Δ colors."""
    most = np.max([np.bitwise_count(patches.shown(group)) for group in groups], axis=0)
    barely: Array = patches.full & (most <= patches.degree)
    return barely


def all_degrees_are_delta(patches: PatchBatch) -> Array:
    return patches.full


def after_any_switches(patch: Patch, colors: Sequence[frozenset[int]], protected: Iterable[int]) -> PatchBatch:
    """Every outcome if each other vertex may have one edge switched to the spare color by someone else."""
    masks = [sum(1 << color - 1 for color in at) for at in colors]
    options = [
        [mask] + [mask ^ 1 << color - 1 | 1 << patch.palette - 1 for color in sorted(at) if vertex not in protected]
        for vertex, (mask, at) in enumerate(zip(masks, colors, strict=True))
    ]
    return PatchBatch(patch.shape, patch.degree, np.array(list(itertools.product(*options))))


def switched(patch: Patch, vertex: int, color: int) -> list[frozenset[int]]:
    return [at - {color} | {patch.palette} if v == vertex else at for v, at in enumerate(patch.colors)]


def uses_spare_color(patch: Patch) -> bool:
    return any(patch.palette in at for at in patch.colors)


def routes_to(graph: nx.Graph, matching: Sequence[Pair]) -> list[list[tuple[int, ...]]]:
    """For each matching edge, every shortest path to it from a vertex that has no nearer matching edge."""
    layers = list(nx.bfs_layers(graph, [end for edge in matching for end in edge])) if matching else []
    routes = []
    for edge in matching:
        found: list[tuple[int, ...]] = [(end,) for end in edge]
        frontier = found
        for layer in layers[1:]:
            frontier = [(v, *route) for route in frontier for v in sorted(layer) if graph.has_edge(v, route[0])]
            found = found + frontier
        routes.append(found)
    return routes


def moved_edge(edge: Pair, route: Sequence[int]) -> Pair:
    return edge if len(route) == 1 else (min(route[:2]), max(route[:2]))


def is_matching(edges: Sequence[Pair]) -> bool:
    return len({end for edge in edges for end in edge}) == 2 * len(edges)


def is_two_ruling(graph: nx.Graph, matching: Sequence[Pair]) -> bool:
    near = {vertex for edge in matching for end in edge for vertex in graph[end]}
    return all(u in near or v in near for u, v in graph.edges)
