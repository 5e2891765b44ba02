"""The star lemma."""

import itertools
from collections.abc import Iterator
from typing import Any

import networkx as nx

from reducer.arrays import Array
from verifier.choices import edge_colorings, edges_of
from verifier.engines.brute_force import can_complete
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.patch import PatchBatch
from verifier.explore.domains.patches import Patches
from verifier.paper import faults
from verifier.paper.revisions import claim
from verifier.paper.statement import Form, Hard, Slip, Statement
from verifier.paper.vocabulary import barely_colorful, degree_at_least_three, max_degree, shows_delta_colors


def star_and_coloring(graph: nx.Graph) -> Iterator[dict[str, Any]]:
    for center in graph:
        spokes = [edge for edge in edges_of(graph) if center in edge]
        for size in range(1, len(spokes) + 1):
            for star in itertools.combinations(spokes, size):
                for coloring in edge_colorings(edges_of(graph, without=star), 2 * max_degree(graph) - 2):
                    yield {"roots": [center], "forest": star, "coloring": coloring}


def leaving_edges_show_delta_colors(case: Any) -> bool:
    inside = {end for edge in case.forest for end in edge}
    return len({color for u, v, color in case.coloring if (u in inside) != (v in inside)}) >= max_degree(case.graph)


@claim(
    name="star/printed",
    locate=faults.stuck_edges,
    over=Graphs(connected=True, max_vertices=5).choosing(star_and_coloring),
    assuming=[degree_at_least_three, leaving_edges_show_delta_colors],
)
def printed(case: Any) -> bool:
    """If just a star is uncolored, and the edges that leave it show Δ colors, the coloring can be completed."""
    return can_complete(len(case.graph), case.forest, case.coloring, 2 * max_degree(case.graph) - 2)


def stars(shape: nx.Graph, degree: int) -> bool:
    return max_degree(shape) == len(shape) - 1


def center_has_no_colored_edge(patches: PatchBatch) -> Array:
    centers = [vertex for vertex, degree in patches.shape.degree if degree == len(patches.shape) - 1]
    bare: Array = (patches.masks[:, centers] == 0).any(axis=1)
    return bare


def star_shows_delta_colors(patches: PatchBatch) -> Array:
    return shows_delta_colors(patches, [patches.shape])


@claim(
    name="star/repaired",
    over=Patches(max_vertices={3: 4, 4: 5, 5: 6}, trees=True, shapes=stars),
    assuming=[center_has_no_colored_edge, star_shows_delta_colors],
    batched=True,
)
def repaired(patches: PatchBatch) -> Array:
    """An uncolored star that has every edge at its center, and whose leaves show Δ colors, can be completed."""
    return patches.extendable


def just_delta_colors(patches: PatchBatch) -> Array:
    return barely_colorful(patches, [patches.shape])


STATEMENT = Statement(
    "star",
    "Lemma 12",
    repaired,
    [
        Form(
            printed,
            "paper",
            Slip(
                "Colored edges at the center take colors from every edge of the star, which the proof does not count.",
                "Assume that every edge at the center belongs to the star.",
                "Nothing: the algorithms use the lemma only at a cluster's root, where that is so.",
                "wording",
                "star/repaired",
                "the star's center must have no colored edge, as is so wherever the lemma is used",
            ),
        ),
        Form(repaired, "repair", Hard(just_delta_colors, "all degrees are Δ, and just Δ colors show")),
    ],
)
