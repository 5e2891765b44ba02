"""The reducer's own switch and extension, under choices that one run of it would seldom make."""

import itertools
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from reducer.errors import PremiseFailed
from reducer.local.ledger import Ledger
from reducer.local.network import Network
from reducer.oracles import Oracles, choose_subroutines
from reducer.phases.assign import Assignment
from reducer.phases.extend import complete_clusters
from reducer.pipeline import Choices, Reduction, reduce, switch_and_extend
from verifier.engines.generate import Planted
from verifier.explore.domains.describing import with_coloring
from verifier.explore.domains.instances import Instances
from verifier.explore.domains.patch import Patch, colored_graph
from verifier.explore.domains.patches import Patches
from verifier.explore.domains.records import Record, Records
from verifier.paper.claims.switch import winning_leaves
from verifier.paper.driving import is_finished, phase_three_on_patches
from verifier.paper.hosts import RecordsWithAChoice, full_tree, join_copies, repeat
from verifier.paper.revisions import claim
from verifier.paper.vocabulary import leaves, levels
from verifier.report.case import Case

_COPIES = 8


def root_and_winning_leaves(patch: Patch, profile: str = "tight") -> Iterator[dict[str, Any]]:
    """Under `paper`, both winners are on one level."""
    for root in (vertex for vertex, at in enumerate(patch.colors) if not at):
        depth = nx.shortest_path_length(patch.shape, root)
        for choice in winning_leaves(patch):
            if profile == "tight" or len({depth[leaf] for leaf in choice["winners"]}) == 1:
                yield {"roots": [root]} | choice


def _by_root(cases: Sequence[Any], profile: str, contrary: bool) -> Array:
    roots, passed = np.array([case.roots[0] for case in cases]), np.zeros(len(cases), bool)
    for root in np.unique(roots):
        passed[roots == root] = phase_three_on_patches([c for c in cases if c.roots[0] == root], profile, contrary)
    return passed


def stuck_with_the_other_decision(cases: Sequence[Any], profile: str = "tight") -> Array:
    return ~_by_root(cases, profile, contrary=True)


@claim(
    name="reduction/on-patches",
    over=Patches(max_vertices={3: 6, 4: 5}, trees=True, full=True).choosing(root_and_winning_leaves),
    counting=[stuck_with_the_other_decision],
    batched=True,
)
def on_patches(cases: Sequence[Any], profile: str = "tight", contrary: bool = False) -> Array:
    """The reducer's own switch and extension finish a hard cluster, whichever leaves win and whatever others switch."""
    return _by_root(cases, profile, contrary)


@lru_cache(maxsize=4)
def _planted(degree: int, depth: int, early: tuple[int, ...], colors: str) -> Planted:
    """Copies of one tree, joined at their leaves, which show the same colors, or random ones, or nearly opposite
    ones on the last level.
    """
    tree = full_tree(degree, depth, early)
    rng = random.Random(0)
    usual = range(1, degree)
    order, last = len(tree) + 1, set(levels(nx.Graph(tree), 0)[-1])

    def shown(leaf: int) -> Sequence[int]:
        if colors == "random":
            return rng.sample(range(1, 2 * degree - 2), degree - 1)
        return [1, *range(degree, 2 * degree - 2)] if colors == "opposite" and leaf in last else usual

    stubs = [(leaf, (leaf + c) % (_COPIES - 1), c) for leaf in leaves(nx.Graph(tree)) for c in shown(leaf)]
    rows = [*join_copies(order, stubs, _COPIES), *((*edge, 0) for edge in repeat(tree, order, _COPIES))]
    graph, precoloring = colored_graph(order * _COPIES, rows)
    return Planted(graph, np.arange(_COPIES, dtype=np.int32) * order, precoloring)


def _network(planted: Planted) -> Network:
    graph = planted.graph
    return Network(graph, np.arange(graph.n), graph.n, graph.max_degree, 0)


