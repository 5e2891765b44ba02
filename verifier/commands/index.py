"""`index`: the chromatic index, with a coloring and the reason that one color fewer fails."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from reducer.arrays import Array
from verifier.arguments import deadline_for
from verifier.checker.certificate import Certificate
from verifier.engines import problems
from verifier.engines.index import Bounds, index_or_bounds
from verifier.errors import InternalError
from verifier.formats.colorings.names import ColorNames
from verifier.formats.colorings.own_graph import TO_CHECK_A_COLORING, warn_of_unused_colors
from verifier.formats.named import NamedGraph
from verifier.formats.objects import as_named_graph
from verifier.formats.source import Path
from verifier.report.reasons import Reason, reason_in
from verifier.results import ColoringResult, about, on_merging

if TYPE_CHECKING:
    from verifier.report.scene import Scene


@dataclass(frozen=True, kw_only=True, repr=False)
class IndexResult(ColoringResult):
    """A graph's chromatic index. Its verdict is `class-1`, `class-2` or `unknown`.

    - `chromatic_index` is None if the time ran out. `lower_bound` and `upper_bound` are checked even then, and
      `coloring` has at most `upper_bound` colors. The two bounds are equal where the index is known.
    - `evidence` names why one color fewer is too few, and `reason` puts that in words.
    - `vertices`, `edges` and `max_degree` describe the graph.
    """

    _IN_BRIEF = ("chromatic_index", "max_degree", "evidence")

    chromatic_index: int | None
    lower_bound: int | None = None
    upper_bound: int | None = None
    evidence: str
    reason: str
    vertices: int
    edges: int
    max_degree: int
    _best_colors: Array | None = field(default=None, repr=False, compare=False)

    @property
    def _colors(self) -> Array | None:
        return super()._colors if self._best_colors is None else self._best_colors

    def _scene(self) -> "Scene | None":
        """The coloring, with the reason if that is about some vertices. Of a large graph, the reason alone."""
        from verifier.report.reason_scene import reason_scene
        from verifier.report.scenes import coloring_scene

        named = self._graph
        certificate = self._certificate
        colors = self._colors
        if colors is None or certificate is None or self.evidence == "degree":
            return super()._scene()
        reason = _reason(certificate, named)
        if scene := coloring_scene(named, colors, self._names, reason if len(reason.vertices) else None):
            return scene
        inside = np.flatnonzero(np.isin(named.graph.edges, reason.vertices).all(axis=1))
        core = certificate.arrays.get("core", certificate.arrays.get("order", inside))
        return reason_scene(named, np.zeros_like(colors), core, reason, certificate, self._names)


def index(
    graph: Any, *, timeout: float | None = None, multigraph: bool | None = None, export: Path | None = None
) -> IndexResult:
    """The chromatic index. It is Δ in class 1 and more in class 2: for a simple graph Δ+1, by Vizing's theorem.

    Repeated edges are parallel ones in a networkx MultiGraph. `multigraph` overrules that either way.
    `export` is a folder for the formula that decides: for Δ colors, or for the most that are too few or in doubt.

    >>> import networkx as nx
    >>> result = index(nx.petersen_graph())
    >>> result.verdict, result.chromatic_index, result.evidence
    ('class-2', 4, 'drat')
    """
    deadline = deadline_for(timeout)
    named = as_named_graph(graph, multigraph)
    warn_of_unused_colors(named, TO_CHECK_A_COLORING)
    found = index_or_bounds(named, deadline)
    answer: dict[str, Any]
    if isinstance(found, Bounds):
        answer = {"verdict": "unknown", "chromatic_index": None, "evidence": "none", "_best_colors": found.colors}
        lower = found.lower
        upper = found.upper
        reason = found.obstacle
    else:
        answer = {key: found.header[key] for key in ("verdict", "chromatic_index", "evidence")}
        answer["_certificate"] = found
        lower = upper = answer["chromatic_index"]
        reason = _reason(found, named).text
    if export is not None:
        is_refuted = answer["verdict"] == "class-2"
        problem = problems.extension_problem(named.graph, np.zeros(named.graph.m, np.int32), lower - is_refuted)
        problems.export(export, problem, named.labels, deadline if is_refuted else None)
    return IndexResult(
        lower_bound=lower,
        upper_bound=upper,
        reason=reason + on_merging(named.repeats),
        vertices=named.graph.n,
        edges=named.graph.m,
        max_degree=named.graph.max_degree,
        _graph=named,
        **answer,
        **about(named),
    )


def _reason(certificate: Certificate, named: NamedGraph) -> Reason:
    evidence, too_few = certificate.header["evidence"], certificate.header["chromatic_index"] - 1
    palette = "Δ" if too_few == named.graph.max_degree else too_few
    if evidence == "degree":
        return Reason("a vertex of degree Δ needs Δ colors")
    if evidence == "drat":
        return Reason(f"a checked DRAT proof rules out {palette} colors")
    text, vertices = reason_in(certificate, named, ColorNames())
    return Reason(f"{palette} colors are too few: {text}", vertices)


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
