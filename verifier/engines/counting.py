"""Too many edges for the palette: the reasons that a graph theorist tries before a solver."""

import heapq

from solver_models.extension import Extension


def find_overfull(component: Extension) -> list[int] | None:
    """An odd set S with more than palette · ⌊|S|/2⌋ edges inside. Peeling by least degree may miss one."""
    neighbors = {v: {edge.u + edge.v - v for edge in edges} for v, edges in component.at_vertices().items()}
    queue = sorted((len(around), vertex) for vertex, around in neighbors.items())
    inside = len(component.edges)
    while queue:
        if len(neighbors) % 2 and inside > component.palette * (len(neighbors) // 2):
            return sorted(neighbors)
        _, vertex = heapq.heappop(queue)
        for neighbor in neighbors.pop(vertex, ()):
            neighbors[neighbor].remove(vertex)
            heapq.heappush(queue, (len(neighbors[neighbor]), neighbor))
            inside -= 1
    return None
