"""`index`: the chromatic index, with a coloring and the reason that one color fewer fails."""

from dataclasses import dataclass
from typing import Any

from solver_models.running import Undecided
from verifier.arguments import deadline_for
from verifier.engines.index import certified_index
from verifier.errors import InternalError
from verifier.formats.colorings.own_graph import TO_CHECK_A_COLORING, warn_of_unused_colors
from verifier.formats.objects import as_named_graph
from verifier.results import ColoringResult, about, on_merging

_REASONS = {
    "degree": "a vertex of degree Δ needs Δ colors",
    "overfull": "an odd set of vertices holds more edges than {} colors can cover",
    "drat": "a checked DRAT proof rules out {} colors",
}


@dataclass(frozen=True, kw_only=True)
class IndexResult(ColoringResult):
    chromatic_index: int | None
    evidence: str
    reason: str
    vertices: int
    edges: int
    max_degree: int


def index(graph: Any, *, timeout: float | None = None, multigraph: bool | None = None) -> IndexResult:
    """The chromatic index. It is Δ in class 1 and more in class 2: for a simple graph Δ+1, by Vizing's theorem.

    Repeated edges are parallel ones in a networkx MultiGraph. `multigraph` overrules that either way.

    >>> import networkx as nx
    >>> result = index(nx.petersen_graph())
    >>> result.verdict, result.chromatic_index, result.evidence
    ('class-2', 4, 'drat')
    """
    deadline = deadline_for(timeout)
    named = as_named_graph(graph, multigraph)
    warn_of_unused_colors(named, TO_CHECK_A_COLORING)
    common: dict[str, Any] = {"vertices": named.graph.n, "edges": named.graph.m, "max_degree": named.graph.max_degree}
    common |= about(named)
    try:
        certificate = certified_index(named, deadline)
    except Undecided as reason:
        return IndexResult(
            verdict="unknown", chromatic_index=None, evidence="none", reason=str(reason), _graph=named, **common
        )
    answer = {key: certificate.header[key] for key in ("verdict", "chromatic_index", "evidence")}
    too_few = answer["chromatic_index"] - 1
    reason_against = _REASONS[answer["evidence"]].format("Δ" if too_few == named.graph.max_degree else too_few)
    return IndexResult(
        reason=reason_against + on_merging(named.repeats), _certificate=certificate, _graph=named, **(common | answer)
    )


def chromatic_index(graph: Any) -> int:
    """The chromatic index as a number, checked as by `index`.

    >>> import networkx as nx
    >>> chromatic_index(nx.complete_graph(5))
    5
    """
    result = index(graph)
    if result.chromatic_index is None:
        raise InternalError(f"the chromatic index is unknown: {result.reason}")
    return result.chromatic_index
