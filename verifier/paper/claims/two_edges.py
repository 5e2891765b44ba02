"""Orientations exist where degree exceeds rank."""

from verifier.engines.brute_force import has_distinct_representatives
from verifier.explore.domains.hypergraphs import Hypergraphs, SmallHypergraph
from verifier.paper.revisions import claim
from verifier.paper.statement import Statement


def degree_exceeds_rank(hypergraph: SmallHypergraph) -> bool:
    return hypergraph.min_degree > hypergraph.max_rank


def half_the_degree_exceeds_rank(hypergraph: SmallHypergraph) -> bool:
    return hypergraph.min_degree // 2 > hypergraph.max_rank


def rank_exceeds_one(hypergraph: SmallHypergraph) -> bool:
    return hypergraph.max_rank > 1


@claim(name="hso/printed", over=Hypergraphs(), assuming=[degree_exceeds_rank], counting=[rank_exceeds_one])
def solvable(hypergraph: SmallHypergraph) -> bool:
    """A hypergraph with δ > r has a sinkless orientation."""
    return has_distinct_representatives(hypergraph.incident)


@claim(
    name="two-edges/printed",
    over=Hypergraphs(max_vertices=3, max_hyperedges=12),
    assuming=[half_the_degree_exceeds_rank],
    counting=[rank_exceeds_one],
)
def printed(hypergraph: SmallHypergraph) -> bool:
    """If half the minimum degree still exceeds the rank, every vertex can have two outgoing hyperedges."""
    return has_distinct_representatives(2 * hypergraph.incident)


STATEMENT = Statement("two-edges", "Section 4.3, the lemma on the orientation (lem:runtime_hso)", printed, [printed])
HSO = Statement(
    "hso",
    "Appendix A.2, what the cited HSO theorem implies",
    solvable,
    [solvable],
    deep=[(solvable, {"max_vertices": 5})],
)
