"""The colorful-leaves lemma, and the procedure in its proof."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from reducer.graph import Array
from reducer.local.bfs import grow_forest
from reducer.local.levels import color_level_by_level
from reducer.local.used_colors import UsedColors
from verifier.explore.domains.patch import Patch, PatchBatch
from verifier.explore.domains.patches import Patches
from verifier.paper.revisions import claim
from verifier.paper.statement import Slip, Statement
from verifier.paper.vocabulary import EXTENSION_BOUNDS, all_degrees_are_delta, levels, shows_delta_colors, sides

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
    over=Patches(max_vertices={3: 7}, trees=True, full=True).choosing(root_and_level),
    assuming=[root_has_no_colored_edge, level_shows_delta_colors],
)
def procedure(case: Any) -> bool:
    """The level-by-level procedure in the lemma's proof always gets from a colorful level to the root's star."""
    graph, colors = case.patch.with_pendant_edges()
    parent_edge = grow_forest(graph, np.array(case.roots)).parent_edge
    tree_levels = [np.array(level) for level in levels(case.patch.shape, case.roots[0])]
    return color_level_by_level(UsedColors(graph, colors), parent_edge, tree_levels, case.number) == 1


STATEMENT = Statement(
    "colorful-leaves",
    "Section 3, the colorful-leaves lemma (lem:colorful_leaves)",
    repaired,
    [printed, repaired, procedure],
    {
        procedure: Slip(
            "The step from one level to the next sets two edges aside and needs a third vertex on the upper level. "
            "A level can be narrower than that, whatever Δ is.",
            "Finish such a tree by the obstruction theorem, as `--profile paper` does.",
            "The lemma is true, and this tree can be completed. Only its proof needs another case.",
        )
    },
)
