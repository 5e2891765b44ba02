"""A whole run of the reduction: Phase 1's coloring, the switch, and the verdict on every stage."""

import numpy as np

from verifier.checker.assignment import Proposals
from verifier.checker.certificate import Array, Certificate, Facts, forbid, require
from verifier.checker.clustering import Clustering
from verifier.checker.instance import Instance, count_colors, stage


def check_reduction(certificate: Certificate, graph: Instance) -> Facts:
    verdict = certificate.option("verdict", ["certified", "blocked", "premise-failed"])
    require(graph.max_degree >= 3, "the reduction needs Δ ≥ 3")
    palette = 2 * graph.max_degree - 2
    clustering = Clustering(certificate, graph)
    colors = certificate.integers("colors", (graph.m,), 0, palette)

    phase1 = certificate.integers("phase1_colors", (graph.m,), 0, palette - 1)
    misplaced = (phase1 == 0) != clustering.in_forest
    forbid(misplaced, lambda e: f"phase 1 colors just the edges outside the forest, but see {graph.edge(e)}")
    witness = certificate.integers("phase1_witness", (graph.m,), 0, palette)
    blocked_at_first = _check_stage(certificate, clustering, "phase1", phase1, witness)
    stages = [stage("phase-1", graph.n - len(clustering.roots), extendable=not blocked_at_first)]

    proposals = Proposals(certificate, clustering)
    switches = 0
    if verdict == "premise-failed":
        proposals.check_violators()
        require((colors == phase1).all(), "colors: a run whose premise failed ends with the colors of Phase 1")
    else:
        switched = _check_switch(certificate, clustering, phase1, *proposals.check_assignment())
        partial = phase1.copy()
        partial[switched], partial[clustering.reopened] = palette, 0
        blocked = _check_stage(certificate, clustering, "switch", partial, colors)
        require((verdict == "blocked") == (blocked > 0), f"the verdict is {verdict}, with {blocked} clusters blocked")
        stages.append(stage("switch", graph.m - np.count_nonzero(partial), extendable=not blocked))
        if not blocked:
            stages += _check_layers(certificate, graph, partial)
        switches = len(switched)
    return {
        "palette": palette,
        "colors_used": count_colors(colors),
        "clusters": len(clustering.roots),
        "radius": int(clustering.depth.max()),
        "hard_clusters": int(clustering.hard.sum()),
        "blocked_clusters": blocked_at_first,
        "switches": switches,
        "stages": stages,
    }


def _check_stage(certificate: Certificate, clustering: Clustering, name: str, partial: Array, witness: Array) -> int:
    """Every cluster is completed by the witness, or has an obstruction. Returns how many have one."""
    graph = clustering.graph
    blocked = certificate.subset(f"{name}_blocked", len(clustering.roots))
    halves = certificate.integers(f"{name}_halves", (len(blocked), graph.max_degree - 1), 1, 2 * graph.max_degree - 2)
    graph.check_extends(f"stage {name}", partial, witness)
    position = np.full(len(clustering.roots), -1, np.int32)
    position[blocked] = np.arange(len(blocked))
    left = np.flatnonzero(witness == 0)
    unexplained = position[clustering.cluster[graph.u[left]]] < 0
    forbid(unexplained, lambda i: f"stage {name}: {graph.edge(left[i])} has neither a color nor an obstruction")
    if len(blocked):
        graph.check_blocked(f"stage {name}", partial, position[clustering.cluster], clustering.depth % 2 == 1, halves)
    return len(blocked)


def _check_switch(
    certificate: Certificate, clustering: Clustering, phase1: Array, winners: Array, moved: Array
) -> Array:
    """A hard cluster switches its first edge exactly if the vertices that it watches show under Δ colors."""
    graph = clustering.graph
    switched = certificate.subset("switched", graph.m)
    expected = np.zeros(graph.m, bool)
    if not certificate.option("skip_switch", [False, True]) and len(winners):
        watcher = np.full(graph.n, -1, np.int32)
        watcher[winners] = np.arange(len(winners))[:, None]
        if clustering.paper_profile:
            leader = np.full(len(clustering.roots), -1)
            leader[clustering.hard] = winners[:, 0]
            leader = leader[clustering.cluster]
            watcher = np.where((leader >= 0) & (clustering.depth == clustering.depth[leader]), watcher[leader], -1)
        shown = np.zeros((len(winners), 2 * graph.max_degree - 2), bool)
        for end in (graph.u, graph.v):
            watched = (watcher >= 0).take(end)
            shown[watcher.take(end[watched]), phase1[watched]] = True
        expected[moved[shown[:, 1:].sum(axis=1) < graph.max_degree, 0]] = True
    forbid(~expected[switched], lambda i: f"switch: {graph.edge(switched[i])} is switched against the rule")
    expected[switched] = False
    forbid(expected, lambda e: f"switch: {graph.edge(e)} must be switched, and is not")
    return switched


def _check_layers(certificate: Certificate, graph: Instance, partial: Array) -> list[Facts]:
    """The stage after a layer is part of the final coloring, which is therefore its witness."""
    layers = certificate.integers("layers", (graph.m,), 0, graph.m)
    misplaced = (layers > 0) != (partial == 0)
    forbid(misplaced, lambda e: f"layers: just the edges of the extension have one, but see {graph.edge(e)}")
    sizes = np.bincount(layers)[1:]
    forbid(sizes == 0, lambda i: f"layers: layer {i + 1} is empty")
    return [stage(f"layer-{number}", left) for number, left in enumerate(sizes.sum() - sizes.cumsum(), 1)]
