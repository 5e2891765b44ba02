"""Phase 1, first half: the roots, their clusters, and which clusters are hard."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reducer import contracts
from reducer.arrays import Array, grouped
from reducer.local.anchors import EvenCycle, find_even_cycle
from reducer.local.bfs import Forest, grow_forest
from reducer.local.ledger import Ledger
from reducer.local.mis import priority_mis
from reducer.local.network import Network
from reducer.oracles import Subroutines


@dataclass(frozen=True)
class Clusters:
    roots: Array
    forest: Forest
    of_vertex: Array
    """Each vertex's cluster, as a position in `roots`."""
    outside: Array
    """The edges of R = G − F."""

    @cached_property
    def radius(self) -> int:
        return int(self.forest.depth.max(initial=0))


@dataclass(frozen=True)
class Hardness:
    hard: Array
    """A mask over the clusters."""
    reopened: Array
    """The edges that easy clusters of full degree will uncolor, to have a cycle."""
    even_cycles: list[EvenCycle]
    radius: int
    """The largest radius of a hard cluster."""


def choose_roots(
    network: Network,
    power: int,
    subroutines: Subroutines,
    given: Array | None,
    precolored: Array | None,
    ledger: Ledger,
) -> Array:
    routine = subroutines.roots
    if given is not None:
        ledger.charge("roots", "given", 0)
        return contracts.ruling_set(given, network, power, maximal=subroutines.maximal)
    if precolored is not None and routine.run is priority_mis:
        # The trees must avoid the precolored edges, which is likeliest from the vertices farthest from them.
        distance = grow_forest(network.graph, np.unique(network.graph.edges[precolored]), limit=power).depth
        ledger.charge("roots", "distance to the precoloring", power)
        return ledger.call("roots", routine, network, power, np.where(distance < 0, power + 1, distance), cost=power)
    return ledger.call("roots", routine, network, power, cost=power)


def cluster(network: Network, roots: Array, precolored: Array | None, ledger: Ledger) -> Clusters:
    """The paper's Algorithm 2: each vertex joins a nearest root. Ties go to an edge that is not precolored."""
    graph = network.graph
    forest = grow_forest(graph, roots, avoid=precolored)
    position = np.zeros(graph.n, np.int32)
    position[roots] = np.arange(len(roots))
    is_outside = np.ones(graph.m + 1, bool)
    is_outside[forest.parent_edge] = False  # A root's −1 lands on the extra entry.
    clusters = Clusters(roots, forest, position.take(forest.source), np.flatnonzero(is_outside[:-1]).astype(np.int32))
    ledger.charge("clustering", "breadth-first search", clusters.radius + 1)
    return clusters


def chords_of(network: Network, clusters: Clusters, wanted: Array) -> tuple[Array, Array]:
    """The edges of R inside the clusters of the mask `wanted`, and the cluster of each."""
    if not wanted.any():
        return np.zeros(0, np.int32), np.zeros(0, np.int32)
    u, v = clusters.of_vertex.take(network.graph.edges.take(clusters.outside, axis=0)).T
    inside = (u == v) & wanted.take(u)
    return clusters.outside[inside], u[inside]


def first_in_each(groups: Array, values: Array, count: int) -> Array:
    """The least value in each of `count` groups, or −1 for an empty one."""
    nothing = np.iinfo(np.int32).max
    least = np.full(count, nothing, np.int32)
    np.minimum.at(least, groups, values.astype(np.int32))
    return np.where(least == nothing, np.int32(-1), least)


def classify(network: Network, clusters: Clusters, profile: str, ledger: Ledger) -> Hardness:
    """A cluster is hard if all its degrees are Δ and it has no cycle (`tight`) or no even cycle (`paper`)."""
    hard = np.ones(len(clusters.roots), bool)
    hard[clusters.of_vertex.compress(network.graph.degrees < network.max_degree)] = False
    chords, owners = chords_of(network, clusters, hard)
    cycles = []
    if profile == "tight":
        first = first_in_each(owners, chords, len(hard))
        reopened = first[first >= 0]
    else:
        for own_chords in grouped(chords, owners):
            if cycle := find_even_cycle(network.graph, clusters.forest, own_chords):
                cycles.append(cycle)
        reopened = np.array([chord for cycle in cycles for chord in cycle.chords], np.int32)
    hard[clusters.of_vertex[network.graph.edges[reopened, 0]]] = False
    ledger.charge("clustering", "hard or easy, decided at the root", 2 * clusters.radius + 1)
    radius = int(clusters.forest.depth[hard.take(clusters.of_vertex)].max(initial=0))
    return Hardness(hard, np.sort(reopened), cycles, radius)
