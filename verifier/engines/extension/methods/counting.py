"""Several methods count edges against colors. These functions turn such a count on a part into a finding."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array, grouped
from verifier.engines.extension.finding import Accepted, Finding, Shrinking
from verifier.engines.extension.part import Part
from verifier.engines.extension.wording import edge_and_color
from verifier.engines.quick.blossoms import INNER, OUTER, Forest
from verifier.formats.certificates import sets_as_arrays
from verifier.model.reason import Reason
from verifier.plurals import counted


class Bound(NamedTuple):
    """These vertices and sets bound the heaviest matching of a color. Each vertex has the value 1."""

    vertices: Array
    sets: Sequence[Array] = ()
    value_of_a_set: int = 1


def bound_of(forest: Forest, vertices: Array, value_of_a_set: int) -> Bound:
    """Return the inner vertices and the blossoms of a forest on the positions in `vertices`."""
    outer = np.flatnonzero(forest.label == OUTER)
    blossoms = [own for own in grouped(vertices[outer], forest.base[outer]) if len(own) > 1]
    return Bound(vertices[forest.label == INNER], blossoms, value_of_a_set)


def edges_inside(part: Part, vertices: Array) -> Array:
    is_inside = np.zeros(part.graph.n, bool)
    is_inside[vertices] = True
    return np.flatnonzero(is_inside[part.graph.edges].all(axis=1))


def with_precolored_neighbors(part: Part, uncolored: Array) -> Array:
    """Return these edges and the precolored ones that touch them, in one pass over all edges."""
    is_an_end = np.zeros(part.graph.n, bool)
    is_an_end[part.graph.edges[uncolored]] = True
    u, v = part.graph.edges.T
    is_wanted = (is_an_end[u] | is_an_end[v]) & (part.precoloring > 0)
    is_wanted[uncolored] = True
    return np.flatnonzero(is_wanted)


def overfull(part: Part, vertices: Array) -> Finding:
    core = part.edges[edges_inside(part, vertices)]
    arrays = {"overfull": part.vertices[vertices]}
    return Finding(
        "counting", "overfull", arrays, _explain_overfull, core, colors_needed=-(-len(core) // (len(vertices) // 2))
    )


def _explain_overfull(accepted: Accepted) -> Reason:
    vertices, inside = accepted.arrays["overfull"], accepted.figures["edges_inside"]
    text = f"{len(vertices):,} vertices hold {inside:,} edges, and a color covers at most {len(vertices) // 2:,}"
    return Reason(text, vertices)


def explain_weights(accepted: Accepted) -> Reason:
    """Return words that fit any evidence by weights."""
    edge, color = edge_and_color(accepted.question)
    weight, capacity = accepted.figures["weight"], accepted.figures["capacity"]
    if accepted.arrays["weights"].max() == 1:
        return Reason(f"all {color}s together can cover at most {capacity:,} of {counted(weight, edge)}")
    return Reason(f"the {edge}s weigh {weight:,}, and all {color}s together can carry {capacity:,}")


def weighted(
    part: Part,
    edges: Array,
    weights: Array | int,
    bounds: Mapping[int, Bound],
    explain: Callable[[Accepted], Reason] = explain_weights,
) -> Finding:
    """Return the evidence by weights. Some colors have a bound of their own, and the rest have that under `SHARED`."""
    all_weights = np.zeros(part.whole.m, np.uint8)
    all_weights[part.edges[edges]] = weights
    vertices = np.concatenate([part.vertices[bound.vertices] for bound in bounds.values()])
    sets = [(color, own, bound.value_of_a_set) for color, bound in bounds.items() for own in bound.sets]
    arrays = {
        "weights": all_weights,
        "valued_vertices": vertices,
        "vertex_colors": np.repeat(list(bounds), [len(bound.vertices) for bound in bounds.values()]),
        "vertex_values": np.ones(len(vertices), np.uint8),
        "set_colors": np.array([color for color, _, _ in sets], np.int32),
        "set_values": np.array([value for _, _, value in sets], np.uint8),
        **sets_as_arrays([part.vertices[members] for _, members, _ in sets]),
    }
    core = part.edges[with_precolored_neighbors(part, edges)]
    return Finding("counting", "weights", arrays, explain, core, shrinking=Shrinking.COUNTING_AGAIN)
