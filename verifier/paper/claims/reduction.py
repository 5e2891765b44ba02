"""The reduction as a whole: as printed, under every choice, and as the reducer runs it."""

import itertools
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from reducer.arrays import Array
from verifier.choices import Pair, edge_colorings, edges_of, maximal_matchings
from verifier.engines.brute_force import can_complete
from verifier.engines.generate import planted
from verifier.explore.domains.graph_batch import GraphBatch
from verifier.explore.domains.graphs import Graphs
from verifier.explore.domains.instances import Instances
from verifier.paper import faults
from verifier.paper.claims import assignment, phase_three
from verifier.paper.claims.moves import some_route_has_a_relay
from verifier.paper.hosts import Built, graph_of, join_copies
from verifier.paper.reducer_runs import Outcomes, run_batch, run_planted
from verifier.paper.revisions import claim
from verifier.paper.statement import PROFILES, REDUCTIONS, Form, Hard, Slip, Statement, Stronger
from verifier.paper.vocabulary import (
    clusters,
    hard_leaves,
    has_even_cycle,
    is_full,
    is_matching,
    max_degree,
    moved_edge,
    roots_and_forest,
    routes_to,
)
from verifier.paper.vocabulary import degree_at_least_three as has_degree_three


def roots_forest_and_coloring(graph: nx.Graph, power: int = 8) -> Iterator[dict[str, Any]]:
    for choice in roots_and_forest(graph, power):
        for coloring in edge_colorings(edges_of(graph, without=choice["forest"]), 2 * max_degree(graph) - 3):
            yield choice | {"coloring": coloring}


def every_cluster_is_easy(case: Any) -> bool:
    return all(
        not is_full(case.graph, cluster) or has_even_cycle(case.graph.subgraph(cluster))
        for cluster in clusters(case.roots, case.forest).values()
    )


@claim(
    name="reduction/printed",
    locate=faults.stuck_edges,
    over=Graphs(connected=True, max_vertices=5).choosing(roots_forest_and_coloring, "roots, forest and coloring"),
    assuming=[has_degree_three, every_cluster_is_easy],
)
def printed(case: Any) -> bool:
    """Where no cluster is hard, so that nothing is switched, Phase 1's coloring can be completed."""
    return can_complete(len(case.graph), case.forest, case.coloring, 2 * max_degree(case.graph) - 2)


def _assignments(rest: nx.Graph, hard: list[list[int]]) -> list[tuple[tuple[int, Pair], ...]]:
    """Over all matchings and proposals: two winning leaves for each hard cluster, each with its moved edge."""
    found = set()
    for matching in maximal_matchings(edges_of(rest)) if hard else [[]]:
        offers = [
            (edge, route) for edge, routes in zip(matching, routes_to(rest, matching), strict=True) for route in routes
        ]
        for won in itertools.product(
            *([offer for offer in offers if offer[1][0] in tips] for tips in hard for _ in "12")
        ):
            if len({edge for edge, _ in won}) == len({route[0] for _, route in won}) == len(won):
                found.add(tuple((route[0], moved_edge(edge, route)) for edge, route in won))
    return sorted(found)


def roots_forest_coloring_winners_and_chords(graph: nx.Graph, power: int = 2) -> Iterator[dict[str, Any]]:
    for choice in roots_and_forest(graph, power):
        rest = edges_of(graph, without=choice["forest"])
        full = [cluster for cluster in clusters(**choice).values() if is_full(graph, cluster)]
        chords = filter(None, ([edge for edge in rest if cluster.issuperset(edge)] for cluster in full))
        for winners, reopened, coloring in itertools.product(
            _assignments(nx.Graph(rest), hard_leaves(graph, **choice)),
            itertools.product(*chords),
            edge_colorings(rest, 2 * max_degree(graph) - 3),
        ):
            yield choice | {"winners": winners, "reopened": reopened, "coloring": coloring}


def has_a_hard_cluster(case: Any) -> bool:
    return bool(case.winners)


def stuck_without_the_switch(case: Any) -> bool:
    return bool(case.winners) and not _can_finish(case, switched=set())


def _can_finish(case: Any, switched: set[Pair]) -> bool:
    palette = 2 * max_degree(case.graph) - 2
    kept = [(u, v, palette if (u, v) in switched else c) for u, v, c in case.coloring if (u, v) not in case.reopened]
    return can_complete(len(case.graph), [*case.forest, *case.reopened], kept, palette)


