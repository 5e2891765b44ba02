"""Components that can always be completed."""

import networkx as nx

from reducer.arrays import Array
from verifier.explore.domains.patch import PatchBatch
from verifier.explore.domains.patches import Patches
from verifier.paper import faults
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
from verifier.paper.vocabulary import EXTENSION_BOUNDS, all_degrees_are_delta, has_even_cycle

_PATCHES = Patches(max_vertices=EXTENSION_BOUNDS)


def even_cycle_or_low_degree(patches: PatchBatch) -> Array:
    return ~patches.full | has_even_cycle(patches.shape)


def even_cycle_or_low_degree_in_h(patches: PatchBatch) -> bool:
    return has_even_cycle(patches.shape) or any(degree < patches.degree for _, degree in patches.shape.degree)


def cycle_or_low_degree(patches: PatchBatch) -> Array:
    return ~patches.full | (not nx.is_tree(patches.shape))


@claim(name="easy-component/printed", over=_PATCHES, assuming=[even_cycle_or_low_degree], batched=True)
def printed(patches: PatchBatch) -> Array:
    """An uncolored component with an even cycle, or a vertex of degree below Δ in G, can be completed."""
    return patches.extendable


@claim(
    name="easy-component/degree-in-h",
    locate=faults.stuck_edges,
    over=_PATCHES,
    assuming=[even_cycle_or_low_degree_in_h],
    batched=True,
)
def degree_in_h(patches: PatchBatch) -> Array:
    """An uncolored component H with an even cycle, or a vertex of degree below Δ in H, can be completed."""
    return patches.extendable


@claim(name="easy-component/repaired", over=_PATCHES, assuming=[cycle_or_low_degree], batched=True)
def repaired(patches: PatchBatch) -> Array:
    """For Δ ≥ 3, an uncolored component with any cycle, or a vertex of degree below Δ in G, can be completed."""
    return patches.extendable


_ONLY_A_CYCLE_HELPS = Hard(all_degrees_are_delta, "all degrees are Δ, so only the cycle helps")
STATEMENT = Statement(
    "easy-component",
    "Lemma 15",
    repaired,
    [
        Form(printed, "paper", _ONLY_A_CYCLE_HELPS),
        Form(
            degree_in_h,
            "variant",
            Slip(
                "Every uncolored tree has a leaf, and an uncolored tree can be stuck.",
                "Take the degree in G, as the paper does.",
                "Nothing: the paper does not read its lemma in this way.",
            ),
        ),
        Form(repaired, "repair", _ONLY_A_CYCLE_HELPS),
    ],
)
