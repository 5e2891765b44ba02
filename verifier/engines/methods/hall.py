"""Hall's condition: any k edges at a vertex need k colors between them."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from reducer.arrays import Array
from verifier.checker.weights import SHARED
from verifier.engines.methods.evidence import Bound, weighted, with_precolored_neighbors
from verifier.engines.methods.part import Part
from verifier.engines.methods.turns import Step, Turns
from verifier.engines.quick.choices import hall_violator

_STEPS_BETWEEN_PAUSES = 1_000_000


def hall(part: Part, _: Turns) -> Iterator[Step]:
    if part.price_of_choices is None:
        return
    yield part.price_of_choices
    vertex = 0
    while vertex < part.graph.n:
        vertex, edges = hall_violator(part.graph.adjacency, part.choices, part.palette, vertex, _STEPS_BETWEEN_PAUSES)
        if len(edges):
            finding = weighted(part, edges, 1, {SHARED: Bound(np.array([vertex]))})
            yield finding._replace(core=part.edges[_minimal_core(part, edges)], minimal=True)
            return
        yield _STEPS_BETWEEN_PAUSES


def _minimal_core(part: Part, violator: Array) -> Array:
    """The violator, and precolored edges that keep it from all other colors, with none to spare.

    Without any one of its edges, the rest of a minimal violator can take its colors. So a single further color, for
    any edge, would complete it.
    """
    _, offsets, colors = part.choices
    own_colors = set(np.concatenate([colors[offsets[edge] : offsets[edge + 1]] for edge in violator]).tolist())
    members_at = defaultdict(list)
    for member, ends in zip(violator.tolist(), part.graph.edges[violator].tolist(), strict=True):
        for end in ends:
            members_at[end].append(member)

    # What each precolored edge forbids, and by how many edges each choice is forbidden.
    lists = {member: set(part.lists[member]) for member in violator.tolist() if member in part.lists}
    forbids: dict[int, set[tuple[int, int]]] = {}
    times_forbidden: dict[tuple[int, int], int] = defaultdict(int)
    near = with_precolored_neighbors(part, violator)
    for edge, (u, v), color in zip(
        near.tolist(), part.graph.edges[near].tolist(), part.partial[near].tolist(), strict=True
    ):
        if color and color not in own_colors:
            members = members_at[u] + members_at[v]
            forbids[edge] = {(member, color) for member in members if member not in lists or color in lists[member]}
            for choice in forbids[edge]:
                times_forbidden[choice] += 1

    for edge in sorted(forbids, key=lambda edge: len(forbids[edge])):
        if all(times_forbidden[choice] > 1 for choice in forbids[edge]):
            for choice in forbids.pop(edge):
                times_forbidden[choice] -= 1
    return np.array(sorted([*violator.tolist(), *forbids]))
