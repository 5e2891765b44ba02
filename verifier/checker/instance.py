"""The graph in a certificate, and the conditions on its colorings that several kinds of certificate share."""

from typing import SupportsInt

import numpy as np

from verifier.checker.certificate import Array, Certificate, Facts, Invalid, forbid, require
from verifier.checker.limits import MAX_EDGES, MAX_VERTICES

_CELLS_FOR_AN_EDGE = 16


class Instance:
    """Edge e joins u[e] < v[e], and the edges are in increasing order. Only a multigraph repeats one."""

    def __init__(self, certificate: Certificate) -> None:
        self.n = certificate.number("vertices", 0, MAX_VERTICES)
        self.names = certificate.names(self.n)
        self.edges = certificate.integers("edges", (None, 2), 0, self.n - 1)
        self.m = len(self.edges)
        require(self.m <= MAX_EDGES, f"there are more than {MAX_EDGES:,} edges")
        u, v = self.u, self.v = np.ascontiguousarray(self.edges.T)
        forbid(u >= v, lambda e: f"graph: {self.edge(e)} is a loop, or has its larger end first")
        self.is_multigraph = bool(certificate.option("multigraph", [None, True]))
        out_of_order = (u[1:] < u[:-1]) | ((u[1:] == u[:-1]) & (v[1:] + self.is_multigraph <= v[:-1]))
        forbid(out_of_order, lambda e: f"graph: {self.edge(e + 1)} is repeated or out of order")
        self.degrees = self.count_at_vertices(self.edges)
        self.max_degree = int(self.degrees.max(initial=0))
        # Two stages of a run often have the same witness.
        self._found_proper: Array | None = None

    def vertex(self, index: int) -> str:
        return f"vertex {self.names[index]}"

    def edge(self, index: int) -> str:
        return f"edge {self.names[self.u[index]]}–{self.names[self.v[index]]}"

    def facts(self) -> Facts:
        return {"vertices": self.n, "edges": self.m, "max_degree": self.max_degree}

    def ends(self, edges: Array) -> Array:
        return self.edges.take(edges, axis=0)

    def count_at_vertices(self, vertices: Array) -> Array:
        counts = np.zeros(self.n, np.int32)
        np.add.at(counts, vertices.ravel(), np.int32(1))
        return counts

    def other_ends(self, what: str, vertices: Array, edges: Array) -> Array:
        """The far end of each edge from its vertex, which must be one of its ends."""
        u, v = self.ends(edges).T
        forbid((u != vertices) & (v != vertices), lambda i: f"{what} of {self.vertex(vertices[i])} is not at it")
        others: Array = u + v - vertices
        return others

    def check_matching(self, what: str, edges: Array) -> Array:
        """Returns a mask of the matched vertices."""
        counts = self.count_at_vertices(self.ends(edges))
        forbid(counts > 1, lambda v: f"{what}: two of its edges meet at {self.vertex(v)}")
        return counts.astype(bool)

    def check_proper(self, what: str, colors: Array) -> None:
        """No color, other than 0 for uncolored, shows twice at a vertex."""
        if self._found_proper is not None and np.array_equal(colors, self._found_proper):
            return
        width = int(colors.max(initial=0)) + 1
        if self.n * width <= _CELLS_FOR_AN_EDGE * self.m and self._ticks_all_differ(colors, width):
            self._found_proper = colors.astype(np.min_scalar_type(width))
            return
        # Sorting needs no table, and shows where the fault is.
        keys = np.multiply(self.edges.T, width, dtype=np.int32 if self.n * width < 2**31 else np.int64, order="C")
        keys += colors
        keys = keys.ravel()
        keys.sort()
        repeated = keys[1:][keys[1:] == keys[:-1]]
        for key in repeated[repeated % width > 0][:1]:
            vertex, color = divmod(int(key), width)
            first, second = np.flatnonzero((self.edges == vertex).any(axis=1) & (colors == color))[:2]
            raise Invalid(f"{what}: {self.edge(first)} and {self.edge(second)} both have color {color}")

    def _ticks_all_differ(self, colors: Array, width: int) -> bool:
        """In a table of vertices and colors, each colored edge ticks two cells that no other edge does."""
        is_ticked = np.zeros(self.n * width, bool)
        for end in (self.u, self.v):
            cells = np.multiply(end, width, dtype=np.int64)
            cells += colors
            is_ticked[cells] = True
        for_uncolored = np.count_nonzero(is_ticked[::width])
        return bool(np.count_nonzero(is_ticked) - for_uncolored == 2 * np.count_nonzero(colors))

    def check_extends(self, what: str, partial: Array, completion: Array) -> None:
        changed = (partial > 0) & (completion != partial)
        forbid(changed, lambda e: f"{what}: {self.edge(e)} has color {completion[e]} in place of {partial[e]}")
        self.check_proper(what, completion)

    def check_blocked(self, what: str, partial: Array, tree: Array, side: Array, halves: Array) -> None:
        """The vertices v with tree[v] = t hold a tree that cannot be completed with 2Δ−2 colors.

        Its uncolored edges are one fewer than its vertices and none leaves it, so some component is a tree.
        There, a leaf shows all of its side's half, so its edge takes a color from the other half. Inward from
        the leaves, each vertex comes to show all of its half, and the last edge has no color left.
        """
        width = 2 * self.max_degree - 1
        in_half = np.zeros((len(halves), width), bool)
        np.put_along_axis(in_half, halves, True, axis=1)
        require((in_half[:, 1:].sum(axis=1) == self.max_degree - 1).all(), f"{what}: a half is not Δ−1 colors")
        member = tree >= 0
        forbid(member & (self.degrees < self.max_degree), lambda v: f"{what}: {self.vertex(v)} has degree below Δ")

        uncolored = np.flatnonzero((partial == 0) & (member.take(self.u) | member.take(self.v)))
        u, v = self.ends(uncolored).T
        astray = (tree[u] != tree[v]) | (side[u] == side[v])
        forbid(astray, lambda i: f"{what}: the uncolored {self.edge(uncolored[i])} does not join the two sides")
        surplus = np.bincount(tree[member], minlength=len(halves)) - np.bincount(tree[u], minlength=len(halves))
        require((surplus == 1).all(), f"{what}: the uncolored edges do not form a tree")

        for end in (self.u, self.v):
            shown = np.flatnonzero((partial > 0) & member.take(end))
            vertices, colors = end[shown], partial[shown]
            for i in np.flatnonzero(in_half[tree[vertices], colors] == side[vertices])[:1]:
                raise Invalid(f"{what}: {self.vertex(vertices[i])} shows color {colors[i]} from the other half")

    def check_overfull(self, vertices: Array, palette: int) -> int:
        """Return how many edges lie inside a set S, which must be too many, as a color covers at most ⌊|S|/2⌋."""
        inside = int(np.isin(self.edges, vertices).all(axis=1).sum())
        require(
            inside > palette * (len(vertices) // 2),
            f"overfull: {palette} colors could cover the {inside} edges among these {len(vertices)} vertices",
        )
        return inside


def count_colors(colors: Array) -> int:
    return int(np.count_nonzero(np.bincount(colors)[1:]))


def stage(name: str, uncolored: SupportsInt, extendable: bool = True) -> Facts:
    evidence = "witness" if extendable else "obstruction"
    return {"name": name, "uncolored": int(uncolored), "extendable": extendable, "evidence": evidence}
