"""`index` finds the chromatic index, with a coloring and the reason that one color fewer fails."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from reducer.arrays import Array
from verifier.arguments import deadline_for
from verifier.engines.extension.index import Index, index_or_bounds
from verifier.engines.solvers.export import export_problem
from verifier.engines.solvers.plain_data import extension_problem
from verifier.errors import InternalError
from verifier.formats.colorings.own_graph import TO_CHECK_A_COLORING, warn_of_unused_colors
from verifier.formats.objects import as_named_graph
from verifier.formats.source import Path
from verifier.model.question import from_scratch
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
    _index: Index = field(repr=False, compare=False)

    @property
    def _colors(self) -> Array:
        return self._index.colors

    def _scene(self) -> "Scene | None":
        """Return the coloring, with the reason if that is about some vertices. A large graph has the reason alone."""
        from verifier.report.reason_scene import reason_scene
        from verifier.report.scenes import coloring_scene

        reason, core = self._index.answer.reason, self._index.answer.core
        scene = coloring_scene(self._graph, self._colors, self._names, reason if len(reason.vertices) else None)
        if scene or core is None:
            return scene
        return reason_scene(from_scratch(self._graph, self._index.lower - 1), core, reason)


def index(
    graph: Any, *, timeout: float | None = None, multigraph: bool | None = None, export: Path | None = None
) -> IndexResult:
    """Return the chromatic index. It is Δ in class 1 and more in class 2: for a simple graph Δ+1, by Vizing's theorem.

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
    answer = found.answer
    if export is not None:
        is_refuted = answer.verdict == "class-2"
        problem = extension_problem(from_scratch(named, found.lower - is_refuted))
        export_problem(export, problem, named.labels, deadline if is_refuted else None)
    return IndexResult(
        verdict=answer.verdict,
        chromatic_index=None if answer.verdict == "unknown" else found.lower,
        lower_bound=found.lower,
        upper_bound=found.upper,
        evidence=answer.evidence,
        reason=answer.reason.text + on_merging(named.repeats),
        vertices=named.graph.n,
        edges=named.graph.m,
        max_degree=named.graph.max_degree,
        **about(named),
        _graph=named,
        _certificate=answer.certificate,
        _index=found,
    )


def chromatic_index(graph: Any) -> int:
    """Return the chromatic index as a number, checked as by `index`.

    >>> import networkx as nx
    >>> chromatic_index(nx.complete_graph(5))
    5
    """
    result = index(graph)
    if result.chromatic_index is None:
        raise InternalError(f"the chromatic index is unknown: {result.reason}")
    return result.chromatic_index
