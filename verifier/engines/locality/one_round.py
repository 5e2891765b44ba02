"""An experiment on the cost of one round of the cluster hypergraph.

The orientation seldom uses all of its rounds, so its own experiment would let a cost that is far too low pass.
Here a routine that needs its one round runs in its place, on a graph whose roots are as far apart as they can be.
"""

import itertools

import numpy as np

from reducer import contracts
from reducer.arrays import Array
from reducer.graph import Graph
from reducer.hypergraph import Hypergraph
from reducer.local.ledger import Ledger, Routine
from reducer.local.network import Network
from reducer.phases import assign, cluster
from reducer.quota import quota_of_halves
from verifier.engines.locality.experiment import Change, Experiment, laid_out

_HARD_CLUSTERS = 4
_LARGEST_RADIUS = 6


class _Chain:
    """Perfect cubic trees in a row. Neighbors propose to one matching edge, from leaves `reach` hops away from it.

    Each other edge of R at a leaf leads as far to a matching edge of its own. Each vertex on these paths is the tip
    of an easy cluster, so that no tree takes it in.
    """

    def __init__(self, radius: int, reach: int) -> None:
        self.radius, self.order = radius, 0
        self.edges: list[tuple[int, int]] = []
        self.matching: list[tuple[int, int]] = []
        self.roots: list[int] = []

        leaves = [self._tree() for _ in range(_HARD_CLUSTERS)]
        # Each leaf has two edges in R. The links are numbered first, so that they win the ties between routes.
        open_ends = [own * 2 for own in leaves]
        for left, right in itertools.pairwise(open_ends):
            self._match(self._path(left.pop(), reach), self._path(right.pop(0), reach))
        for leaf in (leaf for own in open_ends for leaf in own):
            self._match(self._path(leaf, reach), self._tip())

    def _vertex(self, neighbor: int | None = None) -> int:
        """A new vertex next to the given one, or a new root."""
        vertex, self.order = self.order, self.order + 1
        if neighbor is None:
            self.roots.append(vertex)
        else:
            self.edges.append((neighbor, vertex))
        return vertex

    def _tree(self) -> list[int]:
        level = [self._vertex()]
        for depth in range(self.radius):
            level = [self._vertex(parent) for parent in level for _ in range(2 if depth else 3)]
        return level

    def _tip(self) -> int:
        vertex = self._vertex()
        for _ in range(self.radius):
            vertex = self._vertex(vertex)
        return vertex

    def _path(self, start: int, length: int) -> int:
        for _ in range(length):
            tip = self._tip()
            self.edges.append((start, tip))
            start = tip
        return start

    def _match(self, u: int, v: int) -> None:
        self.edges.append((u, v))
        self.matching.append((u, v))


def _sum_of_the_rivals(secrets: Array, hypergraph: Hypergraph) -> tuple[Array, int]:
    """Each vertex adds up the secrets in its hyperedges, in one round."""
    vertices, hyperedges = hypergraph.pins
    in_hyperedges = np.bincount(hyperedges, secrets[vertices])
    return np.bincount(vertices, in_hyperedges[hyperedges]).astype(np.int64), 1


def one_round_of_the_hypergraph(radius: int, reach: int) -> Experiment:
    """A root changes its secret, and the next root must hear of it within the rounds that are charged."""
    chain = _Chain(min(max(radius, 2), _LARGEST_RADIUS), reach)
    network, unused = Network.of(Graph.from_pairs(chain.order, chain.edges)), Ledger()
    power = 2 * chain.radius
    clusters = cluster.cluster(network, contracts.ruling_set(np.array(chain.roots), network, power), None, unused)
    hardness = cluster.classify(network, clusters, "tight", unused)
    rest = network.restricted(clusters.outside, 2)
    matching = Routine("given", lambda _: (np.sort(rest.graph.find_edges(np.array(chain.matching))), 0))
    routes = assign.route(rest, clusters, matching, reach, unused)
    quota = quota_of_halves(3, power, "tight", reach, chain.order)
    proposals = assign.propose(network, rest, clusters, hardness, routes, "tight", quota, unused)
    roots = clusters.roots[hardness.hard]

    def outputs(secrets: Array, ledger: Ledger) -> Array:
        probe = Routine("one round", lambda hypergraph: _sum_of_the_rivals(secrets.repeat(2), hypergraph))
        at_the_roots = laid_out(network.graph)
        at_the_roots[roots] = assign.orient(proposals, hardness, probe, reach, ledger).reshape(-1, 2).sum(axis=1)
        return at_the_roots

    def change(trial: int) -> Change:
        is_changed = np.arange(len(roots)) == trial % len(roots)
        return Change(roots[is_changed], outputs(1 + is_changed, Ledger()))

    unchanged = outputs(np.ones(len(roots)), ledger := Ledger())
    step, tried = "orientation (one round of the hypergraph)", "on a tight instance"
    return Experiment(step, tried, network.graph, sum(ledger.by_step().values()), unchanged, change)
