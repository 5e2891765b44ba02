"""`extend`: can this partial edge coloring be completed?"""

import logging
import os
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from reducer.arrays import Array
from solver_models.running import Deadline, Undecided
from verifier.arguments import deadline_for, one_of, within
from verifier.checker.certificate import Certificate
from verifier.checker.limits import MAX_COLORS
from verifier.deferred import Later, deferring
from verifier.engines import problems
from verifier.engines.extension import Question, certified, decide, theorem_applies, with_a_small_core
from verifier.engines.finding import Finding
from verifier.errors import InputError
from verifier.formats.choices import Precoloring
from verifier.formats.colorings.colors import Colors
from verifier.formats.colorings.names import ColorNames
from verifier.formats.colorings.own_graph import read_graphs_beside, warn_of_unused_colors
from verifier.formats.colorings.question import opened, read_colors
from verifier.formats.colorings.request import Role
from verifier.formats.objects import as_named_graph, the_only
from verifier.formats.source import Path
from verifier.report.reasons import Reason, reason_in
from verifier.results import ColoringResult, ColorsRead, about, about_colors, on_merging

if TYPE_CHECKING:
    from verifier.report.scene import Scene

ENGINES = ("auto", "structure", "sat", "smt")
_UNPROVED = Reason("this rests on Z3's word alone: no proof was found in time")


@dataclass(frozen=True)
class Core:
    """Edges that admit no completion even with the rest of the graph deleted."""

    uncolored: list[tuple[Any, ...]]
    precolored: list[tuple[Any, ...]]
    """Each edge, followed by its color."""
    minimal: bool
    """Whether it is shown that without any one of them the rest could be completed."""


@dataclass(frozen=True)
class _Answer:
    """A checked finding. Its words, and a small core for it, take longer to find than it did, and so can wait."""

    question: Question
    names: ColorNames
    finding: Finding
    certificate: Certificate | None
    obstacle: str = ""
    """Why there is no verdict."""
    is_still_to_shrink: bool = False

    @cached_property
    def shrunk(self) -> "_Answer":
        if not self.is_still_to_shrink:
            return self
        finding = with_a_small_core(self.question, self.finding, Deadline())
        return _Answer(self.question, self.names, finding, certified(self.question, finding, Deadline()))

    @cached_property
    def why(self) -> Reason:
        if self.certificate is None:
            return Reason(self.obstacle) if self.obstacle else _UNPROVED
        return reason_in(self.certificate, self.question.named, self.names)

    def reason(self) -> str:
        return self.why.text + on_merging(self.question.named.repeats)

    def certificate_of_the_core(self) -> Certificate | None:
        return self.shrunk.certificate

    def core(self) -> Core | None:
        edges = self.shrunk.finding.core
        if edges is None:
            return None
        rows = list(zip(self.question.named.edge_names(edges), self.question.partial[edges].tolist(), strict=True))
        precolored = [(*edge, self.names.name_of(color)) for edge, color in rows if color]
        return Core([edge for edge, color in rows if not color], precolored, self.shrunk.finding.minimal)


@deferring("reason", "core", "_certificate")
@dataclass(frozen=True, kw_only=True, repr=False)
class ExtendResult(ColoringResult, ColorsRead):
    """Whether a partial coloring can be completed. Its verdict is `extendable`, `blocked` or `unknown`.

    - `evidence` names what the checker accepted, and `reason` puts that in words. `engine` names what found it.
    - `vertices`, `edges` and `max_degree` describe the graph, and `palette` is the number of colors.
    - `uncolored`, `precolored` and `lists` count the edges that were given without a color, with one, and with a list.
    - If it is blocked, `core` has `uncolored` and `precolored` edges that clash even with the rest of the graph
      deleted. Its field `minimal` says whether it was shown that none of them can be spared.
    - `square` has the completed rows, if the question was a partial Latin square.

    Up to 10 seconds go into shrinking the core of a proof. For a short proof that happens only when `core` is
    read, or the result is saved or drawn, unless the call had a `timeout`.
    """

    _IN_BRIEF = ("evidence", "palette", "precolored", "uncolored")

    evidence: str
    reason: str
    engine: str
    vertices: int
    edges: int
    max_degree: int
    palette: int
    uncolored: int
    precolored: int
    lists: int
    core: Core | None = None
    square: list[list[Any]] | None = None
    _answer: _Answer = field(repr=False, compare=False)

    @property
    def _colors(self) -> Array | None:
        """The certificate of a blocked result has none, so reading it would only shrink its core."""
        return super()._colors if self.verdict == "extendable" else None

    def _scene(self) -> "Scene | None":
        from verifier.report.reason_scene import reason_scene

        answer = self._answer.shrunk
        if (core := answer.finding.core) is None:
            return super()._scene()
        return reason_scene(self._graph, answer.question.partial, core, answer.why, answer.certificate, self._names)


