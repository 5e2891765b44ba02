"""Drive the reducer's own Phase 3 with winners and colorings that it did not choose, and judge what comes out."""

import itertools
from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.graph import Graph
from reducer.local.bfs import grow_forest
from reducer.local.ledger import Ledger
from reducer.local.network import Network
from reducer.phases import extend, switch
from reducer.phases.assign import Assignment
from reducer.phases.cluster import Clusters, Hardness


def is_finished(graph: Graph, before: Array, after: Array, palette: int) -> Array:
    """For each vertex: whether its edges have distinct colors of the palette, and those of `before` are kept."""
    is_right = np.ones(graph.n, bool)
    is_right[graph.edges[(after < 1) | (after > palette) | ((before > 0) & (before != after))]] = False
    keys = np.sort((graph.edges.astype(np.int64) << 32 | after[:, None]).ravel())
    is_right[keys[1:][keys[1:] == keys[:-1]] >> 32] = False
    return is_right


class _Copies:
    """Disjoint copies of one rooted patch, each a hard cluster. The far end of a colored edge is a cluster too."""

    def __init__(self, host: Graph, is_colored: Array, root: int, degree: int, count: int) -> None:
        self.host, self.count = host, count
        graph = Graph(
            host.n * count, (host.edges + host.n * np.arange(count)[:, None, None]).reshape(-1, 2).astype(np.int32)
        )
        self.network = Network(graph, np.tile(np.arange(host.n), count), host.n, degree, 0)
        own_roots = np.array([root, *host.edges[is_colored, 1]])
        roots = (own_roots + host.n * np.arange(count)[:, None]).ravel().astype(np.int32)
        outside = np.tile(is_colored, count)
        in_forest = np.flatnonzero(~outside).astype(np.int32)
        forest = grow_forest(graph.subgraph(in_forest), roots)
        forest = forest._replace(parent_edge=np.append(in_forest, np.int32(-1))[forest.parent_edge])
        position = np.zeros(graph.n, np.int32)
        position[roots] = np.arange(len(roots))
        self.clusters = Clusters(roots, forest, position[forest.source], np.flatnonzero(outside))
        self.hardness = Hardness(np.tile(own_roots == root, count), np.zeros(0, np.int32), [], self.clusters.radius)

    def assignment(self, winners: Array, moved: Array) -> Assignment:
        copy = np.arange(self.count)[:, None]
        return Assignment(moved + self.host.m * copy, winners + self.host.n * copy, moved + self.host.m * copy)


def phase_three_on_patches(cases: Sequence[Any], profile: str, contrary: bool = False) -> Array:
    """For cases on one shape and root: does the reducer finish, whichever edges other clusters switch?

    With `contrary`, each cluster makes the decision that the reducer does not.
    """
    patch = cases[0].patch
    root = cases[0].roots[0]
    count = len(cases)
    host, first_colors = patch.with_pendant_edges()
    is_colored, spare = first_colors > 0, patch.palette
    stubs = [np.flatnonzero(is_colored & (host.edges[:, 0] == vertex)).tolist() for vertex in range(len(patch.shape))]
    colors = np.zeros((count, host.m), np.int32)
    colors[:, is_colored] = [[color for at in case.patch.colors for color in sorted(at)] for case in cases]
    winners = np.array([case.winners for case in cases])
    places = [sorted(case.patch.colors[case.winners[0]]).index(case.color) for case in cases]
    moved = np.array([[stubs[u][place], stubs[w][0]] for (u, w), place in zip(winners, places, strict=True)])

    copies = _Copies(host, is_colored, root, patch.degree, count)
    parts, assignment = (copies.network, copies.clusters, copies.hardness), copies.assignment(winners, moved)
    edges = switch.edges_to_switch(*parts, assignment, colors.ravel(), profile)
    edges = np.setdiff1d(assignment.moved[:, 0], edges) if contrary else edges
    decided = switch.switch(copies.network, copies.hardness, edges, colors.ravel(), Ledger()).colors.reshape(count, -1)
    may_change = np.zeros((count, host.m), bool)
    np.put_along_axis(may_change, moved, True, axis=1)
    kept_to_its_own = (may_change | (decided == colors)).all(axis=1)

    # Others switch at most one edge at each vertex, and none at a winner. Many outcomes come up more than once.
    patterns = np.array(list(itertools.product(*([-1, *own] for own in stubs))))
    by_others = (patterns[:, :, None] == np.arange(host.m)).any(axis=1)
    case_of, pattern = np.nonzero((patterns.T[winners] < 0).all(axis=1))
    depth = np.array([nx.shortest_path_length(patch.shape, root, vertex) for vertex in range(len(patch.shape))])
    outcomes = np.where(by_others[pattern], spare, decided[case_of])
    keys = np.column_stack([outcomes[:, is_colored], depth[winners[case_of, 0]]]).astype(np.uint8)
    _, first, same_as = np.unique(np.ascontiguousarray(keys).view(f"V{keys.shape[1]}").ravel(), True, True)

    copies, before = _Copies(host, is_colored, root, patch.degree, len(first)), outcomes[first].ravel()
    assignment = copies.assignment(winners[case_of[first]], moved[case_of[first]])
    switched = switch.Switch(np.flatnonzero(before == spare), copies.hardness.reopened, before)
    done = extend.extend(copies.network, copies.clusters, copies.hardness, assignment, switched, profile, Ledger())
    finished = is_finished(copies.network.graph, before, done.completion.colors, spare).reshape(len(first), -1)
    passed: Array = kept_to_its_own & (np.bincount(case_of, (~finished).sum(axis=1)[same_as], count) == 0)
    return passed
