"""Phase 1: the roots, the forest, and which clusters are hard."""

import numpy as np

from verifier.checker.certificate import Array, Certificate, forbid, require
from verifier.checker.instance import Instance
from verifier.checker.limits import MAX_VERTICES


class Clustering:
    def __init__(self, certificate: Certificate, graph: Instance) -> None:
        self.graph = graph
        self.paper_profile = certificate.option("profile", ["tight", "paper"]) == "paper"
        self.maximal = certificate.header["algorithm"] == "mis"
        self.roots = certificate.subset("roots", graph.n)
        self.cluster = certificate.integers("cluster", (graph.n,), 0, len(self.roots) - 1)
        self.depth = certificate.integers("depth", (graph.n,), 0, graph.n)
        self.parent_edge = certificate.integers("parent_edge", (graph.n,), -1, graph.m - 1)
        self.hard = certificate.integers("hard", (len(self.roots),), 0, 1).astype(bool)
        self.reopened = certificate.subset("reopened", graph.m)
        self._check_forest()
        self._check_roots(certificate.number("power", 2, MAX_VERTICES))
        self._check_hardness()

    def name(self, cluster: int) -> str:
        return f"the cluster of {self.graph.vertex(self.roots[cluster])}"

    def _check_forest(self) -> None:
        graph = self.graph
        depth = self.depth
        cluster = self.cluster
        is_root = graph.count_at_vertices(self.roots) > 0
        mismatch = (is_root != (depth == 0)) | (is_root != (self.parent_edge < 0))
        forbid(mismatch, lambda v: f"forest: just the roots have depth 0 and no parent, but see {graph.vertex(v)}")
        forbid(cluster[self.roots] != np.arange(len(self.roots)), lambda c: f"forest: {self.name(c)} lacks its root")

        children = np.flatnonzero(~is_root)
        tree_edges = self.parent_edge.take(children)
        parents = graph.other_ends("forest: the parent edge", children, tree_edges)
        astray = (depth.take(parents) != depth.take(children) - 1) | (cluster.take(parents) != cluster.take(children))
        forbid(astray, lambda i: f"forest: {graph.vertex(children[i])} is not one below its parent, in its cluster")
        self.parent = np.zeros(graph.n, np.int32)
        self.parent[children] = parents
        self.in_forest = np.zeros(graph.m, bool)
        self.in_forest[tree_edges] = True
        self.outside = np.flatnonzero(~self.in_forest)
        self.outside_ends = graph.ends(self.outside)
        self.outside_degrees = graph.count_at_vertices(self.outside_ends)

    def _check_roots(self, power: int) -> None:
        graph, outside = self.graph, self.outside
        depth_u, depth_v = self.depth.take(self.outside_ends).T
        at_u, at_v = self.cluster.take(self.outside_ends).T
        # With this, depth is the distance to the nearest root.
        forbid(abs(depth_u - depth_v) > 1, lambda i: f"forest: {graph.edge(outside[i])} is a shortcut to a root")
        # A shortest path between the two closest roots then passes an edge that shows their distance.
        forbid(
            (at_u != at_v) & (depth_u + depth_v < power),
            lambda i: f"roots: {self.name(at_u[i])} and {self.name(at_v[i])} have roots within {power}",
        )
        if self.maximal:
            forbid(self.depth > power, lambda v: f"roots: not maximal, as {graph.vertex(v)} is beyond {power}")
        self.chords = outside.compress(at_u == at_v)

    def _check_hardness(self) -> None:
        graph, cycle = self.graph, "an even cycle" if self.paper_profile else "a cycle"
        full = np.ones(len(self.roots), bool)
        full[self.cluster.compress(graph.degrees < graph.max_degree)] = False
        forbid(self.hard & ~full, lambda c: f"clusters: {self.name(c)} is marked hard, but has a degree below Δ")
        in_hard = self.chords[self.hard[self._owners(self.chords)]] if self.hard.any() else self.chords[:0]
        forbid(self._has_cycle(in_hard), lambda c: f"clusters: {self.name(c)} is marked hard, but has {cycle}")

        is_chord = np.zeros(graph.m, bool)
        is_chord[self.chords] = True
        needless = ~is_chord[self.reopened] | ~(full & ~self.hard)[self._owners(self.reopened)]
        forbid(needless, lambda i: f"reopened: {graph.edge(self.reopened[i])} is no chord of a full, easy cluster")
        forbid(
            full & ~self.hard & ~self._has_cycle(self.reopened),
            lambda c: f"clusters: {self.name(c)} is marked easy, but has all degrees Δ and does not uncolor {cycle}",
        )
        most = 2 if self.paper_profile else 1
        require((np.bincount(self._owners(self.reopened)) <= most).all(), "reopened: more edges than a cycle needs")

    def _owners(self, chords: Array) -> Array:
        owners: Array = self.cluster.take(self.graph.u.take(chords))
        return owners

    def _has_cycle(self, chords: Array) -> Array:
        """Which trees form a cycle with these chords; under the `paper` profile, an even one."""
        found = np.zeros(len(self.roots), bool)
        a, b = self.graph.ends(chords).T
        found[self.cluster[a[self.depth[a] != self.depth[b]] if self.paper_profile else a]] = True
        # The other chords close odd cycles. An even one exists exactly if two of those share a tree edge.
        passes = np.zeros(self.graph.n, np.int32)
        while (climbing := (a != b) & ~found[self.cluster[a]]).any():
            both = np.concatenate([a[climbing], b[climbing]])
            np.add.at(passes, both, np.int32(1))
            found[self.cluster[both[passes[both] > 1]]] = True
            a, b = self.parent[both].reshape(2, -1)
        return found
