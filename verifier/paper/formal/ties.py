"""Which formal statement proves which claim, and whether the two were last compared as they now are."""

import inspect
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from importlib.resources import files
from types import SimpleNamespace
from typing import Any

import networkx as nx

from solver_models.coq import build
from solver_models.coq.queries import STATEMENT_FILES, Instance
from solver_models.proofs import arithmetic, clustering, moves, switch, trees
from solver_models.proofs.obligations import Proof
from verifier.explore.claim import Claim
from verifier.explore.domains.base import checked_batches
from verifier.explore.domains.bounds import Bounds
from verifier.explore.fingerprint import digest
from verifier.paper.claims import CLAIMS, lower_bound
from verifier.paper.formal import encodings as e
from verifier.paper.formal.sources import source_of
from verifier.paper.vocabulary import leaves

RECORD = files(__package__) / "ties.json"


@dataclass(frozen=True)
class Tie:
    statement: str | None
    """Its name in Coq. A claim of pure arithmetic has none, and is tied to its first Z3 obligation."""
    encode: Callable[[Any], Iterable[Instance]] | None = None
    """A statement with none is trivial on samples, so it is not compared. What must fail guards it instead."""
    scope: str = ""
    z3: Callable[[], Proof] | None = None
    bounds: Bounds = field(default_factory=Bounds)
    compare: Callable[[Any], bool] | None = None
    """What the formal conclusion must come to where the hypotheses fail too. Of an equivalence, its one side."""
    more: Callable[[], Iterable[Any]] = tuple
    """Cases past the bounds."""
    spoil: Callable[[Any], Iterable[dict[str, Any]]] | None = None
    """Changes that take a case out of the domain, for a claim whose hypotheses are all in that."""
    also: tuple[str, ...] = ()
    """Further statements that are checked and shown with it."""
    trusts: tuple[str, ...] = ()
    """What else it takes to get from the formal statement to the use that is made of it."""


def _extendable(patch: Any) -> bool:
    return bool(patch.extendable)


def _orientable(hypergraph: Any) -> bool:
    pins = nx.Graph((v, (i,)) for i, members in enumerate(hypergraph.hyperedges) for v in members)
    matched = nx.bipartite.maximum_matching(pins, set(pins) & set(range(hypergraph.vertices)))
    return bool(len(matched) == 2 * hypergraph.vertices)


def _bad_winners(case: Any) -> Iterator[dict[str, Any]]:
    first, inner = case.winners[0], set(case.patch.shape) - set(leaves(case.patch.shape))
    yield {"winners": (first, first)}
    yield {"color": case.patch.palette}
    yield from ({"winners": (first, vertex)} for vertex in sorted(inner)[:1])


def _bad_clusters(case: Any) -> Iterator[dict[str, Any]]:
    if case.forest:
        yield {"forest": case.forest[1:]}
        yield {"roots": sorted({*case.roots, *case.graph[case.roots[0]]})}


def _bad_choices(case: Any) -> Iterator[dict[str, Any]]:
    yield {"coloring": [(*case.coloring[0][:2], 4), *case.coloring[1:]]}
    if case.reopened:
        yield {"reopened": case.reopened[1:]}
    if case.winners:
        yield {"winners": (case.winners[0], case.winners[0], *case.winners[2:])}


def _on_long_paths() -> Iterator[Any]:
    choices: Any = CLAIMS["clustering/repaired"].domain
    for path in map(nx.path_graph, (9, 10)):
        yield from (SimpleNamespace(graph=path, **choice) for choice in choices.choices(path))


def _at_lower_powers() -> Iterator[Any]:
    for domain in (CLAIMS[f"least-power/{power}"].domain for power in (3, 5)):
        cases = next(checked_batches(domain, Bounds()))
        yield from (cases[index] for index in range(0, len(cases), 40))