@claim(
    name="reduction/every-choice",
    over=Graphs(connected=True, regular=3, max_vertices=10).choosing(
        roots_forest_coloring_winners_and_chords, "roots, forest, coloring, matching, winners and chords"
    ),
    counting=[has_a_hard_cluster, stuck_without_the_switch],
)
def every_choice(case: Any) -> bool:
    """However the tight profile makes its choices, the coloring after the switch can be completed."""
    shown = [{color for u, v, color in case.coloring if leaf in (u, v)} for leaf, _ in case.winners]
    switched = {case.winners[i][1] for i in range(0, len(shown), 2) if shown[i] == shown[i + 1]}
    return is_matching([edge for _, edge in case.winners]) and _can_finish(case, switched)


def degree_at_least_three(graphs: GraphBatch) -> Array:
    return graphs.max_degree >= 3


def _about_the_run(name: str, field: str) -> Any:
    def predicate(
        graphs: GraphBatch, power: int = 8, algorithm: str = "mis", profile: str = "tight", seed: int = 0
    ) -> Array:
        values: Array = getattr(run_batch(graphs, power, algorithm, profile, seed), field)
        return values

    predicate.__name__ = name
    return predicate


_TALLIES = {"with_hard_clusters": "hard", "with_blocked_clusters": "blocked", "with_switches": "switched"}


@claim(
    name="reduction/repaired",
    over=Graphs(connected="wlog", max_vertices=8),
    assuming=[degree_at_least_three, _about_the_run("assignment_is_solvable_below_power_8", "premise_holds")],
    counting=[_about_the_run(*tally) for tally in (_TALLIES | {"with_fallback": "fell_back"}).items()],
    batched=True,
)
def repaired(
    graphs: GraphBatch, power: int = 8, algorithm: str = "mis", profile: str = "tight", seed: int = 0
) -> Array:
    """With easy clusters uncoloring a cycle, the reducer's run ends in a coloring that the checker accepts."""
    return run_batch(graphs, power, algorithm, profile, seed).certified


def _planted_instance(**options: Any) -> dict[str, Any]:
    instance = planted(**options)
    return {"planted": instance, "graph": instance.graph.to_networkx()}


def _run(case: Any, algorithm: str, profile: str, seed: int, skip_switch: bool = False) -> Outcomes:
    return run_planted(case.planted, algorithm, profile, seed + case.seed, skip_switch)


def _about_the_planted_run(name: str, field: str) -> Any:
    def predicate(case: Any, algorithm: str = "mis", profile: str = "tight", seed: int = 0) -> np.bool_:
        value: np.bool_ = getattr(_run(case, algorithm, profile, seed), field)[0]
        return value

    predicate.__name__ = name
    return predicate


_VARIATIONS: list[dict[str, Any]] = [{}, {"depth": 5}, {"uneven": 2}, {"chords": 1}, {"removed": 1}, {"necklace": True}]


@claim(
    name="reduction/planted",
    is_sample=True,
    over=Instances(
        "planted instances at power 8, for Δ = 3 to 5, with 2 to 6 trees: "
        "perfect, deeper, uneven, with chords, with low degrees, in a ring",
        (
            {"degree": degree, "trees": trees, "seed": seed, **variation}
            for degree, trees, seed, variation in itertools.product((3, 4, 5), (2, 4, 6), (0, 1), _VARIATIONS)
        ),
        _planted_instance,
    ),
    counting=[_about_the_planted_run(*tally) for tally in (_TALLIES | {"with_fallback": "fell_back"}).items()],
)
def on_planted(
    case: Any, algorithm: str = "mis", profile: str = "tight", seed: int = 0, skip_switch: bool = False
) -> bool:
    """The reducer finishes planted instances, whose clusters are blocked after Phase 1."""
    return bool(_run(case, algorithm, profile, seed, skip_switch).certified[0])


def _stuck_complete_graph(degree: int) -> dict[str, Any]:
    """The star at the last vertex is the one cluster, and a round robin colors the rest with Δ−1 colors."""
    coloring = join_copies(1, [(0, factor, factor + 1) for factor in range(degree - 1)], degree)
    star = [(leaf, degree) for leaf in range(degree)]
    choice = {"roots": [degree], "forest": star, "coloring": coloring}
    return {"graph": graph_of(degree + 1, star, coloring), "choice": choice}