def extend(
    graph: Any,
    precoloring: Precoloring | None = None,
    colors: int | None = None,
    *,
    engine: str = "auto",
    timeout: float | None = None,
    export: Path | None = None,
    lists: Any = None,
    multigraph: bool | None = None,
    colors_from: int | None = None,
    color_column: str | None = None,
) -> ExtendResult:
    """Decide whether `precoloring` can be completed with `colors` colors, by default 2Δ−2.

    `precoloring` is a dict from edges to colors, triples, color classes, the name of an edge attribute, or a path.
    `lists` limits edges to sets of colors; the default palette then takes in all of those. Repeated edges are parallel
    ones in a networkx MultiGraph, and are then named (u, v, key). `multigraph` overrules that either way.

    >>> import networkx as nx
    >>> result = extend(nx.path_graph(4), {(0, 1): 1, (2, 3): 2}, colors=2)
    >>> result.verdict, result.core.uncolored
    ('blocked', [(1, 2)])
    >>> extend(nx.path_graph(4), [(0, 1, "red"), (1, 2, "blue")], colors=2).coloring[2, 3]
    'red'
    """
    deadline = deadline_for(timeout)
    one_of("the engine", engine, ENGINES)
    if isinstance(graph, str | os.PathLike):
        precoloring, lists = opened(precoloring) or precoloring, opened(lists) or lists
        files: dict[Role, Any] = {"precoloring": precoloring, "lists": lists}
        read = read_graphs_beside(graph, files, color_column, multigraph=bool(multigraph), takes_squares=True)
        named = the_only(read)
    else:
        named = as_named_graph(graph, multigraph)
    colors = named.order_of_square if colors is None else within("the number of colors", colors, 0, MAX_COLORS)
    given = read_colors(
        named, precoloring, lists, colors, owner=graph, colors_from=colors_from, color_column=color_column
    )
    partial = given.precoloring
    allowed = given.lists
    max_degree = named.graph.max_degree
    palette = max(2 * max_degree - 2, given.palette_of_lists) if colors is None else colors
    given.require_proper(palette)
    if lists is not None and not allowed:
        logging.getLogger("edgecert").warning("the lists name no edge, so every edge may take any color")
    if given.precolored is None:
        warn_of_unused_colors(named, "to use it, give the same file as --precoloring too")
    if engine == "structure" and not theorem_applies(named.graph, palette, allowed):
        needs = "2Δ−1 colors, or 2Δ−2 with Δ ≥ 3, and no lists or parallel edges"
        raise InputError(f"the structure engine needs {needs}; here Δ = {max_degree}", named.source)

    answer = _answer(Question(named, partial, palette, allowed), given.names, engine, deadline)
    finding = answer.finding
    if export is not None:
        problem = problems.extension_problem(named.graph, partial, palette, allowed)
        problems.export(export, problem, named.labels, deadline if finding.verdict == "blocked" else None)
    deferred: dict[str, Any] = {
        "reason": Later(answer.reason),
        "core": Later(answer.core),
        "_certificate": Later(answer.certificate_of_the_core),
    }
    return ExtendResult(
        verdict=finding.verdict,
        evidence=finding.evidence,
        engine=finding.engine,
        vertices=named.graph.n,
        edges=named.graph.m,
        max_degree=max_degree,
        palette=palette,
        uncolored=int(np.count_nonzero(partial == 0)),
        precolored=int(np.count_nonzero(partial)),
        lists=len(allowed),
        square=_square(given, finding),
        _graph=named,
        _names=given.names,
        **deferred,
        **about(named),
        **about_colors(given),
        _answer=answer,
    )


def _answer(question: Question, names: ColorNames, engine: str, deadline: Deadline) -> _Answer:
    try:
        finding = decide(question, engine, deadline)
        # A long proof is checked sooner once it is shrunk. And a time limit is to cover all work.
        can_wait = finding.clauses is not None and not deadline.is_set
        if not can_wait:
            finding = with_a_small_core(question, finding, deadline)
        certificate = certified(question, finding, deadline)
    except Undecided as obstacle:
        return _Answer(question, names, Finding(engine, "none", {}), None, str(obstacle))
    return _Answer(question, names, finding._replace(clauses=None), certificate, is_still_to_shrink=can_wait)


def _square(given: Colors, finding: Finding) -> list[list[Any]] | None:
    order = given.graph.order_of_square
    if not order or "colors" not in finding.arrays:
        return None
    return [list(map(given.names.name_of, row)) for row in finding.arrays["colors"].reshape(order, order).tolist()]