def _other_networks() -> Iterator[Any]:
    """Each misses a hypothesis: by a round too many, a short cycle, an odd one, or a missing edge."""
    host = lower_bound.points_and_lines(5)
    with_a_gap = nx.restricted_view(host, (), list(host.edges)[:1])
    with_triangles = nx.complete_graph(6)
    for graph, rounds in [(host, 1), (nx.complete_bipartite_graph(5, 5), 0), (with_triangles, 0), (with_a_gap, 0)]:
        yield SimpleNamespace(graph=graph, degree=3, rounds=rounds, parameters={"degree": 3, "rounds": rounds})


def _on_patches(statement: str, encode: Any, z3: Callable[[], Proof], most: int) -> Tie:
    return Tie(statement, encode, "all graphs with Δ ≥ 3", z3, Bounds(max_vertices=most), _extendable)


_VIEWS = "that an algorithm of the LOCAL model is a function of what a vertex can have heard"


def _on_rounds(statement: str, *also: str, scope: str = "all Δ ≥ 3 and all n") -> Tie:
    guards = [own for own in ("all_sizes", "controls") if own != statement]
    return Tie(statement, scope=scope, also=(*also, *guards), trusts=(_VIEWS,))


_ANY_GRAPH, _DEGREE = "all graphs", "all graphs with Δ ≥ 3"
_SIX, _SEVEN = Bounds(max_vertices=6), Bounds(max_vertices=7)
TIES = {
    "star/repaired": _on_patches("star_lemma", e.some_center, trees.star, 5),
    "hall/printed": Tie("hall_theorem", e.incidences, "all finite hypergraphs", compare=_orientable),
    "perfect-tree/printed": _on_patches("leaves_on_one_level", e.some_level, trees.colorful_leaves, 5),
    "colorful-leaves/printed": _on_patches("colorful_level", e.some_level, trees.colorful_leaves, 4),
    "colorful-leaves/repaired": _on_patches("colorful_side", e.some_side, trees.colorful_leaves, 5),
    "easy-component/printed": _on_patches("even_cycle", e.some_cycle, trees.obstruction, 4),
    "easy-component/repaired": _on_patches("any_cycle", e.some_cycle, trees.obstruction, 4),
    "obstruction/repaired": _on_patches("obstruction_theorem", e.patch_alone, trees.obstruction, 5),
    "clustering/repaired": Tie(
        "clustering_lemma",
        e.ruling_set,
        "all graphs, powers and ruling sets",
        clustering.clustering,
        more=_on_long_paths,
        spoil=_bad_clusters,
    ),
    "outside-degree/printed": Tie(
        "outside_degree",
        e.clusters_alone,
        _ANY_GRAPH + ", with roots more than 2 apart",
        compare=CLAIMS["outside-degree/printed"].conclusion,
        spoil=_bad_clusters,
    ),
    "enough-leaves/printed": Tie(None, z3=arithmetic.papers_leaf_count),
    "enough-leaves/ruling": Tie(None, z3=arithmetic.leaf_count_with_ruling_sets),
    "enough-leaves/repaired": Tie(
        "leaf_count", e.rooted_tree, f"{_DEGREE}, and all radii", arithmetic.tight_leaf_count
    ),
    "rank-degree/printed": Tie("degree_exceeds_rank", e.most_proposals, _DEGREE, arithmetic.papers_degree_and_rank),
    "rank-degree/larger-power": Tie(None, z3=arithmetic.counts_at_power_twelve),
    "rank-degree/repaired": Tie("load_of_an_edge", e.most_proposals, _DEGREE, arithmetic.tight_hall_condition),
    "hall-radius/repaired": Tie("hall_radius", e.proposals_and_radius, "all finite sets of proposals"),
    "shattering/invariant": Tie(
        "shattering_invariant", e.held_back, "all finite sets of proposals, and all coins", compare=e.reserve_is_kept
    ),
    "shattering/large-degree": Tie(None, z3=arithmetic.premise_of_shattering),
    "move-matching/as-stated": Tie("moved_matching", e.winning_routes, _ANY_GRAPH, moves.move_matching),
    "move-matching/repaired": Tie("moved_matching", e.winning_routes, _ANY_GRAPH, moves.move_matching, _SIX),
    "move-ruling/as-stated": Tie("moved_ruling_edges", e.winning_routes, _ANY_GRAPH, moves.move_ruling, _SEVEN),
    "move-ruling/repaired": Tie("moved_ruling_edges", e.winning_routes, _ANY_GRAPH, moves.move_ruling, _SEVEN),
    "switch/repaired": Tie("level_switch", e.two_leaves_on_a_level, _DEGREE, switch.level_rule, spoil=_bad_winners),
    "switch/tight": Tie("two_leaf_switch", e.two_leaves, _DEGREE, switch.two_leaf_rule, spoil=_bad_winners),
    "reduction/assignment": Tie("assignment_exists", e.routed_leaves, f"{_DEGREE}, under every choice"),
    "reduction/every-choice": Tie(
        "every_choice",
        e.some_matching,
        f"{_DEGREE}, under every choice, with either kind of matching",
        spoil=_bad_choices,
        also=("reduction_is_correct", "routes_exist"),
    ),
    "least-power/6": Tie(
        "sixth_power",
        e.proposing_leaves,
        f"{_DEGREE}, at every power from 6, with a maximal matching",
        arithmetic.sixth_power_suffices,
        more=_at_lower_powers,
    ),
    "lower-bound/deterministic": Tie(
        "too_few_rounds",
        e.network_and_rounds,
        "all Δ ≥ 3, all T and all such networks",
        more=_other_networks,
        also=("one_more_color", "enough_rounds"),
        trusts=(_VIEWS,),
    ),
    "polylog/balancing": Tie(
        "balancing", e.auction, "all graphs, offsets and q ≥ 4, under every choice", bounds=Bounds(degree=3)
    ),
    "polylog/split-inequalities": Tie("split_inequalities", e.edge_at_a_split, "all k, degrees and lists"),
    "polylog/stage-inequalities": Tie("stage_inequalities", e.edge_in_a_stage, "all W and all degrees"),
    "upper-bound/core": _on_rounds("core", "deterministic_hso", "start_exists"),
    "upper-bound/theorem-1": _on_rounds("theorem_1", "greedy_rounds", scope="all Δ ≥ 3, all n and all oracles"),
    "upper-bound/fixed-degree": _on_rounds("fixed_degree", "log_n_rounds", "spaces_exist"),
    "lower-bound/all-sizes": _on_rounds("all_sizes", "log_n_rounds", "spaces_exist"),
}


