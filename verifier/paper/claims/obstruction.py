"""The obstruction theorem: the edge version of the degree-choosability theorem."""

import networkx as nx
import numpy as np

from reducer.arrays import Array
from verifier.explore.domains.patch import PatchBatch
from verifier.explore.domains.patches import Patches
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Statement
from verifier.paper.vocabulary import EXTENSION_BOUNDS, sides


def blocked(patches: PatchBatch) -> Array:
    """Two disjoint sets of at most Δ−1 colors can always be filled up to halves of the palette."""
    if not nx.is_tree(patches.shape):
        return np.zeros(len(patches), bool)
    one, other = map(patches.shown, sides(patches.shape))
    split: Array = (one & other == 0) & (np.maximum(np.bitwise_count(one), np.bitwise_count(other)) < patches.degree)
    return patches.full & split


@claim(name="obstruction/repaired", over=Patches(max_vertices=EXTENSION_BOUNDS), counting=[blocked], batched=True)
def theorem(patches: PatchBatch) -> Array:
    """For Δ ≥ 3, an uncolored component is stuck exactly if it is a tree of vertices of degree Δ whose two
    sides show colors from complementary halves of the palette.
    """
    agrees: Array = patches.extendable != blocked(patches)
    return agrees


STATEMENT = Statement(
    "obstruction",
    "not in the paper; it implies Lemmas 6, 14 and 15",
    theorem,
    [Form(theorem, "repair", Hard("blocked", "the component is stuck"), profiles=["tight"])],
)