@claim(
    name="reduction/large-degree",
    over=Built(
        "complete graphs of even degree from 40 to 100",
        ({"degree": d} for d in range(40, 101, 2)),
        _stuck_complete_graph,
    ),
    assuming=[every_cluster_is_easy],
    locate=faults.stuck_edges,
)
def at_large_degree(case: Any) -> bool:
    """For large Δ, where no cluster is hard, Phase 1's coloring can be completed."""
    taken = {(end, color) for *edge, color in case.coloring for end in edge}
    palette = range(1, 2 * case.degree - 1)
    free = nx.Graph((edge, c) for edge in case.forest for c in palette if not taken & {(end, c) for end in edge})
    return len(nx.bipartite.maximum_matching(free, case.forest)) == 2 * len(case.forest)  # The forest is one star.


def _easy_clusters_get_stuck(scope: str) -> Slip:
    return Slip(
        "A cluster with an even cycle is left to Lemma 15, which needs that cycle to be uncolored. But only the "
        "cluster's tree is. In a complete graph of even degree, the coloring can then be impossible to complete. "
        f"{scope}",
        "Let such a cluster uncolor its cycle, so that Lemma 15 applies.",
        "The paper sets these clusters aside as always colorable, so the step may well be what was meant.",
        "algorithm",
        "reduction/repaired",
        "nothing uncolors a cycle that must be uncolored, though the authors may well have meant that",
    )


_OTHER_ALGORITHMS = [{"algorithm": "ruling"}, {"algorithm": "randomized"}]
_NO_SWITCH = [Stronger("without the switch", {"skip_switch": True})]
_CUBIC = {"degree": 3, "max_vertices": 14, "power": 2}
_EVERY_OTHER_RUN = [{"algorithm": a, "profile": p} for a, p in itertools.product(REDUCTIONS, PROFILES)][1:]
STATEMENT = Statement(
    "reduction",
    "Algorithms 1, 3 and 4",
    repaired,
    [
        Form(
            printed,
            "paper",
            _easy_clusters_get_stuck(
                "At the Δ of this smallest case, the proof of Theorem 2 would use another algorithm; "
                "`reduction/large-degree` has the same at a large Δ."
            ),
            profiles=["paper"],
        ),
        Form(at_large_degree, "paper", _easy_clusters_get_stuck("That is so at every even Δ ≥ 4."), profiles=["paper"]),
        Form(
            repaired,
            "repair",
            Hard("with_switches", "the run switches an edge"),
            further=[_CUBIC, *(_CUBIC | other for other in _OTHER_ALGORITHMS), {"profile": "paper", "max_vertices": 7}],
            deep=[
                *({"max_vertices": 9, "power": power} for power in (8, 2)),
                *({"degree": 3, "max_vertices": 16, "power": power} for power in (8, 2)),
            ],
            stronger=[
                Stronger(
                    "at power 2, with no assignment too", drop="assignment_is_solvable_below_power_8", bounds=_CUBIC
                )
            ],
        ),
        Form(
            on_planted,
            "repair",
            Hard("with_blocked_clusters", "a cluster is blocked"),
            further=_OTHER_ALGORITHMS,
            stronger=_NO_SWITCH,
        ),
        Form(
            assignment.exists,
            "repair",
            Hard(some_route_has_a_relay, "a leaf is two hops from its edge"),
            profiles=["tight"],
        ),
        Form(
            every_choice,
            "repair",
            Hard("stuck_without_the_switch", "the coloring is stuck without the switch"),
            ["mis"],
            ["tight"],
            deep=[{"max_vertices": 12}],
        ),
        Form(
            phase_three.on_patches,
            "repair",
            Hard("stuck_with_the_other_decision", "the other decision would be stuck"),
            further=[{"profile": "paper"}],
            deep=[{"degree": 3, "max_vertices": 7, "profile": profile} for profile in PROFILES],
            stronger=[Stronger("with the opposite decision on the switch", {"contrary": True})],
        ),
        Form(
            phase_three.any_winners,
            "repair",
            Hard("blocked_after_phase_one", "a cluster is blocked"),
            further=_EVERY_OTHER_RUN,
            stronger=_NO_SWITCH,
        ),
    ],
)