@lru_cache(maxsize=4)
def _first_phases(planted: Planted, algorithm: str, profile: str) -> Reduction | None:
    choices = Choices(profile=profile, roots=planted.roots, precoloring=planted.precoloring)
    try:
        return reduce(_network(planted), choose_subroutines(algorithm, Oracles(), None), choices, Ledger())
    except PremiseFailed:
        return None


def _draw_winners(run: Reduction, rng: random.Random) -> Assignment:
    """Each half of each cluster draws a level and then a proposer on it, so that a lone leaf often wins."""
    by_level: dict[int, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for leaf in run.proposals.proposers.tolist():
        by_level[run.clusters.of_vertex[leaf]][run.clusters.forest.depth[leaf]].append(leaf)
    winner_of: dict[int, int] = {}
    for number, own in enumerate(by_level.values(), 1):
        while len(winner_of) < 2 * number:
            leaf = rng.choice(rng.choice(list(own.values())))
            winner_of.setdefault(run.routes.nearest[leaf], leaf)
    winners = np.array(list(winner_of.values())).reshape(-1, 2)
    return Assignment(run.routes.nearest[winners], winners, run.routes.first_hop[winners])


class _PlantedRuns(Instances):
    @property
    def records(self) -> Records[Any]:
        return _PlantedRecords(self)


class _PlantedRecords(RecordsWithAChoice):
    def choice_of(self, case: Any) -> Any:
        return {"roots": case.planted.roots}

    def record(self, case: Any) -> Record:
        graph, colors = case.network.graph, case.planted.precoloring
        coloring = np.column_stack([graph.edges, colors])[colors > 0].tolist()
        whole = {"vertices": graph.n, "edges": graph.edges.tolist(), "coloring": coloring}
        return super().record(case) | whole

    def describe(self, record: Record) -> Case:
        return with_coloring(super().describe(record), record["coloring"])


def _instance(degree: int, depth: int, early_leaves: list[int], colors: str, draw: int) -> dict[str, Any]:
    planted = _planted(degree, depth, tuple(early_leaves), colors)
    return {"network": _network(planted), "planted": planted}


def profile_has_its_proposers(case: Any, algorithm: str = "mis", profile: str = "tight") -> bool:
    return _run(case, algorithm, profile) is not None


def _run(case: Any, algorithm: str, profile: str) -> Any:
    return _first_phases(case.planted, algorithm, profile)


def blocked_after_phase_one(case: Any, algorithm: str = "mis", profile: str = "tight") -> bool:
    run = _run(case, algorithm, profile)
    return len(complete_clusters(case.network, run.clusters, run.phase1_colors, run.hardness.reopened).blocked) > 0


_TREES = [(3, 5, [4]), (3, 6, [4]), (3, 7, [5]), (3, 7, [4, 5, 6]), (3, 8, [4, 6, 6]), (4, 5, [4])]


@claim(
    name="reduction/any-winners",
    over=_PlantedRuns(
        f"winners in {_COPIES} joined trees at power 8, for Δ = 3 and 4, with leaves on 2 to 4 levels",
        (
            {"degree": degree, "depth": depth, "early_leaves": early, "colors": colors, "draw": draw}
            for (degree, depth, early), colors, draw in itertools.product(
                _TREES, ("same", "opposite", "random"), range(12)
            )
        ),
        _instance,
    ),
    assuming=[profile_has_its_proposers],
    counting=[blocked_after_phase_one],
    is_sample=True,
)
def any_winners(
    case: Any, algorithm: str = "mis", profile: str = "tight", seed: int = 0, skip_switch: bool = False
) -> bool:
    """With the reducer's own matching and routes, any proposers of distinct edges may win, and its Phase 3 finishes."""
    run, network = _run(case, algorithm, profile), case.network
    assignment = _draw_winners(run, random.Random(f"{seed} {case.draw}"))
    parts = network, run.clusters, run.hardness, assignment, run.phase1_colors
    colors = switch_and_extend(
        *parts, Choices(profile=profile, skip_switch=skip_switch), Ledger()
    ).extension.completion.colors
    fixed = run.phase1_colors.copy()
    fixed[assignment.moved] = 0
    return bool(is_finished(network.graph, fixed, colors, 2 * network.max_degree - 2).all())
