"""Findings by counting, from the numbers of a part to the arrays of a certificate."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from reducer.arrays import Array, grouped
from verifier.engines.finding import Finding
from verifier.engines.methods.part import Part
from verifier.engines.quick.blossoms import INNER, OUTER, Forest
from verifier.formats.certificates import sets_as_arrays


class Bound(NamedTuple):
    """On the heaviest matching of a color. Each of these vertices has the value 1."""

    vertices: Array
    sets: Sequence[Array] = ()
    value_of_a_set: int = 1


def bound_of(forest: Forest, vertices: Array, value_of_a_set: int) -> Bound:
    """The inner vertices and the blossoms, of a forest on the positions in `vertices`."""
    outer = np.flatnonzero(forest.label == OUTER)
    blossoms = [own for own in grouped(vertices[outer], forest.base[outer]) if len(own) > 1]
    return Bound(vertices[forest.label == INNER], blossoms, value_of_a_set)


def edges_inside(part: Part, vertices: Array) -> Array:
    is_inside = np.zeros(part.graph.n, bool)
    is_inside[vertices] = True
    return np.flatnonzero(is_inside[part.graph.edges].all(axis=1))


def with_precolored_neighbors(part: Part, uncolored: Array) -> Array:
    """In one pass over all edges."""
    is_an_end = np.zeros(part.graph.n, bool)
    is_an_end[part.graph.edges[uncolored]] = True
    u, v = part.graph.edges.T
    is_wanted = (is_an_end[u] | is_an_end[v]) & (part.partial > 0)
    is_wanted[uncolored] = True
    return np.flatnonzero(is_wanted)


def overfull(part: Part, vertices: Array) -> Finding:
    core = part.edges[edges_inside(part, vertices)]
    return Finding("counting", "overfull", {"overfull": part.vertices[vertices]}, core)


def weighted(part: Part, edges: Array, weights: Array | int, bounds: Mapping[int, Bound]) -> Finding:
    """`bounds` has one for some colors, and under `SHARED` that of the rest."""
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
    return Finding("counting", "weights", arrays, part.edges[with_precolored_neighbors(part, edges)])