def digests(claim: Claim) -> dict[str, str]:
    """Digest the claim's code and words, and the formal side with the way from one to the other."""
    tie = TIES[claim.name]
    formal = [tie.statement, tie.encode and tie.encode.__name__, tie.scope, tie.z3 and inspect.getsource(tie.z3)]
    if tie.statement:
        formal += [(build.SOURCES / name).read_text("utf-8") for name in (*STATEMENT_FILES, "Numbers.v")]
        formal.append(inspect.getsource(e))
    hypotheses = [hypothesis.__name__ for hypothesis in claim.hypotheses]
    return {"claim": digest((source_of(claim), claim.statement, hypotheses)), "formal": digest(formal)}


def recorded() -> Mapping[str, Mapping[str, Any]]:
    record: Mapping[str, Mapping[str, Any]] = json.loads(RECORD.read_text("utf-8"))
    return record


def why_untied(claim: Claim) -> str | None:
    last = recorded().get(claim.name, {})
    try:
        changed = [side for side, now in digests(claim).items() if last.get(side) != now]
    except OSError:
        return "edgecert is installed without its source, so it cannot tell that the claim is the one that was proved"
    what = "the claim's code or wording" if "claim" in changed else "its formal statement"
    return f"{what} has changed since the two were tied; `make ties` compares them again" if changed else None
