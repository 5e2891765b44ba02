"""One vertex's neighborhood in a power graph, gathered on demand."""

from reducer.graph import Adjacency, Array
from reducer.kernel import kernel


@kernel
def members_near(
    adjacency: Adjacency, center: int, power: int, member: Array, most: int, seen: Array, queue: Array, out: Array
) -> int:
    """Write to `out` up to `most` other members within `power` of `center`, and return their number.

    `seen` is scratch space that starts at −1 and serves each center once.
    """
    offsets, neighbors, _ = adjacency
    seen[center] = queue[0] = center
    head, tail, found = 0, 1, 0
    for _hop in range(power):
        layer_end = tail
        for position in range(head, layer_end):
            for slot in range(offsets[queue[position]], offsets[queue[position] + 1]):
                neighbor = neighbors[slot]
                if seen[neighbor] != center:
                    seen[neighbor], queue[tail] = center, neighbor
                    tail += 1
                    if member[neighbor]:
                        out[found] = neighbor
                        found += 1
                        if found == most:
                            return found
        head = layer_end
    return found
