"""Phase 2: the matching, the proposals, the orientation and the moved edges."""

import numpy as np

from verifier.checker.certificate import Array, Certificate, forbid, require, sorted_distinct
from verifier.checker.clustering import Clustering


class Proposals:
    def __init__(self, certificate: Certificate, clustering: Clustering) -> None:
        graph = self.graph = clustering.graph
        self.certificate, self.clustering = certificate, clustering
        self.hard_clusters = np.flatnonzero(clustering.hard)
        self.half_count = 2 * len(self.hard_clusters)
        self.nearest = certificate.integers("nearest", (graph.n,), -1, graph.m - 1)
        self.first_hop = certificate.integers("first_hop", (graph.n,), -1, graph.m - 1)
        self.proposers = certificate.integers("proposers", (None,), 0, graph.n - 1)
        self.halves = certificate.integers("proposer_halves", (len(self.proposers),), 0, self.half_count - 1)
        self._check_routes(certificate.subset("matching", graph.m))
        self._check_proposers()

    def _check_routes(self, matching: Array) -> None:
        graph, clustering = self.graph, self.clustering
        forbid(clustering.in_forest[matching], lambda i: f"matching: {graph.edge(matching[i])} is in the forest")
        matched = graph.check_matching("matching", matching)
        in_rest = clustering.outside_degrees > 0
        distance = np.where(matched, np.int8(0), np.int8(2))
        at_u, at_v = matched.take(clustering.outside_ends).T
        u, v = clustering.outside_ends.T
        distance[u.compress(at_v & ~at_u)] = 1
        distance[v.compress(at_u & ~at_v)] = 1
        if clustering.maximal:
            forbid(~at_u & ~at_v, lambda i: f"matching: not maximal at {graph.edge(clustering.outside[i])}")
        else:
            unruled = (distance.take(clustering.outside_ends) == 2).all(axis=1)
            forbid(unruled, lambda i: f"matching: {graph.edge(clustering.outside[i])} is beyond 2 from it")

        unrouted = (in_rest != (self.nearest >= 0)) | (in_rest != (self.first_hop >= 0))
        forbid(unrouted, lambda v: f"routes: just the vertices with an edge in R have one, but see {graph.vertex(v)}")
        ends = graph.ends(matching)
        elsewhere = (self.nearest.take(ends) != matching[:, None]) | (self.first_hop.take(ends) != matching[:, None])
        forbid(elsewhere.ravel(), lambda i: f"routes: {graph.vertex(ends.flat[i])} ignores its own matching edge")
        others = np.flatnonzero(in_rest & ~matched)
        hops = self.first_hop.take(others)
        relays = graph.other_ends("routes: the first hop", others, hops)
        forbid(
            clustering.in_forest[hops] | (distance[relays] != distance[others] - 1),
            lambda i: f"routes: the first hop of {graph.vertex(others[i])} is not on a shortest path in R",
        )
        forbid(
            self.nearest[relays] != self.nearest[others],
            lambda i: f"routes: {graph.vertex(relays[i])} relays to two matching edges",
        )

    def _check_proposers(self) -> None:
        graph = self.graph
        clustering = self.clustering
        proposers = self.proposers
        is_leaf = clustering.hard.take(clustering.cluster) & (clustering.outside_degrees == graph.max_degree - 1)
        sent = graph.count_at_vertices(proposers)
        forbid(sent > is_leaf, lambda v: f"proposals: {graph.vertex(v)} proposes twice, or is no hard cluster's leaf")
        foreign = self.hard_clusters[self.halves // 2] != clustering.cluster[proposers]
        forbid(foreign, lambda i: f"proposals: {graph.vertex(proposers[i])} is in another cluster's half")
        sizes = np.bincount(self.halves, minlength=self.half_count).reshape(-1, 2)
        forbid(abs(sizes[:, 0] - sizes[:, 1]) > 1, lambda i: f"proposals: {self._name(i)} is split unevenly")
        if not clustering.paper_profile:
            forbid(sent < is_leaf, lambda v: f"proposals: the leaf {graph.vertex(v)} does not propose")
            return
        level = np.zeros(len(sizes), np.int32)
        level[self.halves // 2] = clustering.depth[proposers]
        off_level = clustering.depth[proposers] != level[self.halves // 2]
        forbid(off_level, lambda i: f"proposals: {graph.vertex(proposers[i])} is not on its cluster's level")
        forbid(sizes.sum(axis=1) < 4 * graph.max_degree**3, lambda i: f"proposals: {self._name(i)} sends under 4Δ³")
        halves, edges = self._pins(self.halves)
        require(not len(halves) or np.bincount(halves).min() > np.bincount(edges).max(), "proposals: δ ≤ r")

    def _name(self, hard_index: int) -> str:
        return self.clustering.name(self.hard_clusters[hard_index])

    def _pins(self, groups: Array) -> tuple[Array, Array]:
        """The distinct pairs (group, edge proposed to), where each proposer has a group or −1."""
        keys = groups.astype(np.int64) * self.graph.m + self.nearest[self.proposers]
        return np.divmod(sorted_distinct(keys[groups >= 0]), self.graph.m)

    def check_violators(self) -> None:
        """Each labeled set of halves proposes to fewer edges than it has members."""
        labels = self.certificate.integers("violators", (self.half_count,), -1, self.half_count - 1)
        members = np.bincount(labels[labels >= 0], minlength=self.half_count)
        require(members.any(), "violators: none is given")
        reached = np.bincount(self._pins(labels[self.halves])[0], minlength=self.half_count)
        forbid((members > 0) & (reached >= members), lambda i: f"violators: set {i} reaches {reached[i]} edges")

    def check_assignment(self) -> tuple[Array, Array]:
        """Returns each hard cluster's two winning leaves and its two exclusive edges."""
        graph, shape = self.graph, (len(self.hard_clusters), 2)
        won = self.certificate.integers("won", shape, 0, graph.m - 1).ravel()
        winners = self.certificate.integers("winners", shape, 0, graph.n - 1).ravel()
        moved = self.certificate.integers("moved", shape, 0, graph.m - 1).ravel()
        graph.check_matching("orientation", won)
        half_of = np.full(graph.n, -1, np.int32)
        half_of[self.proposers] = self.halves
        forbid(
            (half_of[winners] != np.arange(self.half_count)) | (self.nearest[winners] != won),
            lambda i: f"orientation: {graph.vertex(winners[i])} did not propose to {graph.edge(won[i])} for its half",
        )
        forbid(
            moved != self.first_hop[winners],
            lambda i: f"moved edges: {graph.edge(moved[i])} is not the first hop of {graph.vertex(winners[i])}",
        )
        graph.check_matching("moved edges", moved)
        return winners.reshape(shape), moved.reshape(shape)
