"""`extend` says whether a partial edge coloring can be completed."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from solver_models.running import Undecided
from verifier.arguments import deadline_for, one_of
from verifier.engines.extension.answer import ENGINES, Answer, answer
from verifier.engines.solvers.export import export_problem
from verifier.engines.solvers.plain_data import extension_problem
from verifier.formats.inputs import Inputs, read_question
from verifier.formats.source import Path
from verifier.model.named import NamedGraph
from verifier.model.question import Question
from verifier.model.reason import Reason
from verifier.options import ColorOptions, Precoloring
from verifier.results import ColoringResult, ColorsRead, about, about_colors, on_merging

if TYPE_CHECKING:
    from verifier.report.scene import Scene


@dataclass(frozen=True)
class Core:
    """These edges admit no completion, even with the rest of the graph deleted."""

    uncolored: list[tuple[Any, ...]]
    precolored: list[tuple[Any, ...]]
    """Each edge is followed by its color."""
    minimal: bool
    """It is true if it was shown that without any one of them the rest could be completed."""


@dataclass(frozen=True, kw_only=True, repr=False)
class ExtendResult(ColoringResult, ColorsRead):
    """Whether a partial coloring can be completed. Its verdict is `extendable`, `blocked` or `unknown`.

    - `evidence` names what the checker accepted, and `reason` puts that in words. `engine` names what found it.
    - `vertices`, `edges` and `max_degree` describe the graph, and `palette` is the number of colors.
    - `uncolored`, `precolored` and `lists` count the edges that were given without a color, with one, and with a list.
    - If it is blocked, `core` has `uncolored` and `precolored` edges that clash even with the rest of the graph
      deleted. Its field `minimal` says whether it was shown that none of them can be spared.
    - `square` has the completed rows, if the question was a partial Latin square.

    Up to 10 seconds go into shrinking the core, and a `timeout` covers those too.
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
    _question: Question = field(repr=False, compare=False)
    _answer: Answer = field(repr=False, compare=False)

    def _scene(self) -> "Scene | None":
        from verifier.report.reason_scene import reason_scene

        if self._answer.core is None:
            return super()._scene()
        return reason_scene(self._question, self._answer.core, self._answer.reason)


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
    color_reading = ColorOptions(colors_from=colors_from, color_column=color_column)
    inputs = Inputs(graph, precoloring, lists, colors, multigraph, color_reading=color_reading)
    return extend_inputs(inputs.opened(), engine=engine, timeout=timeout, export=export)


def extend_inputs(
    inputs: Inputs, named: NamedGraph | None = None, *, engine: str, timeout: float | None, export: Path | None = None
) -> ExtendResult:
    """Run `extend` on opened inputs. The command line does so for each graph of their file, and gives it as `named`."""
    deadline = deadline_for(timeout)
    one_of("the engine", engine, ENGINES)
    question = read_question(inputs, named)
    try:
        found = answer(question, deadline, engine)
    except Undecided as obstacle:
        found = Answer("unknown", "none", engine, Reason(str(obstacle)))
    if export is not None:
        prove_by = deadline if found.verdict == "blocked" else None
        export_problem(export, extension_problem(question), question.named.labels, prove_by)
    return _result(question, found)


def _result(question: Question, found: Answer) -> ExtendResult:
    graph = question.graph
    precolored = int(np.count_nonzero(question.precoloring))
    return ExtendResult(
        verdict=found.verdict,
        evidence=found.evidence,
        reason=found.reason.text + on_merging(question.named.repeats),
        engine=found.engine,
        vertices=graph.n,
        edges=graph.m,
        max_degree=graph.max_degree,
        palette=question.palette,
        uncolored=graph.m - precolored,
        precolored=precolored,
        lists=len(question.lists),
        core=_core(question, found),
        square=_square(question, found),
        **about(question.named),
        **about_colors(question.color_names, question.files),
        _graph=question.named,
        _names=question.color_names,
        _certificate=found.certificate,
        _question=question,
        _answer=found,
    )


def _core(question: Question, found: Answer) -> Core | None:
    if found.core is None:
        return None
    rows = list(zip(question.named.edge_names(found.core), question.precoloring[found.core].tolist(), strict=True))
    uncolored = [edge for edge, color in rows if not color]
    precolored = [(*edge, question.color_names.name_of(color)) for edge, color in rows if color]
    return Core(uncolored, precolored, found.minimal)


def _square(question: Question, found: Answer) -> list[list[Any]] | None:
    order = question.named.order_of_square
    if not order or found.certificate is None or found.verdict != "extendable":
        return None
    rows = found.certificate.arrays["colors"].reshape(order, order).tolist()
    return [list(map(question.color_names.name_of, row)) for row in rows]
