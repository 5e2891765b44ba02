"""By Hall's condition, any k edges at a vertex need k colors between them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from reducer.arrays import Array
from verifier.checker.evidence.weights import SHARED
from verifier.engines.extension.finding import Accepted
from verifier.engines.extension.methods.counting import Bound, weighted, with_precolored_neighbors
from verifier.engines.extension.part import Part
from verifier.engines.extension.turns import Step, Turns
from verifier.engines.extension.wording import edge_and_color, vertex_in_words
from verifier.engines.quick.free_colors import hall_violator
from verifier.model.reason import Reason
from verifier.plurals import counted

_STEPS_BETWEEN_PAUSES = 1_000_000


def hall(part: Part, _: Turns) -> Iterator[Step]:
    if part.price_of_free_colors is None:
        return
    yield part.price_of_free_colors
    vertex = 0
    while vertex < part.graph.n:
        vertex, edges = hall_violator(
            part.graph.adjacency, part.free_colors, part.palette, vertex, _STEPS_BETWEEN_PAUSES
        )
        if len(edges):
            finding = weighted(part, edges, 1, {SHARED: Bound(np.array([vertex]))}, _explain)
            yield replace(finding, core=part.edges[_minimal_core(part, edges)], minimal=True)
            return
        yield _STEPS_BETWEEN_PAUSES


def _explain(accepted: Accepted) -> Reason:
    question, vertices = accepted.question, accepted.arrays["valued_vertices"]
    edges, colors = np.flatnonzero(accepted.arrays["weights"]), accepted.figures["capacity"]
    edge, color = edge_and_color(question)
    is_a_square = bool(question.named.order_of_square)
    if len(edges) == 1:
        u, v = question.graph.edges[edges[0]].tolist()
        cell = f"the cell in {vertex_in_words(question, u)} and {vertex_in_words(question, v)}"
        which = cell if is_a_square else f"the edge {question.named.names[u]}–{question.named.names[v]}"
        return Reason(f"no {color} is left for {which}", vertices)
    place = f"{'of' if is_a_square else 'at'} {vertex_in_words(question, int(vertices[0]))}"
    left = f"only {counted(colors, color)}" if colors else f"no {color}"
    return Reason(f"{counted(len(edges), edge)} {place} have {left} between them", vertices)


def _minimal_core(part: Part, violator: Array) -> Array:
    """Return the violator, and precolored edges that keep it from all other colors, with none to spare.

    Without any one of its edges, the rest of a minimal violator can take its colors. So a single further color, for
    any edge, would complete it.
    """
    _, offsets, colors = part.free_colors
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
        near.tolist(), part.graph.edges[near].tolist(), part.precoloring[near].tolist(), strict=True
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
