"""The simplified lemma of the introduction."""

import networkx as nx

from reducer.arrays import Array
from verifier.explore.domains.patch import PatchBatch
from verifier.explore.domains.patches import Patches
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement
from verifier.paper.vocabulary import barely_colorful, leaves, levels, shows_delta_colors


def perfect_trees(shape: nx.Graph, degree: int) -> bool:
    root = nx.center(shape)[0]
    return all(shape.degree[vertex] == degree for level in levels(shape, root)[:-1] for vertex in level)


def leaves_show_delta_colors(patches: PatchBatch) -> Array:
    return shows_delta_colors(patches, [leaves(patches.shape)])


@claim(
    name="perfect-tree/printed",
    over=Patches(max_vertices={3: 10, 4: 6, 5: 6}, trees=True, shapes=perfect_trees),
    assuming=[leaves_show_delta_colors],
    batched=True,
)
def printed(patches: PatchBatch) -> Array:
    """An uncolored perfect tree whose leaves show Δ colors between them can be completed."""
    return patches.extendable


def just_delta_colors(patches: PatchBatch) -> Array:
    return barely_colorful(patches, [leaves(patches.shape)])


STATEMENT = Statement(
    "perfect-tree",
    "Lemma 6",
    printed,
    [Form(printed, "paper", Hard(just_delta_colors, "all degrees are Δ, and just Δ colors show"))],
)
