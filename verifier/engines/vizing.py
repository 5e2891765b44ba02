"""Edge coloring by Kempe chains and Vizing fans, for `index` and `extend`. The reduction never uses it.

It always succeeds with Δ+1 colors (Vizing), and with Δ on a bipartite graph (Kőnig). Otherwise it is a heuristic.
"""

import random
from collections import defaultdict

from solver_models.extension import Extension
from solver_models.running import Deadline


def color_by_chains(problem: Extension, deadline: Deadline) -> dict[int, int] | None:
    """Colors by edge number, for a problem with no precolored edge and no degree above the palette."""
    coloring, rng = _Coloring(problem.palette), random.Random(0)
    patience = 100 + 4 * len(problem.edges)
    for _, u, v, _ in problem.edges:
        while not (coloring.color_directly(u, v) or coloring.color_by_chain(u, v, rng) or coloring.color_by_fan(u, v)):
            deadline.check()
            if (patience := patience - 1) < 0:
                return None
            # Take a neighbor's color, and pass the trouble on to it.
            u, v = rng.sample([u, v], 2)
            color = rng.choice(coloring.missing(u))
            if color in coloring.at[v]:
                displaced = coloring.at[v][color]
                coloring.clear(v, color)
                coloring.set(u, v, color)
                u = displaced
        deadline.check()
    colors = {(u, v): color for u, at in coloring.at.items() for color, v in at.items()}
    return {edge.number: colors[edge.u, edge.v] for edge in problem.edges}


class _Coloring:
    def __init__(self, palette: int) -> None:
        self.palette = palette
        self.at: dict[int, dict[int, int]] = defaultdict(dict)
        """The neighbor of each vertex along each color."""
        self._all_used_below: dict[int, int] = defaultdict(lambda: 1)

    def missing(self, vertex: int) -> list[int]:
        return [color for color in range(1, self.palette + 1) if color not in self.at[vertex]]

    def set(self, u: int, v: int, color: int) -> None:
        self.at[u][color], self.at[v][color] = v, u

    def clear(self, u: int, color: int) -> None:
        for end in (self.at[u][color], u):
            del self.at[end][color]
            self._all_used_below[end] = min(self._all_used_below[end], color)

    def color_directly(self, u: int, v: int) -> bool:
        for end in (u, v):
            while self._all_used_below[end] in self.at[end]:
                self._all_used_below[end] += 1
        for color in range(max(self._all_used_below[u], self._all_used_below[v]), self.palette + 1):
            if color not in self.at[u] and color not in self.at[v]:
                self.set(u, v, color)
                return True
        return False

    def color_by_chain(self, u: int, v: int, rng: random.Random) -> bool:
        alpha, beta = rng.choice(self.missing(u)), rng.choice(self.missing(v))
        if not self._swap_unless_it_reaches(v, alpha, beta, u):
            return False
        self.set(u, v, alpha)
        return True

    def color_by_fan(self, center: int, first: int) -> bool:
        alpha = self.missing(center)[0]
        fan, missed_by = [first], dict[int, int]()
        entered_by: dict[int, int] = {}
        for vertex in fan:
            for color in self.missing(vertex):
                if color in self.at[center] and color not in missed_by:
                    missed_by[color] = vertex
                    fan.append(self.at[center][color])
                    entered_by[fan[-1]] = color
                    continue
                end = vertex
                if color in self.at[center]:
                    # Two fan vertices miss this color, and the center's chain ends at one of them at most.
                    end = next(
                        w for w in (missed_by[color], vertex) if self._swap_unless_it_reaches(w, alpha, color, center)
                    )
                    color = alpha
                while end != first:
                    self.clear(center, entered_by[end])
                    self.set(center, end, color)
                    color, end = entered_by[end], missed_by[entered_by[end]]
                self.set(center, first, color)
                return True
        return False

    def _swap_unless_it_reaches(self, start: int, alpha: int, beta: int, forbidden: int) -> bool:
        """Swap the two colors on the chain from `start`, which misses beta, so that it misses alpha."""
        chain, vertex, color = [], start, alpha
        while color in self.at[vertex]:
            chain.append((vertex, self.at[vertex][color], color))
            vertex, color = self.at[vertex][color], alpha + beta - color
        if vertex == forbidden:
            return False
        for u, _, color in chain:
            self.clear(u, color)
        for u, v, color in chain:
            self.set(u, v, alpha + beta - color)
        return True
