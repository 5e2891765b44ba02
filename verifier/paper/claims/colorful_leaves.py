"""The colorful-leaves lemma, and the procedure in its proof."""

import itertools
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.local.bfs import grow_forest
from reducer.local.levels import color_level_by_level
from reducer.local.used_colors import UsedColors
from reducer.structure import complete
from verifier.explore.domains.patch import Patch, PatchBatch, colored_graph
from verifier.explore.domains.patches import Patches
from verifier.paper import faults
from verifier.paper.hosts import Built, graph_of, repeat
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
from verifier.paper.vocabulary import (
    EXTENSION_BOUNDS,
    all_degrees_are_delta,
    barely_colorful,
    levels,
    shows_delta_colors,
    sides,
)

_TREES = Patches(max_vertices=EXTENSION_BOUNDS, trees=True)


def some_level_shows_delta_colors(patches: PatchBatch) -> Array:
    return shows_delta_colors(
        patches, {tuple(level) for root in patches.shape for level in levels(patches.shape, root)}
    )


def some_side_shows_delta_colors(patches: PatchBatch) -> Array:
    return shows_delta_colors(patches, sides(patches.shape))


@claim(
    name="colorful-leaves/printed",
    over=_TREES,
    assuming=[all_degrees_are_delta, some_level_shows_delta_colors],
    batched=True,
)
def printed(patches: PatchBatch) -> Array:
    """In a regular graph, an uncolored tree can be completed if, for some root, a level shows Δ colors."""
    return patches.extendable


@claim(name="colorful-leaves/repaired", over=_TREES, assuming=[some_side_shows_delta_colors], batched=True)
def repaired(patches: PatchBatch) -> Array:
    """An uncolored tree can be completed if its even levels together, or its odd ones, show Δ colors."""
    return patches.extendable


def root_and_level(patch: Patch) -> Iterator[dict[str, Any]]:
    for root in patch.shape:
        for number, level in enumerate(levels(patch.shape, root)):
            yield {"roots": [root], "number": number, "level": level}


def root_has_no_colored_edge(case: Any) -> bool:
    return not case.patch.colors[case.roots[0]]


def level_shows_delta_colors(case: Any) -> bool:
    return bool(shows_delta_colors(case.patch.batch, [case.level])[0])


@claim(
    name="colorful-leaves/procedure",
    locate=faults.narrow_level,
    over=Patches(max_vertices={3: 7}, trees=True, full=True).choosing(root_and_level),
    assuming=[root_has_no_colored_edge, level_shows_delta_colors],
)
def procedure(case: Any) -> bool:
    """At Δ = 3 too, the procedure in the lemma's proof gets from a colorful level to the root's star."""
    graph, colors = case.patch.with_pendant_edges()
    parent_edge = grow_forest(graph, np.array(case.roots)).parent_edge
    tree_levels = [np.array(level) for level in levels(case.patch.shape, case.roots[0])]
    return color_level_by_level(UsedColors(graph, colors), parent_edge, tree_levels, case.number) == 1


def _narrow_tree(degree: int) -> dict[str, Any]:
    """A tree whose level 2 is one vertex, and whose level 3 alone is colorful, joined to a colored mirror image."""
    order = degree + 4
    root = degree + 3
    width = degree + 3
    tree = [(0, 1), (1, 2), (1, 3), (0, root), *((vertex, root) for vertex in range(4, width))]
    # A symmetric Latin square gives each vertex but the root the colors 1 … Δ−1. The inner ones lose some.
    colors = {(u, order + v): (u + v) % width + 1 for u, v in itertools.product(range(width), repeat=2)}
    lost = [(0, order + 1), (1, order), (1, order + 1)]
    colors = {edge: color for edge, color in colors.items() if color < degree and edge not in lost}
    colors[2, order + 2] = degree
    both = Graph.from_pairs(2 * order, [*repeat(tree, order, 2), *colors])
    completed = complete(both, np.array([colors.get((u, v), 0) for u, v in both.edges.tolist()]), 2 * degree - 2)
    coloring = [
        (u, v, c) for (u, v), c in zip(both.edges.tolist(), np.asarray(completed).tolist(), strict=True) if v >= order
    ]
    choice = {"roots": [root], "forest": sorted(tree), "number": 3, "level": [2, 3], "coloring": coloring}
    return {"graph": graph_of(2 * order, tree, coloring), "choice": choice}


def graph_is_regular(case: Any) -> bool:
    return bool(nx.is_regular(case.graph))


def edges_that_leave_the_level_show_delta_colors(case: Any) -> bool:
    return bool(len({c for u, v, c in case.coloring if (u in case.level) != (v in case.level)}) >= case.degree)


@claim(
    name="colorful-leaves/large-degree",
    over=Built("trees with a narrow level, for Δ = 40 to 100", ({"degree": d} for d in range(40, 101)), _narrow_tree),
    assuming=[graph_is_regular, edges_that_leave_the_level_show_delta_colors],
    locate=faults.narrow_level,
)
def at_large_degree(case: Any) -> bool:
    """For large Δ, the procedure in the lemma's proof gets from a colorful level to the root's star."""
    graph, colors = colored_graph(len(case.graph), [*case.coloring, *((*edge, 0) for edge in case.forest)])
    in_tree = np.flatnonzero(colors == 0)
    parent_edge = in_tree[grow_forest(graph.subgraph(in_tree), np.array(case.roots)).parent_edge]
    tree_levels = [np.array(level) for level in levels(nx.Graph(case.forest), case.roots[0])]
    return color_level_by_level(UsedColors(graph, colors), parent_edge, tree_levels, case.number) == 1


def no_level_shows_more(patches: PatchBatch) -> Array:
    return barely_colorful(patches, {tuple(level) for root in patches.shape for level in levels(patches.shape, root)})


def no_side_shows_more(patches: PatchBatch) -> Array:
    return barely_colorful(patches, sides(patches.shape))


_NEEDS_A_THIRD_VERTEX = (
    "The proof colors a tree level by level. Each step sets two edges aside, and needs a vertex of the upper level "
    "that is on neither."
)
_BY_THE_OBSTRUCTION_THEOREM = "Finish such a tree by the obstruction theorem, as `--profile paper` does."
STATEMENT = Statement(
    "colorful-leaves",
    "Lemma 14",
    repaired,
    [
        Form(printed, "paper", Hard(no_level_shows_more, "all degrees are Δ, and no level shows more than Δ colors")),
        Form(
            repaired, "repair", Hard(no_side_shows_more, "all degrees are Δ, and neither side shows more than Δ colors")
        ),
        Form(
            at_large_degree,
            "paper",
            Slip(
                f"{_NEEDS_A_THIRD_VERTEX} It relies on a large Δ for that. But the lemma allows colored edges at "
                "inner vertices, and then a level can be one vertex at any Δ.",
                _BY_THE_OBSTRUCTION_THEOREM,
                "The lemma is true, and only its proof needs another case. The clusters of Algorithm 1 are too shallow "
                "for such a level, so Theorem 2 is not affected.",
                "gap",
                "colorful-leaves/printed",
                "the proof misses a case, though the lemma is true",
            ),
            ["ruling", "randomized"],
            profiles=["paper"],
        ),
        Form(
            procedure,
            "variant",
            Slip(
                f"{_NEEDS_A_THIRD_VERTEX} This tree has none. It has Δ = 3, where the proof takes Δ to be large.",
                _BY_THE_OBSTRUCTION_THEOREM,
                "Nothing by itself. `colorful-leaves/large-degree` shows the same at a large Δ.",
            ),
            profiles=["paper"],
        ),
    ],
)
